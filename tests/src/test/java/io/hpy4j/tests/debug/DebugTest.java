package io.hpy4j.tests.debug;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.hpy4j.HPyObject;
import io.hpy4j.HPyRuntime;
import io.hpy4j.Mode;
import io.hpy4j.debug.Debugger;
import io.hpy4j.debug.Finding;
import io.hpy4j.debug.HPyDebugException;
import io.hpy4j.testing.Headers;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;

/** A runtime in debug mode, for tests that expect findings. */
abstract class DebugTest {
  final HPyRuntime hpy = HPyRuntime.builder().mode(Mode.DEBUG).build();
  final Debugger debugger = Debugger.of(hpy);

  @AfterEach
  final void closeRuntime() {
    hpy.close();
  }

  final HPyObject load(String name) {
    return hpy.load(Headers.OURS.extension(name));
  }

  /** The one finding of the report that an action must end with. */
  static Finding reported(ThrowingCallable action) {
    HPyDebugException report = catchThrowableOfType(HPyDebugException.class, action);
    assertThat(report).as("the report").isNotNull();
    assertThat(report.findings()).hasSize(1);
    return report.findings().get(0);
  }
}
