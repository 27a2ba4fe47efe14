package io.hpy4j.tests.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.hpy4j.HPyRuntime;
import io.hpy4j.internal.embed.RuntimeAccess;
import io.hpy4j.internal.jni.ApiFunction;
import io.hpy4j.testing.ExtensionTest;
import io.hpy4j.testing.Headers;
import io.hpy4j.testing.HostKind;
import io.hpy4j.testing.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The plain table defines the behaviour, and the others must match it on random programs. */
class RandomProgramsTest extends ExtensionTest {
  /** Raise it with -Drandom.programs for a longer search. */
  private static final int PROGRAMS = Integer.getInteger("random.programs", 120);

  /** A new runtime has a small handle table, which then grows again. */
  private static final int PROGRAMS_FOR_EACH_RUNTIME = 10;

  private final List<String> log = new ArrayList<>();

  @Test
  void giveWhatTheyDoOnThePlainTable() throws IOException {
    assumeTrue(table != Table.PLAIN, "the plain table is the reference");

    // The debug table is the plain one behind checks. It and the interpreters are much slower.
    int fewer = getsEveryCase(Headers.OURS) ? PROGRAMS_FOR_EACH_RUNTIME : 2;
    int programs = table == Table.FAST && host == HostKind.JAVA ? PROGRAMS : fewer;
    Set<ApiFunction> unused = EnumSet.copyOf(FastFunctions.all());
    for (int first = 0; first < programs; first += PROGRAMS_FOR_EACH_RUNTIME) {
      HPyRuntime reference = logging(Table.PLAIN.builder());
      HPyRuntime tested = logging(builder());
      for (int seed = first; seed < Math.min(first + PROGRAMS_FOR_EACH_RUNTIME, programs); seed++) {
        assertSameLog(seed, logOf(tested, seed), logOf(reference, seed));
      }
      unused.removeIf(function -> RuntimeAccess.engineOf(reference).upcalls().of(function) > 0);
    }
    if (programs > PROGRAMS_FOR_EACH_RUNTIME) {
      assertThat(unused).as("functions with a shortcut that no program used").isEmpty();
    }
  }

  private HPyRuntime logging(HPyRuntime.Builder builder) {
    return open(
        builder.onUnraisable(
            (error, origin) -> log.add(RandomProgram.withoutAddresses(error.getMessage()))));
  }

  private List<String> logOf(HPyRuntime runtime, int seed) {
    log.clear();
    new RandomProgram(runtime, seed, log).run();
    return List.copyOf(log);
  }

  private static void assertSameLog(int seed, List<String> actual, List<String> expected) {
    int at = Arrays.mismatch(actual.toArray(), expected.toArray());
    if (at >= 0) {
      assertThat(around(actual, at))
          .as("seed %d, line %d", seed, at)
          .isEqualTo(around(expected, at));
    }
  }

  private static List<String> around(List<String> lines, int at) {
    return lines.subList(Math.max(at - 3, 0), Math.min(at + 1, lines.size()));
  }
}
