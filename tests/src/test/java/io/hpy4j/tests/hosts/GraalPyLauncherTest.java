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
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code hpy4j python}. Each start takes seconds, so each test checks several things. */
@Tag(Groups.SLOW)
class GraalPyLauncherTest {
  @TempDir Path folder;

  private ProcessBuilder python(String... words) {
    ProcessBuilder command = new ProcessBuilder(Project.ROOT.resolve("hpy4j").toString(), "python");
    command.command().addAll(List.of(words));
    return command.directory(folder.toFile());
  }

  @Test
  void aScriptFindsExtensionsAndStartsAnotherPython() throws IOException {
    Files.createDirectory(folder.resolve("library"));
    Files.writeString(
        folder.resolve("library/child.py"),
        "import hello, sys\nprint(__name__, sys.argv[1:])\nsys.exit(7)");
    Files.writeString(
        folder.resolve("script.py"),
        """
        import calls, os, sys
        print(calls.gather(*sys.argv), sys.warnoptions, sys._xoptions)
        sys.exit(os.waitstatus_to_exitcode(os.system(f"'{sys.executable}' -m child -x")))
        """);
    ProcessBuilder command = python("-uWignore", "-X", "mark=1", "script.py", "-c");
    command
        .environment()
        .putAll(
            Map.of(
                "PYTHONPATH",
                "library",
                "HPY_PATH",
                Headers.OURS.extension("calls").getParent().toString()));

    assertThat(Processes.run(command))
        .isEqualTo(
            new Outcome(7, "('script.py', '-c') ['ignore'] {'mark': '1'}\n__main__ ['-x']\n", ""));
  }

  @Test
  void anUncaughtErrorPrintsItsTracebackAndThenThePromptFollows() throws IOException {
    Path input = Files.writeString(folder.resolve("input"), "x + 1\nraise SystemExit('bye')\n");

    Outcome outcome =
        Processes.run(
            python("-ic", "import ujson; x = 41; ujson.loads('[')").redirectInput(input.toFile()));

    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.out()).contains(">>> 42\n");
    assertThat(outcome.err())
        .startsWith(
            "Traceback (most recent call last):\n  File \"<string>\", line 1, in <module>\n")
        .contains("ujson.JSONDecodeError")
        .endsWith("bye\n");
  }

  @Test
  void aBadOptionIsAUsageError() {
    Outcome outcome = Processes.run(python("-Z"));

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains("unknown option -Z");
  }
}
