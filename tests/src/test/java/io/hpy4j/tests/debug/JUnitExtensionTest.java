package io.hpy4j.tests.debug;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import io.hpy4j.HPyObject;
import io.hpy4j.HPyRuntime;
import io.hpy4j.debug.HPyDebugException;
import io.hpy4j.debug.junit.HPyDebugExtension;
import io.hpy4j.testing.Headers;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.testkit.engine.EngineTestKit;

class JUnitExtensionTest {
  /** Run only by the test below: Surefire skips nested classes. */
  @ExtendWith(HPyDebugExtension.class)
  static class UsersTests {
    private HPyObject gallery;

    @BeforeEach
    void load(HPyRuntime hpy) {
      gallery = hpy.load(Headers.OURS.extension("gallery"));
    }

    @Test
    void clean(HPyRuntime hpy) {
      assertThat((Object) hpy.importModule("gallery")).isSameAs(gallery);
    }

    @Test
    void leaks() {
      assertThat(gallery.call("leak_handle")).isNull();
    }

    @Test
    void hidesAFinding() {
      assertThatThrownBy(() -> gallery.call("close_twice")).isInstanceOf(RuntimeException.class);
    }
  }

  @Test
  void aTestFailsOnAnyFinding() {
    Map<String, String> outcomes =
        EngineTestKit.engine("junit-jupiter")
            .selectors(selectClass(UsersTests.class))
            .execute()
            .testEvents()
            .finished()
            .stream()
            .collect(
                Collectors.toMap(
                    event -> event.getTestDescriptor().getDisplayName(),
                    event -> outcome(event.getRequiredPayload(TestExecutionResult.class))));

    assertThat(outcomes)
        .isEqualTo(
            Map.of(
                "clean(HPyRuntime)",
                "passed",
                "leaks()",
                "leaked-handle",
                "hidesAFinding()",
                "double-close"));
  }

  private static String outcome(TestExecutionResult result) {
    return result
        .getThrowable()
        .map(thrown -> ((HPyDebugException) thrown).findings().get(0).kind().label())
        .orElse("passed");
  }
}
