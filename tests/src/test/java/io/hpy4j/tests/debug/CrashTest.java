package io.hpy4j.tests.debug;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.hpy4j.HPyObject;
import io.hpy4j.HPyRuntime;
import io.hpy4j.Mode;
import io.hpy4j.debug.Debugger;
import io.hpy4j.debug.Finding;
import io.hpy4j.debug.FindingKind;
import io.hpy4j.debug.HPyDebugException;
import io.hpy4j.testing.Headers;
import io.hpy4j.testing.MarkedLines;
import io.hpy4j.testing.Project;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A crash in debug mode is a finding, and the runtime goes on. */
class CrashTest {
  static final Path SOURCE = Project.C_SOURCES.resolve("crashing.cpp");

  private final HPyRuntime hpy = HPyRuntime.builder().mode(Mode.DEBUG).build();
  private final HPyObject module = hpy.load(Headers.OURS.extension("crashing"));

  @AfterEach
  void nothingElseIsFound() {
    hpy.close();
    assertThat(Debugger.of(hpy).takeFindings()).isEmpty();
  }

  private Finding crashOf(String function) {
    HPyDebugException report =
        catchThrowableOfType(HPyDebugException.class, () -> module.call(function));
    assertThat(report.findings()).extracting(Finding::kind).containsExactly(FindingKind.CRASH);
    assertThat(Debugger.of(hpy).takeFindings()).isEqualTo(report.findings());
    assertThat(module.call("fine")).isEqualTo(7L);
    return report.findings().get(0);
  }

  @ParameterizedTest
  @CsvSource({
    "read_null, a segmentation fault (SIGSEGV) at 0x0",
    "call_null, a segmentation fault (SIGSEGV) at 0x0",
    "in_c_library, a segmentation fault (SIGSEGV) at 0x0",
    "without_the_lock, a segmentation fault (SIGSEGV) at 0x0",
    "call_abort, an abort (SIGABRT)",
    "throw_uncaught, an uncaught C++ exception (SIGABRT)"
  })
  void eachIsReportedAtItsLineEveryTime(String function, String cause) {
    for (int time = 0; time < 2; time++) {
      Finding finding = crashOf(function);

      assertThat(finding.message()).isEqualTo("crashing.hpy0.so crashed with " + cause);
      assertThat(finding.location().line()).isEqualTo(MarkedLines.lineOf(SOURCE, function));
    }
  }

  @Test
  void theReportHasTheCallersAndTheLastApiCall() {
    assertThat(crashOf("read_null").toString())
        .contains(
            ":%d: note: in read_null_impl: called from here"
                .formatted(MarkedLines.lineOf(SOURCE, "caller")),
            ":%d: note: in read_null_impl: the last API call was HPyUnicode_FromString"
                .formatted(MarkedLines.lineOf(SOURCE, "last_call")));
  }

  @Test
  void aFullStackIsNamedOnAnyThread() {
    Finding finding = CompletableFuture.supplyAsync(() -> crashOf("overflow")).join();

    assertThat(finding.message()).endsWith("a stack overflow (SIGSEGV)");
    assertThat(finding.location().function()).isEqualTo("recurse");
  }

  @Test
  void aCrashInANestedCallEndsOnlyThatFunction() {
    Runnable crash = () -> module.call("read_null");

    assertThatThrownBy(() -> module.call("call_back", crash))
        .isInstanceOf(HPyDebugException.class)
        .hasMessageContaining("in read_nowhere: crashing.hpy0.so crashed");
    assertThat(Debugger.of(hpy).takeFindings()).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"instance", "capsule"})
  void aCrashInADestructorIsLogged(String maker) {
    module.call(maker);
    hpy.close();

    assertThat(Debugger.of(hpy).takeFindings())
        .extracting(finding -> finding.location().line())
        .containsExactly(MarkedLines.lineOf(SOURCE, maker));
  }

  /** HotSpot makes both of these out of signals. */
  @Test
  void faultsOfJavaCodeUnderACallStayTheJvms() {
    Runnable faulty =
        () -> {
          assertThatThrownBy(CrashTest::recurse).isInstanceOf(StackOverflowError.class);
          assertThatThrownBy(() -> quotient(0)).isInstanceOf(ArithmeticException.class);
        };

    assertThat(module.call("call_back", faulty)).isNull();
  }

  private static int quotient(int divisor) {
    return 1 / divisor;
  }

  @SuppressWarnings("InfiniteRecursion")
  private static int recurse() {
    return recurse() + 1;
  }
}
