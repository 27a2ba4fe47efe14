package io.hpy4j.tests.lifetime;

import static io.hpy4j.tests.lifetime.Ledger.Entry.DESTROYED;
import static io.hpy4j.tests.lifetime.Ledger.Entry.FINALIZED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.hpy4j.HPyObject;
import io.hpy4j.HPyRuntime;
import io.hpy4j.Tuple;
import io.hpy4j.testing.Groups;
import io.hpy4j.testing.Headers;
import io.hpy4j.testing.Processes;
import java.io.IOException;
import java.lang.ref.Reference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each collector needs a JVM of its own. */
@SuppressWarnings("ReachabilityFenceUsage") // After a failed assertion the object may go.
class CollectorsTest {
  private static final long GIGABYTE = 1_000_000_000;

  private static String run(String collector, Class<?> main, String... arguments) {
    assumeTrue(
        System.getenv("ASAN_OPTIONS") == null || (main == Cycles.class && !collector.equals("Z")),
        "ASan's own memory counts toward the peak, and lies where ZGC's heap would");
    String[] all =
        Stream.concat(
                Stream.of(Headers.OURS.extension("lifetimes").toString()), Stream.of(arguments))
            .toArray(String[]::new);
    // The optimizing compiler ends an object's life soonest.
    List<String> options = List.of("-XX:+Use" + collector + "GC", "-XX:TieredStopAtLevel=4");
    Processes.Outcome outcome = Processes.run(Processes.java(options, main, all));
    assertThat(outcome.status()).as(outcome.err()).isZero();
    return outcome.out().strip();
  }

  @ParameterizedTest
  @ValueSource(strings = {"G1", "Parallel", "Serial", "Z"})
  void cyclesThroughFieldsAndJavaCollectionsAreCollected(String collector) {
    assertThat(run(collector, Cycles.class)).isEqualTo("6 destroyed, 2 finalized, 1 alive");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 100_000})
  @Timeout(value = 10, unit = TimeUnit.MINUTES)
  @Tag(Groups.SLOW)
  void tenMillionDeadInstancesKeepTheProcessUnderAGigabyte(int calls) {
    String peak = run("G1", DeadInstances.class, "Node", Integer.toString(calls));

    assertThat(Long.parseLong(peak)).as("peak resident bytes").isBetween(1L, GIGABYTE);
  }

  static final class Cycles {
    private static final Ledger DEAD = new Ledger();

    public static void main(String[] arguments) {
      try (HPyRuntime hpy = HPyRuntime.create()) {
        HPyObject module = hpy.load(Path.of(arguments[0]));
        Ledger kept = new Ledger();
        HPyObject survivor = (HPyObject) module.call("Node", kept.address);
        survivor.set("next", List.of(survivor));
        dropCycles(module);
        DEAD.collectUntil(DESTROYED, 6);
        System.out.printf(
            "%d destroyed, %d finalized, %d alive%n",
            DEAD.get(DESTROYED), DEAD.get(FINALIZED), 1 - kept.get(DESTROYED));
        Reference.reachabilityFence(survivor);
      }
    }

    private static void dropCycles(HPyObject module) {
      Function<String, HPyObject> make = type -> (HPyObject) module.call(type, DEAD.address);
      HPyObject alone = make.apply("Node");
      alone.set("next", alone);

      HPyObject first = make.apply("Mortal");
      HPyObject second = make.apply("Mortal");
      first.set("next", second);
      second.set("next", first);

      HPyObject listed = make.apply("Node");
      listed.set("next", new ArrayList<>(List.of(listed)));

      HPyObject mapped = make.apply("Node");
      mapped.set("next", new HashMap<>(Map.of("lambda", (Supplier<Object>) () -> mapped)));

      HPyObject bagged = make.apply("Node");
      HPyObject bag = (HPyObject) module.call("Bag");
      bag.call("append", Tuple.of(bagged, 1));
      bagged.set("next", bag);
    }
  }

  /** Takes the extension, a type's name and a number of calls, and prints the peak in bytes. */
  static final class DeadInstances {
    private static final long COUNT = 10_000_000;

    public static void main(String[] arguments) throws IOException {
      Ledger ledger = new Ledger();
      int calls = Integer.parseInt(arguments[2]);
      try (HPyRuntime hpy = HPyRuntime.create()) {
        HPyObject module = hpy.load(Path.of(arguments[0]));
        for (int call = 0; call < calls; call++) {
          module.call("make_and_drop", module.get(arguments[1]), ledger.address, COUNT / calls);
        }
      }
      assertThat(ledger.get(DESTROYED)).isEqualTo(COUNT);
      assertThat(ledger.get(Ledger.Entry.OUT_OF_ORDER)).isZero();
      System.out.println(Processes.peakResidentBytes());
    }
  }
}
