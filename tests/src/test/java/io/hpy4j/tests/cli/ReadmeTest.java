package io.hpy4j.tests.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.hpy4j.testing.Groups;
import io.hpy4j.testing.Headers;
import io.hpy4j.testing.Pages;
import io.hpy4j.testing.Processes;
import io.hpy4j.testing.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the README's examples as they are written there. */
class ReadmeTest {
  private static final String PAGE = "README.md";

  @Test
  void itsFirstCommandPrintsTheSample() throws IOException {
    String command =
        Pages.read(PAGE)
            .lines()
            .filter(line -> line.startsWith("    ./hpy4j "))
            .findFirst()
            .orElseThrow();
    String sample = Files.readString(Project.EXAMPLES.resolve("ujson/sample.json"));

    assertThat(Cli.shell(command.strip(), Project.ROOT))
        .startsWith("{")
        .isEqualTo(Cli.run("call", Headers.OURS.extension("calls"), "identity", sample).out());
  }

  @Test
  @Tag(Groups.SLOW)
  void itsExtensionGreetsFromTheCommandFromPythonAndFromJava(@TempDir Path folder)
      throws IOException {
    Files.writeString(folder.resolve("hello.c"), Pages.blocks(PAGE, "c").get(0));
    Cli.assertSessionIsReal(PAGE, "./hpy4j build hello.c", folder);

    String program =
        """
        import io.hpy4j.*;
        import java.nio.file.*;
        class Example { public static void main(String[] words) { %s } }
        """
            .formatted(
                Pages.blocks(PAGE, "java")
                    .get(0)
                    .replaceFirst("Object greeting = .*\n", "$0System.out.println(greeting);\n"));
    assertThat(
            Processes.run(
                Processes.javaSource(Files.writeString(folder.resolve("Example.java"), program))))
        .isEqualTo(Cli.success("Hello, world!"));
  }

  @Test
  void itsDebugReportIsReal() throws IOException {
    Cli.assertSessionIsReal(PAGE, "./hpy4j call --debug", Project.ROOT);
  }
}
