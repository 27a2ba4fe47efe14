package io.hpy4j.tests.debug;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hpy4j.HPyObject;
import io.hpy4j.HPyRuntime;
import io.hpy4j.Mode;
import io.hpy4j.debug.Finding;
import io.hpy4j.debug.LeakDetector;
import io.hpy4j.testing.Groups;
import io.hpy4j.testing.Headers;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag(Groups.SAMPLE)
class LeakDetectorTest extends DebugTest {
  private final HPyObject faults = load("debugging");

  @Test
  void closingThrowsWithTheObjectsRepr() {
    Finding leak =
        reported(
            () -> {
              try (LeakDetector unused = LeakDetector.start(hpy)) {
                faults.call("leak", Map.of("key", 1));
              }
            });

    assertThat(leak.object()).isEqualTo("{'key': 1}");
    assertThat(leak.apiFunction()).isEqualTo("HPy_Dup");
  }

  @Test
  void onlyTheCurrentGenerationCountsAndEachLeakOnce() {
    faults.call("leak", "before the start");
    LeakDetector leaks = LeakDetector.start(hpy);
    faults.call("leak", "an earlier generation");
    leaks.newGeneration();
    faults.call("leak", "x".repeat(500));

    assertThat(leaks.takeLeaks())
        .singleElement()
        .extracting(Finding::object)
        .isEqualTo("'" + "x".repeat(96) + "...");
    assertThat(leaks.takeLeaks()).isEmpty();
  }

  @Test
  void whatARunningCallHoldsIsNoLeak() {
    LeakDetector leaks = LeakDetector.start(hpy);
    Supplier<Object> countLeaks = () -> (long) leaks.takeLeaks().size();

    assertThat(faults.call("call_holding", countLeaks)).isEqualTo(0L);
  }

  @Test
  void framesOfVaryingSizeAreOneSite() {
    LeakDetector leaks = LeakDetector.start(hpy);
    faults.call("leak_through_variable_frames");

    assertThat(leaks.takeLeaks())
        .singleElement()
        .matches(
            leak ->
                leak.count() == 11 && leak.location().function().startsWith("leak_below_array"));
  }

  @Test
  void closingTheRuntimeLogsWhatIsStillOpen() {
    faults.call("leak", 1.5);
    hpy.close();

    assertThat(debugger.takeFindings())
        .singleElement()
        .extracting(Finding::object)
        .isEqualTo("1.5");
  }

  @Test
  void withNothingInDebugModeItRefusesToPass() {
    try (HPyRuntime normal = HPyRuntime.builder().mode(Mode.NORMAL).build()) {
      normal.load(Headers.OURS.extension("debugging")).call("leak", 1);

      assertThatThrownBy(LeakDetector.start(normal)::close)
          .isInstanceOf(IllegalStateException.class)
          .hasMessageStartingWith("no module is loaded in debug mode");
    }
  }
}
