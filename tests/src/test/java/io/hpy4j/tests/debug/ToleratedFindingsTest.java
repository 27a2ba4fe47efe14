package io.hpy4j.tests.debug;

import static org.assertj.core.api.Assertions.assertThat;

import io.hpy4j.HPyObject;
import io.hpy4j.HPyRuntime;
import io.hpy4j.Mode;
import io.hpy4j.debug.Debugger;
import io.hpy4j.debug.Finding;
import io.hpy4j.debug.FindingKind;
import io.hpy4j.testing.ExtensionTest;
import io.hpy4j.testing.Headers;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Warnings and ignored findings leave a call as it would be in normal mode. */
class ToleratedFindingsTest extends ExtensionTest {
  private HPyRuntime checked;
  private Debugger debugger;

  @BeforeEach
  void openInDebugMode() {
    checked = open(builder().mode(Mode.DEBUG));
    debugger = Debugger.of(checked);
  }

  private HPyObject check(String name) {
    return checked.load(Headers.OURS.extension(name));
  }

  @Test
  void aWarningKeepsTheImportTheResultAndTheError() {
    HPyObject careless = check("careless");

    assertThat(((HPyObject) careless.call("load_unlisted")).get("__name__")).isEqualTo("KeyError");
    assertThat(raised(() -> careless.call("raise_unlisted")).typeName()).isEqualTo("KeyError");
    assertThat(debugger.takeFindings())
        .hasSize(3)
        .extracting(Finding::kind)
        .containsOnly(FindingKind.GLOBAL_NOT_LISTED);
  }

  @Test
  void whatNormalModeSurvivesWorksOnceItIsIgnored() {
    debugger.ignore(FindingKind.GLOBAL_NOT_LISTED, FindingKind.CONTEXT_KEPT);
    debugger.ignore(FindingKind.BORROWED_RETURNED, FindingKind.STRING_AFTER_CLOSE);
    HPyObject careless = check("careless");

    assertThat(careless.call("repr_through_kept_context", 12)).isEqualTo("12");
    assertThat(careless.call("return_borrowed", "text")).isEqualTo("text");
    assertThat(careless.call("read_after_close", "text")).isEqualTo("text");
    assertThat(debugger.takeFindings()).isEmpty();
  }

  @Test
  void aCallThatCannotBeCarriedOutStillFails() {
    debugger.ignore(FindingKind.FORGED_HANDLE);

    assertThat(raised(() -> check("mistakes").call("use_forged")))
        .hasMessageStartingWith("SystemError: HPy_Add's argument 'h1' is ");
    assertThat(debugger.takeFindings()).isEmpty();
  }
}
