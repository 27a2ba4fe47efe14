package io.hpy4j.tests.abi;

import static org.assertj.core.api.Assertions.assertThat;

import io.hpy4j.HPyRuntime;
import io.hpy4j.internal.jni.CLibrary;
import io.hpy4j.internal.loader.AbiRecord;
import io.hpy4j.internal.toolchain.HeaderKit;
import io.hpy4j.testing.Headers;
import io.hpy4j.testing.Processes;
import io.hpy4j.testing.Processes.Outcome;
import io.hpy4j.testing.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What HPY_TARGET_VERSION and deprecations do when an extension is compiled. */
class TargetVersionTest {
  private static final String OLDEST = "HPY_PACK_VERSION(0,9,0,0)";

  @TempDir static Path folder;
  private static Path include;

  @BeforeAll
  static void deprecateSomeEntries() throws IOException {
    String entries =
        "(?m)^((?:function|helper) HPy (?:HPy_Add|HPy_BuildValue)\\(.*|constant Ellipsis|slot HPy_tp_hash)\n +";
    include =
        OtherManifest.generate(
                folder, manifest -> manifest.replaceAll(entries, "$0deprecated=0.9.1 "))
            .kit()
            .include();
  }

  private static Outcome compile(String language, String target, String expression)
      throws IOException {
    Path source =
        Files.writeString(
            folder.resolve("use.c"),
            "#include <hpy.h>\nvoid use(HPyContext *ctx) { (void)ctx; (void)"
                + expression
                + "; }\n");
    return Processes.run(
        new ProcessBuilder(
            "gcc",
            "-x",
            language,
            "-fsyntax-only",
            "-Wall",
            "-Wextra",
            "-Werror",
            "-I" + include,
            "-DHPY_TARGET_VERSION=" + target,
            source.toString()));
  }

  @ParameterizedTest
  @CsvSource({
    "HPy_GetIter, 0x00090000, 0x00090100",
    "ctx->h_DictType, 0x00090000, 0x00090100",
    "HPy_tp_descr_get, 0x00090000, 0x00090100",
    "HPyType_BuiltinShape_Dict, 0x00090000, 0x00090100",
    "HPyModule_GetState, 0x00090100, 0x00090101"
  })
  void anEntryIsHiddenFromATargetOlderThanIt(String entry, String older, String own)
      throws IOException {
    assertThat(compile("c", older, entry).err()).containsPattern("undeclared|has no member");
    assertThat(compile("c", own, entry)).isEqualTo(new Outcome(0, "", ""));
  }

  @ParameterizedTest
  @CsvSource({
    "c, HPy_Add",
    "c++, HPy_Add",
    "c, HPy_BuildValue",
    "c, ctx->h_Ellipsis",
    "c, HPy_tp_hash"
  })
  void aDeprecatedEntryWarnsFromTheVersionThatDeprecatedIt(String language, String entry)
      throws IOException {
    assertThat(compile(language, "0x00090100", entry).err())
        .containsOnlyOnce("is deprecated: since HPy 0.9.1");
    assertThat(compile(language, OLDEST, entry)).isEqualTo(new Outcome(0, "", ""));
  }

  @Test
  void anUnknownTargetIsAnErrorThatListsTheKnownOnes() throws IOException {
    for (String target : List.of("0x00080000", "0x01000000", "")) {
      assertThat(compile("c", target, "0").err()).contains("one of these: 0.9.0 0.9.1 0.9.1.1");
    }
  }

  @Test
  void aBinaryForTheOldestTargetSaysSoAndRuns(@TempDir Path own) throws Exception {
    Path library =
        Headers.OURS.build(
            HeaderKit.unpackBundled(own),
            Headers.sourcesIn(Project.EXAMPLES.resolve("hello"), "hello"),
            own.resolve("hello.hpy0.so"),
            "-O0",
            "-DHPY_TARGET_VERSION=" + OLDEST);

    assertThat(AbiRecord.read(CLibrary.open(library), "hello"))
        .contains(new AbiRecord(1, 0x00090101, 0x00090000, 2128, 8, 0));
    try (HPyRuntime hpy = HPyRuntime.create()) {
      assertThat(hpy.load(library).call("greet", "past")).isEqualTo("Hello, past!");
    }
  }
}
