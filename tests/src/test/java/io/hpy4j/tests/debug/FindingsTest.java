package io.hpy4j.tests.debug;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hpy4j.HPyObject;
import io.hpy4j.HPyRuntime;
import io.hpy4j.Mode;
import io.hpy4j.debug.Finding;
import io.hpy4j.debug.FindingKind;
import io.hpy4j.debug.SourceLocation;
import io.hpy4j.internal.debug.DebugSession;
import io.hpy4j.internal.embed.RuntimeAccess;
import io.hpy4j.testing.Headers;
import io.hpy4j.testing.Project;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FindingsTest extends DebugTest {
  private final HPyObject faults = load("debugging");

  @Test
  void aReportReadsLikeACompilersDiagnostic() {
    Finding finding = reported(() -> load("gallery").call("use_after_close"));

    assertThat(finding.toString().replace(Project.EXAMPLES + "/", ""))
        .isEqualTo(
            """
            gallery/handles.c:7: error: in use_after_close_impl: HPy_Repr's argument 'obj' is a handle that was already closed [use-after-close]
                object: []
            gallery/handles.c:5: note: in use_after_close_impl: opened here by HPyList_New
            gallery/handles.c:6: note: in use_after_close_impl: closed here by HPy_Close\
            """);
    assertThat(finding.apiFunction()).isEqualTo("HPy_Repr");
  }

  @Test
  void withoutLineInformationItGivesSymbolAndOffset(@TempDir Path folder) {
    List<Path> sources = List.of(Project.C_SOURCES.resolve("debugging.c"));
    Path noLines =
        Headers.OURS.build(sources, folder.resolve("a/debugging.hpy0.so"), "-Wl,--strip-debug");
    Path noSymbols =
        Headers.OURS.build(sources, folder.resolve("b/debugging.hpy0.so"), "-Wl,--strip-all");

    SourceLocation bySymbol =
        reported(() -> hpy.load(noLines).call("close_repeatedly", 1)).location();
    SourceLocation byOffset =
        reported(() -> hpy.load(noSymbols).call("close_repeatedly", 1)).location();

    assertThat(bySymbol.toString())
        .matches("debugging\\.hpy0\\.so\\(close_repeatedly_impl\\+0x[0-9a-f]{1,3}\\)");
    assertThat(bySymbol.file()).isNull();
    assertThat(byOffset.toString()).matches("debugging\\.hpy0\\.so\\(\\+0x[0-9a-f]{4,5}\\)");
  }

  @Test
  void anIsolatedRuntimeStillFindsTheLines() {
    try (HPyRuntime isolated = HPyRuntime.builder().mode(Mode.DEBUG).isolated(true).build()) {
      assertThat(
              reported(
                      () ->
                          isolated.load(Headers.OURS.extension("gallery")).call("use_after_close"))
                  .location()
                  .toString())
          .endsWith("handles.c:7");
    }
  }

  @Test
  void repeatsFromOneSiteAreCounted() {
    Finding finding = reported(() -> faults.call("close_repeatedly", 100_000));
    assertThat(finding.count()).isEqualTo(100_000);
    assertThat(finding.toString()).contains("(100000 times)");

    reported(() -> faults.call("close_repeatedly", 5));
    assertThat(debugger.takeFindings())
        .singleElement()
        .extracting(Finding::count)
        .isEqualTo(100_005L);
    assertThat(debugger.takeFindings()).isEmpty();
  }

  @Test
  void aHandleTooOldToRememberIsStillKnownToBeClosed() {
    Finding finding = reported(() -> faults.call("use_forgotten"));
    assertThat(finding.kind()).isEqualTo(FindingKind.USE_AFTER_CLOSE);
    assertThat(finding.message()).endsWith("too long ago to say where");
  }

  @Test
  void anOuterCallCannotSwallowAFinding() {
    Runnable inner = () -> faults.call("close_tracker_twice");
    assertThat(reported(() -> faults.call("call_and_swallow", inner)).kind())
        .isEqualTo(FindingKind.DOUBLE_CLOSE);
    assertThat(debugger.takeFindings()).singleElement().extracting(Finding::count).isEqualTo(1L);
  }

  @Test
  void aContextUsedInAnotherThreadsCallIsAForeignThread() {
    CompletableFuture<Finding> found = new CompletableFuture<>();
    Runnable startOther =
        () -> found.completeAsync(() -> reported(() -> faults.call("use_shared_context")));

    faults.call("share_context", startOther);

    assertThat(found.join().kind()).isEqualTo(FindingKind.FOREIGN_THREAD);
  }

  @Test
  void reenteringWithoutLeavingIsFound() {
    assertThat(reported(() -> faults.call("reenter_without_leaving")).kind())
        .isEqualTo(FindingKind.LOCK_RELEASED);
  }

  @Test
  void aRefusedPointerIsSafeToRead() {
    assertThat(reported(() -> faults.call("trust_refused_pointers")).kind())
        .isEqualTo(FindingKind.USE_AFTER_CLOSE);
  }

  @Test
  void aClosedStringIsPoisonedAndKeepsItsNul() {
    assertThat(load("gallery").call("protected_read_after_close")).isEqualTo(165L);
    assertThat(faults.call("length_after_close", "twelve bytes")).isEqualTo(12L);
    assertThat(reported(() -> faults.call("write_after_close")).message())
        .endsWith("was written to after its handle closed");
  }

  @Test
  void aFaultInsideTheCLibraryIsTracedToItsCallerAndTheJvmKeepsItsOwnSignals() {
    debugger.protectPages(true);

    Finding finding = reported(() -> faults.call("length_after_close", "text"));

    assertThat(finding.kind()).isEqualTo(FindingKind.STRING_AFTER_CLOSE);
    assertThat(finding.location().function()).isEqualTo("length_after_close_impl");
    // The JVM detects a stack overflow through SIGSEGV.
    assertThatThrownBy(() -> recurse(0)).isInstanceOf(StackOverflowError.class);
    assertThat(faults.call("churn", 400_000)).isNull();
  }

  private static int recurse(int depth) {
    return depth < 0 ? 0 : recurse(depth + 1) + 1;
  }

  @Test
  void aCallbackGetsEachFinding() {
    List<Finding> seen = new ArrayList<>();
    debugger.onFinding(seen::add);

    Finding finding = reported(() -> faults.call("close_tracker_twice"));

    assertThat(seen).containsExactly(finding);
  }

  @Test
  void bookkeepingDoesNotGrowWithTheNumberOfHandles() {
    DebugSession session = DebugSession.of(RuntimeAccess.engineOf(hpy));
    faults.call("churn", 10_000);
    int footprint = session.footprint();

    faults.call("churn", 2_000_000);

    assertThat(session.footprint()).isBetween(footprint, footprint + 10);
  }
}
