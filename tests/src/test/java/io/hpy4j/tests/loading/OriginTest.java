package io.hpy4j.tests.loading;

import static org.assertj.core.api.Assertions.assertThat;

import io.hpy4j.HPyObject;
import io.hpy4j.testing.ExtensionTest;
import io.hpy4j.testing.Headers;
import io.hpy4j.testing.Project;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An extension finds the files beside it, through a link and from a private copy. */
class OriginTest extends ExtensionTest {
  private static final String PLACEHOLDER = "libneeded0000.so";
  private static final long NUMBER = 7;

  /** The dynamic linker does not look for a name that it has loaded, so none is used twice. */
  private static final AtomicInteger NAMES = new AtomicInteger();

  @TempDir static Path built;
  private static Path neighbour;
  private static String extension;

  @TempDir Path folder;
  private Path home;

  @BeforeAll
  static void build() throws IOException {
    List<Path> source = Headers.sourcesIn(Project.C_SOURCES, "neighbours");
    neighbour = Headers.OURS.build(source, built.resolve(PLACEHOLDER), "-DNUMBER=" + NUMBER);
    Path file =
        Headers.OURS.build(
            source,
            built.resolve("neighbours.hpy0.so"),
            "-Wl,-L" + built + ",-l:" + PLACEHOLDER + ",-ldl",
            "-Wl,-rpath,$ORIGIN:$ORIGIN/../libs");
    extension = Files.readString(file, StandardCharsets.ISO_8859_1);
  }

  @BeforeEach
  void makeFolders() throws IOException {
    home = Files.createDirectory(folder.resolve("package"));
    Files.createDirectory(folder.resolve("libs"));
    Files.copy(neighbour, home.resolve("libearly.so"));
  }

  private static String addNeighbour(Path place) throws IOException {
    String name = "libneeded%04d.so".formatted(NAMES.incrementAndGet());
    Files.copy(neighbour, place.resolve(name));
    return name;
  }

  private static Path install(Path place, String dependency) throws IOException {
    Path file = place.resolve("neighbours.hpy0.so");
    Files.deleteIfExists(file);
    return Files.writeString(
        file, extension.replace(PLACEHOLDER, dependency), StandardCharsets.ISO_8859_1);
  }

  private void assertFindsItsNeighbours(HPyObject module) throws IOException {
    assertThat(module.call("at_load")).isEqualTo(List.of(NUMBER, NUMBER));
    assertThat(module.call("by_own_path", addNeighbour(home))).isEqualTo(NUMBER);
    assertThat(module.call("by_name", "libabsent.so")).isEqualTo(-1L);
    // ASan makes the calls of dlopen itself, so the linker uses its folder and not the caller's.
    if (!System.getProperty("test.cflags", "").contains("address")) {
      assertThat(module.call("by_name", addNeighbour(home))).isEqualTo(NUMBER);
      assertThat(module.call("by_name", addNeighbour(folder.resolve("libs")))).isEqualTo(NUMBER);
      assertThat(module.call("by_name", "$ORIGIN/" + addNeighbour(home))).isEqualTo(NUMBER);
    }
  }

  @Test
  void aLinkAndItsCopiesLookBesideTheLink() throws IOException {
    Path target = install(folder, addNeighbour(home));
    Path link = Files.createSymbolicLink(home.resolve(target.getFileName()), target);

    assertFindsItsNeighbours(hpy.load(link));
    assertFindsItsNeighbours(open(builder().isolated(true)).load(link));
  }

  @Test
  void theTargetsFolderServesIfTheLinksDoesNot() throws IOException {
    Path target = install(home, addNeighbour(home));
    Path link = Files.createSymbolicLink(folder.resolve(target.getFileName()), target);

    assertFindsItsNeighbours(hpy.load(link));
    assertFindsItsNeighbours(hpy.load(link, "again.neighbours"));
  }

  @Test
  void aRebuiltFileFindsANewDependency() throws IOException {
    hpy.load(install(home, addNeighbour(home)));

    assertFindsItsNeighbours(hpy.load(install(home, addNeighbour(folder.resolve("libs")))));
  }
}
