package io.hpy4j.tests.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.hpy4j.testing.Headers;
import io.hpy4j.testing.Processes;
import io.hpy4j.testing.Processes.Outcome;
import io.hpy4j.testing.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The script at the root, as a user runs it. Maven has built the project by now. */
class LauncherTest {
  @TempDir Path folder;

  private ProcessBuilder hpy4j(String... words) {
    return Cli.launcher(words).directory(folder.toFile());
  }

  @Test
  void theFirstCommandOfTheReadmePrintsTheSample() throws IOException {
    Outcome outcome =
        Processes.run(
            hpy4j("call", "ujson", "loads", "@extensions-examples/ujson/sample.json")
                .directory(Project.ROOT.toFile()));

    String sample = Files.readString(Project.EXAMPLES.resolve("ujson/sample.json"));
    assertThat(outcome.status()).as(outcome.err()).isZero();
    assertThat(outcome)
        .isEqualTo(Cli.run("call", Headers.OURS.extension("calls"), "identity", sample));
  }

  @Test
  void buildHonoursTheEnvironmentAndCallHonoursHpyPath() {
    ProcessBuilder build =
        hpy4j(
            "build",
            Project.C_SOURCES.resolve("entry_points.c").toString(),
            "-o",
            "lib/entry_points.hpy0.so");
    build.environment().putAll(Map.of("CC", "gcc -DMAJOR=4", "CFLAGS", "'-DMINOR=(1 + 1)' -O0"));
    assertThat(Processes.run(build)).isEqualTo(new Outcome(0, "", ""));

    ProcessBuilder call = hpy4j("call", "entry_points", "f");
    call.environment().put("HPY_PATH", ":absent:lib");
    assertThat(Cli.refusal(Processes.run(call)))
        .contains("lib/entry_points.hpy0.so: it needs the unsupported HPy ABI version 4.2");
  }

  @Test
  void aMissingCompilerIsNamed() {
    ProcessBuilder build =
        hpy4j("build", Project.EXAMPLES.resolve("hello/hello.c").toString(), "-o", "hello.hpy0.so");
    build.environment().put("CC", "no-such-compiler");
    assertThat(Cli.refusal(Processes.run(build)))
        .isEqualTo("cannot run the compiler 'no-such-compiler'; install it, or set CC and CXX");
  }

  @Test
  void nothingIsLoadedFromTheCurrentFolderUnasked() throws IOException {
    Files.copy(Headers.OURS.extension("calls"), folder.resolve("calls.hpy0.so"));
    assertThat(Cli.refusal(Processes.run(hpy4j("call", "calls", "gather"))))
        .endsWith("for the one in this folder, write ./calls.hpy0.so");
  }
}
