package io.hpy4j.tests.docs;

import static org.assertj.core.api.Assertions.assertThat;

import io.hpy4j.testing.Groups;
import io.hpy4j.testing.Headers;
import io.hpy4j.testing.Pages;
import io.hpy4j.testing.Processes;
import io.hpy4j.testing.Project;
import io.hpy4j.tests.hosts.ScriptInterpreter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the examples of the pages on embedding and on the hosts, as they are written there. */
class HostPagesTest {
  private static final Pattern INTERFACE = Pattern.compile("(?ms)^interface .*?^}\n");
  private static final Pattern SHOWN_RESULT = Pattern.compile("(?m)^(\\S.*\\)); +// (.*)$");
  private static final Pattern COMMAND = Pattern.compile("(?m)^    \\$ (.*)\n    (.*\n)");

  @TempDir private Path folder;

  /** Runs statements as a program whose current folder has the examples, and gives its output. */
  private String runJava(String code) throws IOException {
    Path extensions = Files.createDirectory(folder.resolve("extensions"));
    for (String name : List.of("hello", "kiwisolver", "ujson")) {
      Path library = Headers.OURS.extension(name);
      Files.copy(library, extensions.resolve(library.getFileName()));
    }
    Files.copy(extensions.resolve("ujson.hpy0.so"), folder.resolve("ujson.hpy0.so"));
    String program =
        """
        import io.hpy4j.*;
        import io.hpy4j.graalpy.*;
        import io.hpy4j.jython.*;
        import java.nio.file.*;
        import java.time.*;
        import java.util.*;
        import java.util.function.*;
        import org.graalvm.polyglot.*;
        import org.graalvm.polyglot.io.*;
        import org.python.util.*;
        class Example { public static void main(String[] words) throws Exception { %s } %s }
        """
            .formatted(
                INTERFACE.matcher(code).replaceAll(""),
                String.join(
                    "", INTERFACE.matcher(code).results().map(MatchResult::group).toList()));
    return outputOf(
        Processes.javaSource(Files.writeString(folder.resolve("Example.java"), program)));
  }

  private static String outputOf(ProcessBuilder command) {
    Processes.Outcome outcome = Processes.run(command);
    assertThat(outcome.status()).as(outcome.err()).isZero();
    return outcome.out();
  }

  private static String javaOf(String page) throws IOException {
    return String.join("", Pages.blocks(page, "java"));
  }

  @Test
  void embeddingReadsAndWritesJson() throws IOException {
    String code =
        javaOf("docs/embedding.md")
            .replaceFirst(
                "Object text = .*\n", "$0System.out.print((Map<?, ?>) value + \" \" + text);\n");

    assertThat(runJava(code)).isEqualTo("{a=[1, 2]} {\n  \"a\": [\n    1,\n    2\n  ]\n}");
  }

  @Test
  void javaValuesGiveTheResultsInTheirComments() throws IOException {
    String code = javaOf("docs/java-values.md");
    List<String> shown = SHOWN_RESULT.matcher(code).results().map(line -> line.group(2)).toList();

    String output =
        runJava(
            """
            HPyRuntime hpy = HPyRuntime.builder().searchPath(Path.of("extensions")).build();
            HPyObject ujson = hpy.importModule("ujson");
            """
                + SHOWN_RESULT.matcher(code).replaceAll("System.out.println($1);"));

    assertThat(output.lines()).isNotEmpty().isEqualTo(shown);
  }

  @Test
  @Tag(Groups.SLOW)
  void eachEmbeddedInterpreterGreets() throws IOException {
    assertThat(runJava(javaOf("docs/hosts.md"))).isEqualTo("Hello, GraalPy!\nHello, Jython!\n");
  }

  @Test
  @Tag(Groups.SLOW)
  void theCommandsOfTheHostsPrintWhatIsShown() throws IOException {
    assertThat(COMMAND.matcher(Pages.read("docs/hosts.md")).results())
        .hasSize(2)
        .allSatisfy(
            command ->
                assertThat(
                        outputOf(
                            new ProcessBuilder("sh", "-c", command.group(1))
                                .directory(Project.ROOT.toFile())))
                    .isEqualTo(command.group(2)));
  }

  @Test
  @Tag(Groups.SLOW)
  void theLeakReportIsGraalPys() throws Exception {
    assertLeakIsReportedAsShown(new ScriptInterpreter.GraalPy());
  }

  @Test
  @Tag(Groups.SLOW)
  void theLeakReportIsJythons() throws Exception {
    assertLeakIsReportedAsShown(new ScriptInterpreter.Jython());
  }

  private static void assertLeakIsReportedAsShown(ScriptInterpreter python) throws Exception {
    String page = "docs/python-api.md";
    AutoCloseable extensions = python.install();
    try (extensions) {
      python.execute(
          """
          import os, sys
          sys.path.append(r'%s')
          try:
          %s
          except Exception as error:
              report = type(error).__name__ + ': ' + str(error)
          finally:
              del os.environ['HPY']
          """
              .formatted(
                  Headers.OURS.extension("squares").getParent(),
                  String.join("", Pages.blocks(page, "python")).indent(4)));
      String report = python.evaluate("report").replace(Project.ROOT + "/", "") + "\n";

      assertThat(withoutIds(report)).isEqualTo(withoutIds(Pages.blocks(page, "text").get(0)));
    } finally {
      python.close();
    }
  }

  private static String withoutIds(String report) {
    return report.replaceAll("0x\\p{XDigit}+", "0x");
  }
}
