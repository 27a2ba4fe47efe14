package io.hpy4j.tests.loading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hpy4j.HPyLoadException;
import io.hpy4j.HPyObject;
import io.hpy4j.HPyRuntime;
import io.hpy4j.Mode;
import io.hpy4j.debug.LeakDetector;
import io.hpy4j.testing.Headers;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Paths of another file system, which only Java's API can be given. */
class ArchiveTest {
  private final HPyRuntime hpy = HPyRuntime.create();

  @TempDir Path folder;
  private FileSystem zip;

  @BeforeEach
  void openArchive() throws IOException {
    zip = FileSystems.newFileSystem(folder.resolve("library.jar"), Map.of("create", "true"));
  }

  @AfterEach
  void close() throws IOException {
    hpy.close();
    zip.close();
  }

  private Path pack(Path file, String name) throws IOException {
    Path entry = zip.getPath(name);
    Files.createDirectories(entry.getParent());
    Files.copy(file, entry, StandardCopyOption.REPLACE_EXISTING);
    return Files.setLastModifiedTime(entry, FileTime.fromMillis(0));
  }

  private Path documented(String doc) {
    return BadFiles.variant(
        folder.resolve("entry_points.hpy0.so"), "-DFIELDS=.doc=\"" + doc + "\"");
  }

  @Test
  void anEntryIsTakenForNeitherAFileOfItsNameNorItsOwnEarlierVersion() throws IOException {
    String name = folder.resolve("entry_points.hpy0.so").toString();
    Path entry = pack(documented("old"), name);
    Path onDisk = documented("new");

    HPyObject module = hpy.load(entry);

    assertThat(module.get("__doc__")).isEqualTo("old");
    assertThat(module.get("__file__")).isEqualTo(entry.toUri().toString());
    assertThat((Object) hpy.load(entry)).isSameAs(module);
    assertThat(hpy.load(pack(onDisk, name)).get("__doc__")).isEqualTo("new");
  }

  @Test
  void theSearchPathMayLieInAnArchiveAndReportsStillHaveLines() throws IOException {
    Path entry = pack(Headers.OURS.extension("squares"), "/native/squares.hpy0.so");
    try (HPyRuntime isolated =
        HPyRuntime.builder()
            .searchPath(entry.getParent())
            .isolated(true)
            .mode(Mode.DEBUG)
            .build()) {
      HPyObject squares = isolated.importModule("squares");
      LeakDetector leaks = LeakDetector.start(isolated);
      squares.call("up_to", 1);

      assertThat(leaks.takeLeaks().get(0).location().toString()).endsWith("squares.c:17");
    }
  }

  @Test
  void aFailureNamesTheArchive() {
    Path absent = zip.getPath(Headers.OURS.extension("hello").toString());

    assertThatThrownBy(() -> hpy.load(absent))
        .isInstanceOf(HPyLoadException.class)
        .hasMessage("cannot load " + absent.toUri() + ": no such file");
  }
}
