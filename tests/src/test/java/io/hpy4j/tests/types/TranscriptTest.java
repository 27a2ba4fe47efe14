package io.hpy4j.tests.types;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.hpy4j.HPyException;
import io.hpy4j.HPyObject;
import io.hpy4j.internal.jni.Slot;
import io.hpy4j.testing.ExtensionTest;
import io.hpy4j.testing.Headers;
import io.hpy4j.testing.KnownDifferences;
import io.hpy4j.testing.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Replays what the same C did on CPython. resources/types/record.py gives the format. */
class TranscriptTest extends ExtensionTest {
  private static final String ARROW = " --> ";
  private static final String ANY_WORDING = ": ...";

  private record Scenario(String extension, Headers headers, String title, List<String> lines) {}

  private static List<Scenario> read(String extension, Headers headers) throws IOException {
    String text = Files.readString(Project.RESOURCES.resolve("types/" + extension + ".txt"));
    return Stream.of(text.split("\n\n"))
        .map(paragraph -> paragraph.lines().toList())
        .map(
            lines ->
                new Scenario(
                    extension, headers, lines.get(0).substring(2), lines.subList(1, lines.size())))
        .filter(scenario -> headers == Headers.OURS || !scenario.title.endsWith("(after HPy 0.9)"))
        .toList();
  }

  @ParameterizedTest
  @EnumSource
  void behavesAsOnCPython(Headers headers) throws IOException {
    KnownDifferences comparison = differencesIn("types");
    for (String extension : List.of("slots", "members", "specs")) {
      casesFor(headers, read(extension, headers)).forEach(scenario -> replay(scenario, comparison));
    }
    assertAsListed(comparison, headers);
  }

  @Test
  void everySlotIsReachedFromC() throws IOException {
    assumeTrue(getsEveryCase(Headers.OURS), "a sample of the cases does not reach every slot");
    HPyObject witness = open(builder()).load(Headers.OURS.extension("slots"));
    witness.call("take_reached");

    read("slots", Headers.OURS).forEach(scenario -> replay(scenario, differencesIn("types")));
    HPyObject slots = load("slots");
    HPyObject mortal = (HPyObject) slots.call("make_type", "Mortal", "tp_finalize tp_destroy");
    ((HPyObject) ((HPyObject) slots.get("Probe")).invoke()).call("fill_spare_fields");
    assertThat(mortal.invoke()).isNotNull();
    assertThat(hpy.load(Headers.OURS.extension("slots"), "its_own_spec").get("name"))
        .isEqualTo("its_own_spec");
    hpy.close();

    List<?> reached = (List<?>) witness.call("take_reached");
    assertThat(Slot.values())
        .hasSize(61)
        .filteredOn(slot -> !reached.contains((long) slot.value()))
        .as("slots that never ran")
        .isEmpty();
  }

  private void replay(Scenario scenario, KnownDifferences comparison) {
    Evaluator evaluator =
        new Evaluator(
            load("operations", scenario.headers),
            hpy.importModule("builtins"),
            load(scenario.extension, scenario.headers));
    if (scenario.extension.equals("slots")) {
      // An earlier scenario that differed may have left some in the log.
      evaluator.evaluate("calls()");
    }
    for (String line : scenario.lines) {
      String[] parts = line.split(ARROW, 2);
      String description = scenario.title + ": " + parts[0];
      if (parts.length == 2) {
        comparison.compare(
            description, parts[1], outcomeOf(evaluator, parts[0], line.endsWith(ANY_WORDING)));
        continue;
      }
      try {
        evaluator.evaluate(line);
      } catch (HPyException error) {
        comparison.compare(description, "no error", error.getMessage());
      }
    }
  }

  private String outcomeOf(Evaluator evaluator, String source, boolean anyWording) {
    List<String> parts = new ArrayList<>();
    try {
      parts.add(repr(evaluator.evaluate(source)));
    } catch (HPyException error) {
      String message = ": " + wording(error).replace('\n', ' ');
      parts.add(error.typeName() + (anyWording ? ANY_WORDING : message));
    }
    parts.addAll(takeReports());
    return String.join(" !! ", parts).strip();
  }
}
