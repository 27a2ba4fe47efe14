package io.hpy4j.tests.hosts;

import static org.assertj.core.api.Assertions.assertThat;

import io.hpy4j.testing.Groups;
import io.hpy4j.testing.Headers;
import io.hpy4j.testing.Processes;
import io.hpy4j.testing.Processes.Outcome;
import io.hpy4j.testing.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The jar behind {@code hpy4j jython}. Starting it is slow, so each test shows several things. */
@Tag(Groups.SLOW)
class JythonLauncherTest {
  @TempDir private Path folder;

  private ProcessBuilder jython(String... arguments) {
    List<String> command = new ArrayList<>();
    command.add(Processes.JAVA);
    command.add("-Dhpy4j.examples=" + Headers.OURS.extension("hello").getParent());
    command.add("-jar");
    command.add(Project.buildFolder("hpy-hosts/jython").resolve("hpy4j-jython.jar").toString());
    command.addAll(List.of(arguments));
    return new ProcessBuilder(command).directory(folder.toFile());
  }

  @Test
  void aScriptFindsItsPathsAndLeavesNoFilesAndTheRuntimeClosesLast() throws IOException {
    Path modules = Files.createDirectory(folder.resolve("modules"));
    Path helper = Files.writeString(modules.resolve("helper.py"), "WORD = 'helped'\n");
    Path script =
        Files.writeString(
            folder.resolve("script.py"),
            """
            import atexit, sys, helper, lifetimes, ujson
            from java.lang import Class
            print ujson.dumps([helper.WORD] + sys.argv[1:])
            ledger = Class.forName("io.hpy4j.internal.jni.CMemory").allocate(64)
            mortal = lifetimes.Mortal(ledger)
            mortal.last_wish = lambda self: (sys.stdout.write("finalized\\n"), sys.stdout.close())
            atexit.register(sys.stdout.write, "exiting\\n")
            """);
    ProcessBuilder command = jython("script.py", "argument");
    command.environment().put("JYTHONPATH", modules.toString());
    command.environment().put("HPY_PATH", Headers.OURS.extension("lifetimes").getParent() + ":");
    assertThat(Processes.run(command))
        .isEqualTo(new Outcome(0, "[\"helped\",\"argument\"]\nexiting\nfinalized\n", ""));
    assertThat(folder.toFile().listFiles()).containsOnly(modules.toFile(), script.toFile());
    assertThat(modules.toFile().listFiles()).containsOnly(helper.toFile());
  }

  @Test
  void sysExecutableRunsThisCommandAndStatusesAreTheUsualOnes() {
    Outcome outcome =
        Processes.run(
            jython(
                "-c",
                """
                import subprocess, sys
                child = [sys.executable, "-c", "import ujson; ujson.loads('[')"]
                sys.exit(40 + subprocess.call(child))
                """));
    assertThat(outcome.status()).isEqualTo(41);
    assertThat(outcome.err()).startsWith("Traceback").contains("JSONDecodeError");
  }
}
