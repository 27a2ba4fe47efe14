package io.hpy4j.tests.abi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.hpy4j.HPyObject;
import io.hpy4j.internal.embed.RuntimeAccess;
import io.hpy4j.internal.host.Host;
import io.hpy4j.testing.ExtensionTest;
import io.hpy4j.testing.HostKind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Binaries that look for additions which this runtime lacks, as ours do on other runtimes. */
class MissingAdditionsTest extends ExtensionTest {
  private static Path wantsLongerTable;
  private static Path wantsAbsentModule;
  private static Path neverAskedForItsRecord;

  @TempDir static Path folder;

  @BeforeAll
  static void buildForOtherRuntimes() throws IOException {
    OtherManifest longer =
        OtherManifest.generate(
            folder,
            manifest ->
                manifest
                    + """

                    addition int HPy_Future()
                        since=0.9.1.1 family=object result=status error=-1
                        Does more.
                    """);
    wantsLongerTable = longer.build("longer/layouts.hpy0.so", "-O0");
    neverAskedForItsRecord =
        longer.build(
            "unasked/layouts.hpy0.so", "-O0", "-DHPyABIInfo_layouts=unknown_to_the_loader");
    Path header = longer.kit().include().resolve("hpy/additions.h");
    Files.writeString(header, Files.readString(header).replace("_hpy_additions", "_hpy_absent"));
    wantsAbsentModule = longer.build("absent/layouts.hpy0.so", "-O0");
  }

  private void assertOnlyTheAdditionFails(Path library, String explanation) {
    HPyObject module = hpy.load(library);
    for (int attempt = 0; attempt < 2; attempt++) {
      assertThat(raised(() -> module.call("count")))
          .hasMessageStartingWith("ImportError: this extension ")
          .hasMessageContaining(explanation);
    }
    assertThat(module.call("twice", 21)).isEqualTo(42L);
  }

  @Test
  void aModuleWithStateCannotBeImportedByARuntimeThatDoesNotAskForItsRecord() {
    // The suite's embedding of an interpreter lets that interpreter's own exception through.
    Throwable failure = catchThrowable(() -> hpy.load(neverAskedForItsRecord));
    Host objects = RuntimeAccess.engineOf(hpy).host();
    Object error = objects.toException(host == HostKind.JAVA ? failure.getCause() : failure);

    assertThat(objects.repr(error)).startsWith("ImportError(").contains("uses HPy4J's additions");
  }

  @Test
  void aRuntimeWithoutThemGivesAnImportError() {
    assertOnlyTheAdditionFails(wantsAbsentModule, "which this runtime does not provide");
  }

  @Test
  void aRuntimeWithAShorterTableGivesAnImportError() {
    assertOnlyTheAdditionFails(wantsLongerTable, "rebuild it with this runtime's headers");
  }
}
