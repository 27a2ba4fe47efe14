package io.hpy4j.tests.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.hpy4j.testing.Headers;
import io.hpy4j.testing.Pages;
import io.hpy4j.testing.Processes.Outcome;
import io.hpy4j.testing.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Takes the steps of docs/debugging.md, and holds the page to what they print. */
class WalkthroughTest {
  @TempDir Path folder;

  @Test
  void thePageShowsRealOutputFromTheLeakToItsFix() throws IOException {
    String page = Pages.read("docs/debugging.md");
    String leaking = Files.readString(Project.EXAMPLES.resolve("squares/squares.c"));
    String halfMended =
        leaking.replace(
            "    }\n    return list;", "        HPy_Close(ctx, square);\n    }\n    return list;");
    Matcher loop = Pattern.compile("(?ms)^    for \\(long n.*?^    }$").matcher(page);
    assertThat(loop.find()).isTrue();
    String mended = loop.pattern().matcher(leaking).replaceFirst(loop.group());

    assertThat(page)
        .contains(
            session(leaking, "--debug", 3),
            session(halfMended, "--fail-each", 3),
            session(mended, "--fail-each", 0));
  }

  @Test
  void theListingHasTheLinesOfTheSourceUnderTheirNumbers() throws IOException {
    List<String> source = Files.readAllLines(Project.EXAMPLES.resolve("squares/squares.c"));

    assertThat(Pages.blocks("docs/debugging.md", "c").get(0).lines())
        .isNotEmpty()
        .allSatisfy(
            line -> {
              int number = Integer.parseInt(line.substring(0, line.indexOf(' ')));
              assertThat(line).isEqualTo(number + "  " + source.get(number - 1));
            });
  }

  @Test
  void theReportOfACrashIsReal() throws IOException {
    Cli.assertSessionIsReal("docs/debugging.md", "hpy4j call --debug gallery", Project.ROOT);
  }

  private String session(String source, String option, int status) throws IOException {
    Path library =
        Headers.OURS.build(
            List.of(Files.writeString(folder.resolve("squares.c"), source)),
            folder.resolve("squares.hpy0.so"));
    Outcome outcome = Cli.run("call", option, library, "up_to", 3);
    assertThat(outcome.status()).isEqualTo(status);
    return "$ hpy4j call "
        + option
        + " ./squares.hpy0.so up_to 3\n"
        + outcome.out()
        + outcome.err().replace(folder + "/", "")
        + "```";
  }
}
