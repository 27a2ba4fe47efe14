package io.hpy4j.tests.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.hpy4j.internal.cli.Main;
import io.hpy4j.testing.Pages;
import io.hpy4j.testing.Processes;
import io.hpy4j.testing.Processes.Outcome;
import io.hpy4j.testing.Project;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Runs the command inside the JVM of the tests. */
public final class Cli {
  private Cli() {}

  public static Outcome run(Object... words) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.run(
            Arrays.stream(words).map(String::valueOf).toArray(String[]::new),
            new PrintWriter(out),
            new PrintWriter(err));
    return new Outcome(status, out.toString(), err.toString());
  }

  /** The script at the root, as another process. */
  public static ProcessBuilder launcher(String... words) {
    return process(Project.ROOT.resolve("hpy4j"), (Object[]) words);
  }

  /**
   * What a line for the shell writes on both streams. It finds {@code hpy4j} and this JVM's {@code
   * java} by name, and may start with {@code ./hpy4j} in any folder.
   */
  static String shell(String line, Path folder) {
    ProcessBuilder shell =
        process("sh", "-c", "exec 2>&1; " + line.replaceFirst("^\\./hpy4j ", "hpy4j "));
    String folders = Project.ROOT + ":" + Path.of(System.getProperty("java.home"), "bin");
    shell.environment().merge("PATH", folders, (old, ours) -> ours + ":" + old);
    return Processes.run(shell.directory(folder.toFile())).out();
  }

  /** Runs the commands of a page's console block, and checks that they print what it shows. */
  static void assertSessionIsReal(String page, String firstWords, Path folder) throws IOException {
    assertSessionIsReal(
        Pages.blocks(page, "console").stream()
            .filter(block -> block.startsWith("$ " + firstWords))
            .findFirst()
            .orElseThrow(),
        folder);
  }

  static void assertSessionIsReal(String session, Path folder) {
    assertThat(
            session
                .lines()
                .filter(line -> line.startsWith("$ "))
                .map(line -> line + "\n" + shell(line.substring(2), folder))
                .collect(Collectors.joining()))
        .isEqualTo(session);
  }

  /** Any program, without the variables of the environment that would change ours. */
  public static ProcessBuilder process(Object program, Object... words) {
    List<String> command = new ArrayList<>(List.of(program.toString()));
    Arrays.stream(words).map(String::valueOf).forEach(command::add);
    return Processes.withoutOurVariables(new ProcessBuilder(command));
  }

  public static Outcome success(String out) {
    return new Outcome(0, out + "\n", "");
  }

  /** Checks for status 2 and one line on standard error, and gives that line. */
  public static String refusal(Outcome outcome) {
    assertThat(outcome.status()).as(outcome.toString()).isEqualTo(2);
    assertThat(outcome.out()).isEmpty();
    assertThat(outcome.err()).startsWith("hpy4j: ").hasLineCount(1);
    return outcome.err().substring("hpy4j: ".length()).strip();
  }
}
