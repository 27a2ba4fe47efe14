package io.hpy4j.tests.loading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hpy4j.HPyLoadException;
import io.hpy4j.HPyObject;
import io.hpy4j.HPyRuntime;
import io.hpy4j.testing.ExtensionTest;
import io.hpy4j.testing.Headers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LoadingTest extends ExtensionTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void aBadFileGetsOneMessageWithItsNameAndTheCause(BadFiles bad) throws IOException {
    if (bad.cause.startsWith("its initialization raised")) {
      assumeJavaHost("HPyLoadException around what a module raises");
    }
    Path file = bad.file();
    for (int attempt = 0; attempt < 2; attempt++) {
      assertThatThrownBy(() -> hpy.load(file))
          .isInstanceOf(HPyLoadException.class)
          .hasMessageStartingWith("cannot load " + file + ": " + bad.cause);
    }
    assertThat(load("hello").call("greet", "again")).isEqualTo("Hello, again!");
  }

  @Test
  void noPrefixOfALibraryReachesTheDynamicLinker() throws IOException {
    byte[] whole = Files.readAllBytes(Headers.OURS.extension("hello"));
    Path file = folder.resolve("hello.hpy0.so");
    for (int size = 1; size < whole.length; size += 1 + size / 8) {
      Files.write(file, Arrays.copyOf(whole, size));
      assertThatThrownBy(() -> hpy.load(file)).hasMessageContaining("truncated");
    }
  }

  @Test
  void execSlotsRunOnceAndInOrder() throws IOException {
    HPyObject module = load("entry_points");
    Path link =
        Files.createSymbolicLink(
            folder.resolve("entry_points.hpy0.so"), Headers.OURS.extension("entry_points"));

    assertThat((Object) hpy.load(link)).isSameAs(module);
    assertThat(module.get("steps")).isEqualTo(List.of(1L, 2L));
    assertThat(module.get("__name__")).isEqualTo("entry_points");
    Files.delete(link);
  }

  @Test
  void aCreateSlotGetsTheSpecAndChoosesTheObject() {
    Path file =
        BadFiles.variant(folder.resolve("entry_points.hpy0.so"), "-DFIELDS=.defines=creation");
    HPyObject spec = hpy.load(file, "package.entry_points");

    assertThat(spec.get("name")).isEqualTo("package.entry_points");
    assertThat(spec.get("origin")).isEqualTo(file.toString());
  }

  @Test
  void aFileRebuiltInPlaceIsLoadedAnew() {
    Path file = folder.resolve("entry_points.hpy0.so");
    assertThat(hpy.load(BadFiles.variant(file, "-DFIELDS=.doc=\"old\"")).get("__doc__"))
        .isEqualTo("old");
    assertThat(hpy.load(BadFiles.variant(file, "-DFIELDS=.doc=\"new\"")).get("__doc__"))
        .isEqualTo("new");
  }

  @Test
  void aDashInTheNameIsAnUnderscoreInTheSymbols() throws IOException {
    Path file =
        Files.copy(Headers.OURS.extension("entry_points"), folder.resolve("entry-points.hpy0.so"));
    assertThat(hpy.load(file).get("__name__")).isEqualTo("entry-points");
  }

  @Test
  void importFindsPackagesOnTheSearchPath() throws IOException {
    assumeJavaHost("a search path in place of sys.path");
    Files.copy(
        Headers.OURS.extension("hello"),
        Files.createDirectories(folder.resolve("a b/pkg")).resolve("hello.hpy0.so"));
    Files.writeString(folder.resolve("a b/broken.hpy0.so"), "text");
    HPyRuntime runtime = open(builder().searchPath(folder.resolve("a b")));

    assertThat(runtime.importModule("pkg.hello").call("greet", "you")).isEqualTo("Hello, you!");
    assertThat(raised(() -> runtime.importModule("hello")))
        .hasMessage("ModuleNotFoundError: No module named 'hello'");
    assertThat(raised(() -> runtime.importModule("broken")))
        .hasMessageStartingWith("ImportError: cannot load ")
        .hasCauseInstanceOf(HPyLoadException.class);
  }
}
