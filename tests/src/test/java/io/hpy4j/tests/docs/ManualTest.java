package io.hpy4j.tests.docs;

import static org.assertj.core.api.Assertions.assertThat;

import io.hpy4j.testing.Pages;
import io.hpy4j.testing.Project;
import io.hpy4j.tests.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks that the manual's links lead somewhere, and that its lists are complete. */
class ManualTest {
  private static List<String> groups(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(each -> each.group(1)).toList();
  }

  private static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.walk(Project.ROOT.resolve("docs"));
        Stream<Path> others = Files.walk(Project.ROOT, 3)) {
      return Stream.concat(docs, others)
          .filter(file -> file.toString().endsWith(".md"))
          .filter(file -> !Project.ROOT.relativize(file).toString().contains("target/"))
          .distinct()
          .toList();
    }
  }

  private static List<String> anchorsOf(Path page) throws IOException {
    return groups("(?m)^#+ (.*)$", Files.readString(page)).stream()
        .map(title -> title.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").replace(' ', '-'))
        .toList();
  }

  @Test
  void everyLinkLeadsToAFileAndAHeadingThatExist() throws IOException {
    List<String> broken = new ArrayList<>();
    assertThat(pages()).isNotEmpty();
    for (Path page : pages()) {
      for (String link : groups("]\\((?!https:)([^)\\s]+)\\)", Files.readString(page))) {
        String[] parts = link.split("#", -1);
        Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
        if (!Files.exists(target) || (parts.length > 1 && !anchorsOf(target).contains(parts[1]))) {
          broken.add(Project.ROOT.relativize(page) + ": " + link);
        }
      }
    }

    assertThat(broken).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"build", "call", "inspect", "config"})
  void theCommandLinePageHasEveryOptionOf(String command) throws IOException {
    List<String> options = groups("(?m)^ {2,6}(--?[-\\w]+)", Cli.run(command, "--help").out());
    String section =
        groups("(?s)\n## " + command + "\n(.*?)\n## ", Pages.read("docs/command-line.md")).get(0);

    assertThat(options)
        .filteredOn(option -> !List.of("-h", "-V").contains(option))
        .isNotEmpty()
        .allSatisfy(option -> assertThat(section).contains("`" + option));
  }

  @Test
  void theIndexOfExamplesHasEachExtension() throws IOException {
    String index = Pages.read("extensions-examples/README.md");
    try (Stream<Path> built =
        Files.list(Project.buildFolder("extensions-examples").resolve("extensions"))) {
      assertThat(built.map(file -> file.getFileName().toString().replace(".hpy0.so", "")))
          .isNotEmpty()
          .allSatisfy(name -> assertThat(index).contains("[`" + name + "`]("));
    }
  }
}
