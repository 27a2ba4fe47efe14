package io.hpy4j.tests.cli;

import static io.hpy4j.tests.cli.Cli.refusal;
import static io.hpy4j.tests.cli.Cli.run;
import static io.hpy4j.tests.cli.Cli.success;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.hpy4j.testing.Headers;
import io.hpy4j.testing.Processes;
import io.hpy4j.testing.Processes.Outcome;
import io.hpy4j.testing.Project;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DebugOptionsTest {
  private final Path gallery = Headers.OURS.extension("gallery");
  private final Path hello = Headers.OURS.extension("hello");

  @Test
  void aCleanCallIsQuiet() {
    assertThat(run("call", "--debug", hello, "greet", "\"you\""))
        .isEqualTo(success("'Hello, you!'"));
    assertThat(run("call", "--debug", hello, "greet", "1"))
        .isEqualTo(new Outcome(1, "", "TypeError: name must be a str\n"));
  }

  @Test
  void aLeakKeepsTheResultAndExitsThree() {
    Outcome outcome = run("call", "--debug", gallery, "leak_small_numbers");

    assertThat(outcome.status()).isEqualTo(3);
    assertThat(outcome.out()).isEqualTo("None\n");
    assertThat(outcome.err())
        .contains("leaks.c:11: error: ", "(3 times) [leaked-handle]")
        .endsWith("hpy4j: 1 finding\n");
  }

  @Test
  void aWarningKeepsTheResultAndDoesNotAbort() {
    Outcome outcome =
        Processes.run(Cli.launcher("call", "--abort", "gallery", "store_unlisted_global"));

    assertThat(outcome.status()).isEqualTo(3);
    assertThat(outcome.out()).isEqualTo("None\n");
    assertThat(outcome.err()).contains(": warning: in ", "[global-not-listed]");
  }

  @Test
  void anOptionOrTheVariableIgnoresKindsOfFinding() {
    assertThat(run("call", "--ignore", "double-close,leaked-handle", gallery, "leak_handle"))
        .isEqualTo(success("None"));
    assertThat(run("call", "--ignore=double-close", gallery, "leak_handle").status()).isEqualTo(3);
    assertThat(refusal(run("call", "--ignore", "leak", gallery, "leak_handle")))
        .startsWith("--ignore has the unknown kind of finding 'leak'; the kinds are leaked-handle");

    ProcessBuilder command = Cli.launcher("call", "--debug", "gallery", "leak_handle");
    command.environment().put("HPY_DEBUG_IGNORE", "leaked-handle");
    assertThat(Processes.run(command)).isEqualTo(success("None"));
    command.environment().put("HPY_DEBUG_IGNORE", "leak");
    assertThat(refusal(Processes.run(command))).startsWith("the HPY_DEBUG_IGNORE variable has");
  }

  @Test
  void jsonServesTools() throws IOException {
    Outcome outcome =
        run("call", "--protect-pages", "--format", "json", gallery, "protected_write");

    assertThat(outcome.status()).isEqualTo(3);
    JsonNode finding = new ObjectMapper().readTree(outcome.err()).at("/findings/0");
    assertThat(finding.get("kind").asText()).isEqualTo("string-written");
    assertThat(finding.get("object").asText()).isEqualTo("b'read-only'");
    assertThat(finding.at("/location/file").asText())
        .isEqualTo(Project.EXAMPLES.resolve("gallery/strings.c").toString());
    assertThat(finding.at("/location/line").asInt())
        .isEqualTo(finding.at("/opened/line").asInt() + 1);
    assertThat(finding.get("closed").isNull()).isTrue();
  }

  @Test
  void failEachPrintsTheResultOnceAndSaysWhatItDid() {
    Outcome outcome = run("call", "--fail-each", hello, "greet", "\"you\"");

    assertThat(outcome.status()).isZero();
    assertThat(outcome.out()).isEqualTo("'Hello, you!'\n");
    assertThat(outcome.err()).matches("hpy4j: made [2-9] API calls fail, one in each run\n");
    assertThat(run("call", "--fail-each", gallery, "failing_swallows").status()).isEqualTo(3);
  }

  @Test
  void tracePrintsATableOrJson() throws IOException {
    assertThat(run("call", "--trace", hello, "greet", "\"you\"").err())
        .startsWith("function ")
        .containsPattern("\nHPyUnicode_Check +[1-9] ");
    JsonNode trace =
        new ObjectMapper()
            .readTree(run("call", "--trace", "--format=json", hello, "greet", "\"you\"").err())
            .get("trace");
    assertThat(trace.findValuesAsText("function")).contains("HPyUnicode_Check");
    assertThat(trace.findValues("nanoseconds").stream().map(JsonNode::asLong).toList())
        .isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(refusal(run("call", "--trace", "--debug", hello, "greet")))
        .contains("--trace cannot go with --debug");
  }

  @Test
  void abortStopsTheProcessAfterTheReport() {
    Outcome outcome = Processes.run(Cli.launcher("call", "--abort", "gallery", "close_twice"));

    assertThat(outcome.status()).as("128 and SIGABRT").isEqualTo(134);
    assertThat(outcome.err()).contains("[double-close]", "Fatal Python error");
  }

  @Test
  void theHpyVariableChoosesForEachModule() {
    assertThat(withHpy("debug").status()).isEqualTo(3);
    assertThat(withHpy("other:trace,gallery:debug").err())
        .startsWith("Loading 'gallery' in HPy universal mode with a debug context\n")
        .contains("[leaked-handle]");
    assertThat(withHpy("other:debug"))
        .isEqualTo(new Outcome(0, "None\n", "Loading 'gallery' in HPy universal mode\n"));
    assertThat(withHpy("trace").err()).contains("with a trace context", "HPyUnicode_FromString");
    assertThat(refusal(withHpy("gallery:dbug")))
        .startsWith("the HPY variable has the unknown mode 'dbug'");
  }

  private static Outcome withHpy(String value) {
    ProcessBuilder command = Cli.launcher("call", "gallery", "leak_handle");
    command.environment().putAll(Map.of("HPY", value, "HPY_LOG", "1"));
    return Processes.run(command);
  }
}
