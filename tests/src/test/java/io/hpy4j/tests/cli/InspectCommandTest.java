package io.hpy4j.tests.cli;

import static io.hpy4j.tests.cli.Cli.refusal;
import static io.hpy4j.tests.cli.Cli.run;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.hpy4j.internal.porting.Advice;
import io.hpy4j.internal.toolchain.HeaderKit;
import io.hpy4j.testing.Headers;
import io.hpy4j.testing.Pages;
import io.hpy4j.testing.Processes.Outcome;
import io.hpy4j.testing.Project;
import io.hpy4j.tests.loading.BadFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class InspectCommandTest {
  private static final ObjectMapper JSON = new ObjectMapper();

  @TempDir Path folder;

  private static JsonNode inspectAsJson(Path file) throws IOException {
    Outcome outcome = run("inspect", "--format", "json", file);
    assertThat(outcome.out()).hasLineCount(1);
    return JSON.readTree(outcome.out());
  }

  @Test
  void itShowsWhatTheDocumentationShows() throws IOException {
    Path file = Headers.OURS.extension("inspected");
    Outcome outcome = run("inspect", file);

    assertThat(outcome.status()).isZero();
    assertThat(Pages.blocks("docs/command-line.md", "console"))
        .contains(
            "$ hpy4j inspect inspected.hpy0.so\n"
                + outcome.out().replace(file.getParent() + "/", ""));
  }

  @Test
  void theJsonHasTheSameFacts() throws IOException {
    JsonNode library = inspectAsJson(Headers.OURS.extension("inspected"));

    assertThat(library.get("abi").asText()).isEqualTo("universal");
    assertThat(library.get("loads").asBoolean()).isTrue();
    assertThat(library.get("modules").get(0))
        .isEqualTo(
            JSON.readTree(
                """
                {"name": "inspected", "problem": null, "abiVersion": "0.0",
                 "record": {"headerVersion": "0.9.1.1", "targetVersion": "0.9.1.1", "contextSize": 2208,
                            "pointerSize": 8, "flags": []},
                 "stateSize": 16, "slots": ["HPy_mod_exec"],
                 "functions": [{"name": "origin", "signature": "HPyFunc_NOARGS"}],
                 "types": [
                   {"name": "inspected.Point", "structSize": 16, "subclassable": true,
                    "slots": ["HPy_tp_repr"],
                    "methods": [{"name": "move", "signature": "HPyFunc_KEYWORDS"}],
                    "members": [{"name": "x", "offset": 0, "writable": true},
                                {"name": "y", "offset": 8, "writable": false}],
                    "properties": [{"name": "length", "readable": true, "writable": false}]},
                   {"name": "inspected.Hidden", "structSize": -4, "subclassable": false,
                    "slots": [], "methods": [], "members": [], "properties": []}]}
                """));
  }

  @Test
  void aBinaryFromHPysOwnHeadersHasNoRecord() {
    assertThat(run("inspect", Headers.HPY_0_9.extension("hello")).out())
        .endsWith(
            "module hello\n  ABI version 0.0\n  no ABI record\n  function greet (HPyFunc_O)\n");
  }

  @Test
  void eachModuleOfALibraryIsDescribed() throws IOException {
    Path file =
        Headers.OURS.build(
            Headers.sourcesIn(Project.C_SOURCES, "inspected|calls"),
            folder.resolve("both.hpy0.so"),
            "-Wl,--allow-multiple-definition");
    assertThat(inspectAsJson(file).get("modules"))
        .extracting(module -> module.get("name").asText() + " " + module.get("types").size())
        .containsExactly("calls 0", "inspected 2");
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"NO_HPY_SYMBOLS", "CPYTHON_ABI", "HYBRID_ABI", "HYBRID_NAME", "EARLY_HPY"})
  void aBadFileGetsTheLoadersReason(BadFiles bad) throws IOException {
    Outcome outcome = run("inspect", bad.file());
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.out() + outcome.err()).contains(": " + bad.cause);
  }

  @Test
  void aVersionThatCannotLoadIsStillShown() throws IOException {
    JsonNode library = inspectAsJson(BadFiles.NEWER_MINOR_VERSION.file());
    assertThat(library.get("loads").asBoolean()).isFalse();
    assertThat(library.at("/modules/0/abiVersion").asText()).isEqualTo("0.7");
  }

  @Test
  void anOrdinaryLibraryIsNoExtension() throws IOException {
    assertThat(refusal(run("inspect", BadFiles.NO_HPY_SYMBOLS.file())))
        .endsWith("so it is not an extension");
  }

  /** The library aborts the process if it is loaded. */
  @Test
  void aCPythonLibraryIsReadAndNotLoaded() throws IOException {
    Path file = BadFiles.CPYTHON_ABI.file();
    String advice =
        """
         cannot load: it was built for CPython's C API, not for HPy's universal ABI
        module old
        symbols to port: 7, with a replacement: 5
          PyErr_SetString           HPyErr_SetString
          PyExc_BaseExceptionGroup  HPy_GetAttr_s (take the class from the module builtins)
          PyExc_KeyError            ctx->h_KeyError
          PyFrame_New               no known replacement
          PyObject_GC_Del           none (leave it out: the runtime tracks and frees instances)
          _PyArg_ParseTuple_SizeT   HPyArg_Parse (the arguments are an array)
          _Py_Dealloc               HPy_Close (comes from Py_DECREF)
        """;
    assertThat(run("inspect", file)).isEqualTo(new Outcome(2, file + advice, ""));

    byte[] forAarch64 = Files.readAllBytes(file);
    forAarch64[18] = (byte) 183;
    assertThat(run("inspect", Files.write(folder.resolve("old.so"), forAarch64)).out())
        .endsWith(advice);
  }

  @Test
  void aBinaryFromBeforeHPy09IsToldSoUnderAnyName() throws IOException {
    Path file = BadFiles.EARLY_HPY.file();
    String advice =
        """
         cannot load: it predates HPy 0.9, which changed the ABI and how a module is defined
        module early
        update its source to HPy 0.9 and rebuild it
        """;
    for (Path named : List.of(file, Files.copy(file, folder.resolve("early.hpy0.so")))) {
      assertThat(run("inspect", named)).isEqualTo(new Outcome(2, named + advice, ""));
    }
    assertThat(inspectAsJson(file).get("abi").asText()).isEqualTo("early-hpy");
  }

  @ParameterizedTest
  @CsvSource({"_ARRAY_API, numpy", "_UFUNC_API, numpy", "datetime.datetime_CAPI, datetime"})
  void anApiThatComesFromACapsuleIsNamed(String capsule, String module) throws IOException {
    Path source =
        Files.writeString(
            folder.resolve("old.c"),
            """
            void *PyCapsule_Import(const char *name, int no_block);
            __attribute__((visibility("default"))) void *PyInit_old(void) {
                return PyCapsule_Import("%s", 0);
            }
            """
                .formatted(capsule));
    Path file = Headers.OURS.build(List.of(source), folder.resolve("old.so"), "-Wl,-z,undefs");
    String finding = "it also uses " + module + "'s C API";

    assertThat(run("inspect", file).out()).contains("\n" + finding + ", which no symbol shows: ");
    assertThat(inspectAsJson(file).get("otherApis")).hasToString("[\"" + module + "\"]");
    assertThat(refusal(run("call", file, "f"))).endsWith(finding);
  }

  @Test
  void aHybridLibraryListsWhatIsLeft() throws IOException {
    JsonNode library = inspectAsJson(BadFiles.HYBRID_ABI.file());

    assertThat(library.get("abi").asText()).isEqualTo("hybrid");
    assertThat(library.get("moduleNames")).hasToString("[\"entry_points\"]");
    assertThat(library.get("toPort")).hasSize(7);
    assertThat(library.at("/toPort/3"))
        .hasToString("{\"symbol\":\"PyFrame_New\",\"replacement\":null,\"note\":null}");
    assertThat(run("inspect", BadFiles.HYBRID_NAME.file()).out())
        .endsWith("so rebuild it for the universal ABI\n");
  }

  @Test
  void theAdviceNamesOnlyWhatTheHeadersDeclare() throws IOException {
    StringBuilder headers = new StringBuilder();
    try (Stream<Path> files = Files.walk(HeaderKit.unpackBundled(folder).include())) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        headers.append(Files.readString(file));
      }
    }
    String advice =
        Advice.listed().stream()
            .map(entry -> entry.replacement() + " " + entry.note())
            .collect(Collectors.joining(" "));

    assertThat(namesIn(advice)).hasSizeGreaterThan(150).isSubsetOf(namesIn(headers));
  }

  private static Set<String> namesIn(CharSequence text) {
    return Pattern.compile("\\b(HPy(?!4J)|h_)\\w+")
        .matcher(text)
        .results()
        .map(name -> name.group())
        .collect(Collectors.toSet());
  }
}
