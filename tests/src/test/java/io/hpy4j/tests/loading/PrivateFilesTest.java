package io.hpy4j.tests.loading;

import static org.assertj.core.api.Assertions.assertThat;

import io.hpy4j.HPyRuntime;
import io.hpy4j.internal.cli.Main;
import io.hpy4j.internal.jni.Platform;
import io.hpy4j.testing.Headers;
import io.hpy4j.testing.Processes;
import io.hpy4j.testing.Processes.Outcome;
import io.hpy4j.tests.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The libraries that the runtime writes to disk in order to load them. */
class PrivateFilesTest {
  /** Prints the permissions of each folder from which the dynamic linker opens a library. */
  private static final String WITNESS =
      """
      #define _GNU_SOURCE
      #include <libgen.h>
      #include <link.h>
      #include <stdio.h>
      #include <string.h>
      #include <sys/stat.h>
      #pragma GCC visibility push(default)
      unsigned la_version(unsigned version) { return version; }
      unsigned la_objopen(struct link_map *map, Lmid_t list, uintptr_t *cookie) {
          struct stat folder;
          if (strstr(map->l_name, "/temporary/") && !stat(dirname(strdupa(map->l_name)), &folder))
              dprintf(1, "%s %o\\n", strrchr(map->l_name, '/') + 1, folder.st_mode & 0777);
          return 0;
      }
      """;

  private final String hello = Headers.OURS.extension("hello").toString();

  @TempDir Path folder;

  static final class IsolatedLoad {
    public static void main(String[] arguments) {
      try (HPyRuntime hpy = HPyRuntime.builder().isolated(true).build()) {
        hpy.load(Path.of(arguments[0]));
      }
    }
  }

  private Outcome greetWith(String option) {
    return Processes.run(
        Processes.java(List.of(option), Main.class, "call", hello, "greet", "\"you\""));
  }

  @Test
  void onlyTheUserCanReachThemAndNoneIsLeft() throws IOException {
    Path witness = folder.resolve("witness.so");
    Path source = Files.writeString(folder.resolve("witness.c"), WITNESS);
    assertThat(Processes.run(Cli.process("cc", "-shared", "-fPIC", source, "-o", witness)))
        .isEqualTo(new Outcome(0, "", ""));
    Path temporary = Files.createDirectory(folder.resolve("temporary"));
    ProcessBuilder program =
        Processes.java(
            List.of("-Djava.io.tmpdir=" + temporary, "-Duser.home=" + temporary),
            IsolatedLoad.class,
            hello);
    program
        .command()
        .addAll(0, List.of("sh", "-c", "umask 0 && LD_AUDIT=$0 exec \"$@\"", witness.toString()));

    assertThat(Processes.run(program))
        .isEqualTo(Cli.success("libjnihpy4j.so 700\nhello.hpy0.so 700"));
    try (Stream<Path> left = Files.walk(temporary)) {
      assertThat(left).noneMatch(path -> path.getFileName().toString().contains("hpy"));
    }
  }

  @Test
  void anUnusableTemporaryFolderIsNamedWithTheSetting() {
    Outcome outcome = greetWith("-Djava.io.tmpdir=" + folder.resolve("absent"));
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err())
        .contains("hpy4j: cannot load HPy4J's native library from " + folder, "set java.io.tmpdir");
  }

  @Test
  void anotherSystemIsToldThatItIsNotSupported() {
    assertThat(greetWith("-Dorg.bytedeco.javacpp.platform=macosx-arm64").err())
        .contains("HPy4J runs only on Linux, and macosx-arm64 is not supported");
  }

  @Test
  void aLibraryThatTheLinkerRefusesIsNotBlamedOnTheTemporaryFolder() throws IOException {
    Path empty = Files.writeString(folder.resolve("empty.c"), "int only_this;");
    Path absent = folder.resolve("libabsent.so");
    Path bundled =
        folder.resolve("io/hpy4j/internal/jni/" + Platform.current() + "/libjnihpy4j.so");
    Files.createDirectories(bundled.getParent());
    Processes.run(Cli.process("cc", "-shared", empty, "-o", absent));
    Processes.run(Cli.process("cc", "-shared", empty, "-Wl,--no-as-needed", absent, "-o", bundled));
    Files.delete(absent);
    ProcessBuilder program = Processes.java(List.of(), IsolatedLoad.class, hello);
    int classPath = program.command().indexOf("-cp") + 1;
    program.command().set(classPath, folder + ":" + program.command().get(classPath));

    assertThat(Processes.run(program).err())
        .contains("libabsent.so", "install the library that is missing")
        .doesNotContain("java.io.tmpdir");
  }

  @Test
  void anApplicationCanChooseJavaCppsCache() {
    assertThat(greetWith("-Dorg.bytedeco.javacpp.cachedir=" + folder))
        .isEqualTo(Cli.success("'Hello, you!'"));
    assertThat(folder).isDirectoryRecursivelyContaining("glob:**/libjnihpy4j.so");
  }
}
