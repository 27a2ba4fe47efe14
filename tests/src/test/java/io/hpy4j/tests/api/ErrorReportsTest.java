package io.hpy4j.tests.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.hpy4j.HPyException;
import io.hpy4j.HPyObject;
import io.hpy4j.HPyRuntime;
import io.hpy4j.HPyType;
import io.hpy4j.testing.Headers;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** New exception classes, warnings and unraisable errors. */
class ErrorReportsTest extends ProbeTest {
  @Test
  void aNewExceptionHasItsNameDocAndAttributes() {
    HPyType type =
        (HPyType) call("HPyErr_NewExceptionWithDoc", "b'a.b.Failure', b'Why.', NULL, {'code': 7}");

    assertThat(type.name()).isEqualTo("Failure");
    assertThat(type.get("__module__")).isEqualTo("a.b");
    assertThat(type.get("__doc__")).isEqualTo("Why.");
    assertThat(repr(type.get("__bases__"))).isEqualTo("(<class 'Exception'>,)");
    HPyException error = raised(() -> probe.call("HPyErr_SetString", type, cString("no")));
    assertThat(error).hasMessage("Failure: no");
    assertThat(error.value().get("code")).isEqualTo(7L);
  }

  @Test
  void aNewExceptionMatchesEachOfItsBases() {
    Object type = call("HPyErr_NewException", "b'm.Both', (KeyError, OSError), NULL");

    assertThat(
            Stream.of("LookupError", "OSError", "ValueError")
                .map(base -> probe.call("HPyErr_ExceptionMatches", type, builtin(base))))
        .containsExactly(1L, 1L, 0L);
  }

  @Test
  void aWarningReachesTheHandlerAndIsARuntimeWarningByDefault() {
    assertThat(call("HPyErr_WarnEx", "DeprecationWarning, b'old', 1")).isEqualTo(0L);
    assertThat(call("HPyErr_WarnEx", "NULL, b'odd', 2")).isEqualTo(0L);

    assertThat(takeReports()).containsExactly("DeprecationWarning: old", "RuntimeWarning: odd");
  }

  @Test
  void aWarningThatTheHandlerThrowsBecomesAnError() {
    HPyRuntime strict =
        open(
            builder()
                .onWarning(
                    warning -> {
                      throw warning;
                    }));
    HPyObject strictProbe = strict.load(Headers.OURS.extension("api_probe"));

    assertThat(
            raised(
                () -> strictProbe.call("HPyErr_WarnEx", builtin("UserWarning"), cString("no"), 1)))
        .hasMessage("UserWarning: no");
  }

  @Test
  void aWarningNeedsAnExceptionClass() {
    assertThat(raised(() -> call("HPyErr_WarnEx", "1, b'text', 1")).typeName())
        .isEqualTo("TypeError");
    assertThat(raised(() -> call("HPyErr_WarnEx", "str, b'text', 1")).typeName())
        .isEqualTo("TypeError");
  }

  @Test
  void anUnraisableErrorIsReportedWithItsOriginAndCleared() {
    List<String> seen = new ArrayList<>();
    HPyRuntime other =
        open(
            builder()
                .onUnraisable((error, origin) -> seen.add(error.getMessage() + " in " + origin)));
    HPyObject otherProbe = other.load(Headers.OURS.extension("api_probe"));
    Runnable failing =
        () -> {
          throw HPyException.of("ValueError", "lost");
        };

    otherProbe.call("HPyErr_WriteUnraisable", failing, List.of("origin"));
    otherProbe.call("HPyErr_WriteUnraisable", failing, otherProbe);

    assertThat(seen).containsExactly("ValueError: lost in ['origin']", "ValueError: lost in null");
  }

  @Test
  void anUnraisableErrorStaysUnraisedWhenItsHandlerThrows() {
    HPyRuntime other =
        open(
            builder()
                .onUnraisable(
                    (error, origin) -> {
                      throw error;
                    }));
    HPyObject otherProbe = other.load(Headers.OURS.extension("api_probe"));
    Runnable failing =
        () -> {
          throw HPyException.of("ValueError", "lost");
        };

    assertThat(otherProbe.call("HPyErr_WriteUnraisable", failing, otherProbe)).isNull();
  }

  @ParameterizedTest
  @CsvSource({
    "0, HPy_FromPyObject",
    "1, HPy_AsPyObject",
    "2, _HPy_AsStruct_Legacy",
    "3, _HPy_CallRealFunctionFromTrampoline"
  })
  void aLegacyFunctionSaysThatItNeedsCPython(int number, String function) {
    assertThat(raised(() -> load("api_scenarios").call("legacy", number)))
        .hasMessageStartingWith("SystemError: " + function + " needs CPython's PyObject");
  }

  @Test
  void dumpDescribesAnObjectOnStandardError() {
    HPyObject scenarios = load("api_scenarios");
    ByteArrayOutputStream written = new ByteArrayOutputStream();
    PrintStream standardError = System.err;
    System.setErr(new PrintStream(written, true, UTF_8));
    try {
      scenarios.call("dump", List.of(1, 2.5));
      scenarios.call("dump");
      scenarios.call("dump", python.one("having(__repr__=KeyError)"));
    } finally {
      System.setErr(standardError);
    }

    assertThat(written.toString(UTF_8).lines())
        .containsExactly(
            "object type name: list",
            "object repr     : [1, 2.5]",
            "<object at NULL>",
            "object type name: Having",
            "object repr     : <repr() failed>");
  }
}
