package io.hpy4j.tests.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.hpy4j.HPyException;
import io.hpy4j.HPyObject;
import io.hpy4j.HPyRuntime;
import io.hpy4j.Keyword;
import io.hpy4j.Operator;
import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.embed.RuntimeAccess;
import io.hpy4j.testing.Headers;
import io.hpy4j.testing.Processes;
import io.hpy4j.testing.Processes.Outcome;
import io.hpy4j.testing.Table;
import io.hpy4j.tests.lifetime.Ledger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each case has a JVM of its own, whose main method asserts. */
class OutOfMemoryTest {
  private static String library(String name) {
    return Headers.OURS.extension(name).toString();
  }

  private static String typeRaisedBy(Runnable action) {
    try {
      action.run();
      return "nothing";
    } catch (HPyException error) {
      return error.typeName();
    }
  }

  private static void assertNoHandleIsOpen(HPyRuntime hpy) {
    Engine engine = RuntimeAccess.engineOf(hpy);
    assertThat(engine.calls().locked(engine.handles()::openCount)).as("open handles").isZero();
  }

  @ParameterizedTest
  @EnumSource(names = {"FAST", "PLAIN"})
  void aFullJavaHeapIsAMemoryError(Table table) {
    List<String> options = List.of("-Xmx28m", "-XX:+UseSerialGC");

    assertThat(
            Processes.run(
                Processes.java(options, FullHeap.class, table.name(), library("exhaustion"))))
        .isEqualTo(new Outcome(0, "", ""));
  }

  static final class FullHeap {
    public static void main(String[] arguments) {
      try (HPyRuntime hpy = Table.valueOf(arguments[0]).builder().build()) {
        HPyObject exhaustion = hpy.load(Path.of(arguments[1]));
        for (String way : List.of("list", "dict", "tuples", "fields")) {
          assertThat(typeRaisedBy(() -> exhaustion.call("fill", way)))
              .as(way)
              .isEqualTo("MemoryError");
          assertNoHandleIsOpen(hpy);
          assertThat(exhaustion.call("nest", "list", 2)).hasToString("[[null]]");
        }
        runOutInTheLastReplay(exhaustion);
        assertThat(typeRaisedBy(() -> exhaustion.call("hoard_handles"))).isEqualTo("MemoryError");
        assertNoHandleIsOpen(hpy);
        assertThat(exhaustion.call("nest", "list", 2)).hasToString("[[null]]");
      }
    }

    /** Fills the heap with holders, until the store into one fails after its call has returned. */
    private static void runOutInTheLastReplay(HPyObject exhaustion) {
      List<Object> holders =
          new ArrayList<>(Stream.generate(() -> exhaustion.call("new_holder")).limit(400).toList());
      Object[] last = new Object[1];
      String raised =
          typeRaisedBy(
              () ->
                  holders.forEach(
                      holder -> {
                        last[0] = holder;
                        exhaustion.call("replace_first", holder);
                      }));
      holders.clear();
      assertThat(raised).isEqualTo("MemoryError");

      // The field must not show a list with items missing.
      assertThat(typeRaisedBy(() -> exhaustion.call("length_of_first", last[0])))
          .isIn("MemoryError", "SystemError");
      exhaustion.call("replace_first", last[0]);
      assertThat(exhaustion.call("length_of_first", last[0])).isEqualTo(100L);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"FAST", "PLAIN"})
  void eachNativeAllocationThatFailsIsAMemoryErrorOrDoesNoHarm(Table table) {
    assumeTrue(System.getenv("LD_PRELOAD") == null, "a sanitizer has its own malloc");
    ProcessBuilder command =
        Processes.java(
            List.of(),
            FailingMalloc.class,
            table.name(),
            library("failing_malloc"),
            library("ujson"),
            library("kiwisolver"),
            library("lifetimes"),
            library("api_scenarios"));
    command.environment().put("LD_PRELOAD", library("failing_malloc"));

    assertThat(Processes.run(command)).isEqualTo(new Outcome(0, "", ""));
  }

  static final class FailingMalloc {
    private static final Ledger LEDGER = new Ledger();

    public static void main(String[] arguments) {
      int failures = 0;
      for (long allocation = 1; ; allocation++) {
        try (HPyRuntime hpy = Table.valueOf(arguments[0]).builder().build()) {
          List<HPyObject> modules =
              Stream.of(arguments).skip(1).map(Path::of).map(hpy::load).toList();
          modules.get(0).call("fail_allocation", allocation);
          String raised = typeRaisedBy(() -> work(modules));
          if (!modules.get(0).call("fail_allocation", 0).equals(0L)) {
            break;
          }
          assertThat(raised).as("allocation %d", allocation).isIn("MemoryError", "nothing");
          failures += raised.equals("nothing") ? 0 : 1;
          assertNoHandleIsOpen(hpy);
          work(modules);
        }
      }
      assertThat(failures).isGreaterThan(5);
    }

    /**
     * Needs texts, snapshots, builders, slabs, a struct, a long array and a larger handle table.
     */
    private static void work(List<HPyObject> modules) {
      HPyObject ujson = modules.get(1);
      Object value = List.of("\u20ac".repeat(2000), Map.of("key", List.of("short", 1L)));
      assertThat(ujson.call("loads", ujson.call("dumps", value, Keyword.of("ensure_ascii", false))))
          .isEqualTo(value);
      assertThat(ujson.call("loads", "[".repeat(600) + "]".repeat(600))).isInstanceOf(List.class);
      HPyObject variable = (HPyObject) modules.get(2).call("Variable", "x");
      assertThat(variable.apply(Operator.ADD, 1)).hasToString("1 * x + 1");
      modules.get(3).call("Node", LEDGER.address);
      modules.get(3).call("remember", Collections.nCopies(100, "argument").toArray());
      assertThat(modules.get(4).call("build_list", List.of("a", "b"))).isEqualTo(List.of("b", "a"));
    }
  }
}
