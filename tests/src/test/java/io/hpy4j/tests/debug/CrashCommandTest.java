package io.hpy4j.tests.debug;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.hpy4j.testing.Headers;
import io.hpy4j.testing.MarkedLines;
import io.hpy4j.testing.Processes;
import io.hpy4j.testing.Processes.Outcome;
import io.hpy4j.testing.Project;
import io.hpy4j.testing.SarifLogs;
import io.hpy4j.tests.cli.Cli;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How a crash ends the command, and what CI gets of it. */
class CrashCommandTest {
  private static final String LIBRARY = Headers.OURS.extension("crashing").toString();

  @Test
  void aCrashIsStatusThreeAndAResultInSarif(@TempDir Path folder) throws IOException {
    Path log = folder.resolve("log.sarif");
    ProcessBuilder command = Cli.launcher("call", "--sarif", log.toString(), LIBRARY, "read_null");

    assertThat(Processes.run(command.directory(Project.ROOT.toFile())).status()).isEqualTo(3);
    assertThat(SarifLogs.resultsIn(log))
        .containsExactly(
            "crash tests/src/test/c/crashing.cpp:"
                + MarkedLines.lineOf(CrashTest.SOURCE, "read_null"));
  }

  @Test
  void aRunWithNoFindingHasAValidLogToo(@TempDir Path folder) throws IOException {
    Path log = folder.resolve("log.sarif");

    assertThat(Cli.run("call", "--sarif", log, LIBRARY, "fine")).isEqualTo(Cli.success("7"));
    assertThat(SarifLogs.resultsIn(log)).isEmpty();
  }

  @Test
  void aCrashThatLocksMallocIsReportedWithoutIt() {
    assumeTrue(System.getenv("SANITIZERS") == null, "a sanitizer has its own malloc");
    Outcome outcome = Processes.run(Cli.launcher("call", "--debug", LIBRARY, "free_twice"));

    assertThat(outcome.status()).as(outcome.toString()).isEqualTo(3);
    assertThat(outcome.err())
        .contains("[crash]", "crashing.cpp:" + MarkedLines.lineOf(CrashTest.SOURCE, "free_twice"));
  }

  @Test
  void crashesAreCaughtOnTheThreadsOwnStackToo() {
    ProcessBuilder command = Cli.launcher("call", "--debug", LIBRARY, "overflow");
    command.environment().put("JDK_JAVA_OPTIONS", "-Dhpy4j.jniUpcalls=true");
    Outcome outcome = Processes.run(command);

    assertThat(outcome.status()).as(outcome.toString()).isEqualTo(3);
    assertThat(outcome.err()).contains("crashed with a stack overflow");
  }
}
