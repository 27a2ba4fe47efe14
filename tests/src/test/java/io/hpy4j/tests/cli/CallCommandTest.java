package io.hpy4j.tests.cli;

import static io.hpy4j.tests.cli.Cli.refusal;
import static io.hpy4j.tests.cli.Cli.run;
import static io.hpy4j.tests.cli.Cli.success;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.hpy4j.testing.Headers;
import io.hpy4j.testing.Processes.Outcome;
import io.hpy4j.tests.loading.BadFiles;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class CallCommandTest {
  private final Path calls = Headers.OURS.extension("calls");

  @TempDir Path folder;

  @Test
  void argumentsAreJsonAndTheResultIsItsRepr() {
    assertThat(
            run(
                "call",
                calls,
                "gather",
                "-1",
                "1e2",
                "null",
                "\"é\"",
                "{\"a\": [true]}",
                "123456789012345678901",
                "NaN"))
        .isEqualTo(success("(-1, 100.0, None, 'é', {'a': [True]}, 123456789012345678901, nan)"));
  }

  @Test
  void keywordsTakeJsonOrAFile() throws IOException {
    Path file = Files.writeString(folder.resolve("a=b.txt"), "text");
    assertThat(run("call", calls, "describe", "\"x=1\"", "@" + file, "x=2", "y=@" + file))
        .isEqualTo(success("(2, ('x=1', 'text', 2, 'text'), ('x', 'y'))"));
  }

  @Test
  void anExceptionIsOneLineAndStatusOne() {
    assertThat(run("call", calls, "raise_text"))
        .isEqualTo(new Outcome(1, "", "ValueError: naïve 🐍\n"));
  }

  @ParameterizedTest
  @EnumSource
  void aBadFileIsOneLineAndStatusTwo(BadFiles bad) throws IOException {
    assertThat(refusal(run("call", bad.file(), "f")))
        .startsWith("cannot load " + bad.file() + ": " + bad.cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          World    | argument 1 is not JSON: Unrecognized token 'World'; to pass a string, write '"World"'
          [1,      | argument 1 is not JSON: Unexpected end-of-input
          [][]     | argument 1 is not JSON: it holds more than one value
          a=       | the value of 'a' is not JSON: it is empty
          a=1 a=2  | the keyword 'a' is given twice
          a=1 2    | argument 2 has no name, but follows a keyword
          @absent  | cannot read absent: no such file
          @src     | cannot read src: it is a directory
          """)
  void badArgumentsAreNamed(String words, String message) {
    Stream<Object> command =
        Stream.concat(Stream.of("call", calls, "describe"), Arrays.stream(words.split(" ", -1)));
    assertThat(refusal(run(command.toArray()))).startsWith(message);
  }

  @Test
  void theExampleOfTheManualIsReal() throws IOException {
    Cli.assertSessionIsReal("docs/command-line.md", "./hpy4j call ujson", folder);
  }

  @ParameterizedTest
  @ValueSource(strings = {"it's", "say \"hi\"", "C:\\temp", "two\nlines"})
  void theSuggestedQuotingPassesTheText(String text) throws IOException {
    String message = refusal(run("call", calls, "identity", text));
    String suggested =
        Cli.shell("printf %s " + message.split("; to pass a string, write ", 2)[1], folder);

    assertThat(new ObjectMapper().readTree(suggested).textValue()).isEqualTo(text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"True", "None", "'text'", "{'a': 1}", "[1, False]"})
  void aPythonLiteralGetsJsonsSpelling(String literal) {
    assertThat(refusal(run("call", calls, "identity", literal)))
        .endsWith("; JSON has true, false, null and strings in double quotes");
  }

  @Test
  void misplacedWordsAreNamed() {
    assertThat(refusal(run("call", calls, "--debug", "gather")))
        .isEqualTo("the option --debug must come before MODULE");
    assertThat(refusal(run("call", calls, "gather", "1", "--format=json")))
        .isEqualTo("the option --format=json must come before MODULE");
    assertThat(refusal(run("call", "src/test/c/calls.c", "gather")))
        .endsWith("it is a source file; compile it with 'hpy4j build'");
    assertThat(refusal(run("call", "", "gather"))).isEqualTo("MODULE is empty");
    assertThat(run("help").err())
        .startsWith("hpy4j: there is no command 'help'; the commands are build, call, ");
  }

  @Test
  void anUnknownModuleOrFunctionIsNamed() {
    assertThat(refusal(run("call", "nowhere", "f")))
        .isEqualTo(
            "cannot load nowhere: there is no nowhere.hpy0.so on HPY_PATH or among the examples");
    assertThat(refusal(run("call", Headers.OURS.extension("hello"), "great")))
        .endsWith("has no function 'great'; it has greet");
  }

  @Test
  void theClassPathIsNotMixedWithACompilersWords() {
    assertThat(refusal(run("config", "--classpath", "--cflags"))).contains("cannot go with");
  }

  @Test
  void badUsageShowsTheSynopsis() {
    for (Outcome outcome :
        List.of(
            run(),
            run("call"),
            run("config"),
            run("inspect"),
            run("call", "--nonsense", "m", "f"),
            run("nonsense"))) {
      assertThat(outcome.status()).isEqualTo(2);
      assertThat(outcome.out()).isEmpty();
      assertThat(outcome.err()).startsWith("hpy4j: ").contains("Usage: hpy4j");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void aFileReadsTheSameInEveryUnicodeEncoding(String encoding) throws IOException {
    for (String mark : List.of("", "\uFEFF")) {
      Path file =
          Files.writeString(
              folder.resolve("text"), mark + "a\r\né🐍\r\n", Charset.forName(encoding));
      assertThat(run("call", calls, "identity", "@" + file)).isEqualTo(success("'a\\né🐍\\n'"));
    }
  }

  @Test
  void aCodePageIsNotGuessed() throws IOException {
    Path file =
        Files.writeString(folder.resolve("text"), "café au lait", StandardCharsets.ISO_8859_1);
    assertThat(refusal(run("call", calls, "identity", "@" + file)))
        .isEqualTo(
            "cannot read "
                + file
                + ": byte 0xe9 at offset 3 is not valid UTF-8; save the file as UTF-8");
  }
}
