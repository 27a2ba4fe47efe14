package io.hpy4j.tests.headers;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.hpy4j.HPyException;
import io.hpy4j.HPyObject;
import io.hpy4j.Tuple;
import io.hpy4j.debug.Debugger;
import io.hpy4j.debug.Finding;
import io.hpy4j.debug.FindingKind;
import io.hpy4j.testing.ExtensionTest;
import io.hpy4j.testing.Headers;
import io.hpy4j.testing.JsonLines;
import io.hpy4j.testing.KnownDifferences;
import io.hpy4j.testing.Table;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The helpers that extensions compile in, with every format code: ours, and HPy 0.9's. */
class HelpersTest extends ExtensionTest {
  @ParameterizedTest
  @EnumSource
  void everyCaseGivesWhatItDoesOnCPython(Headers headers) {
    HPyObject probe = load("helpers_probe", headers);
    List<JsonNode> cases =
        JsonLines.read("helpers/cases.jsonl").stream()
            .filter(line -> headers == Headers.OURS || !line.has("oursOnly"))
            .toList();
    assertThat(cases).hasSizeGreaterThan(300);
    KnownDifferences comparison = differencesIn("helpers");
    for (JsonNode line : cases) {
      String call = line.get("call").asText() + line.get("args") + line.get("keywords");
      comparison.compare(call, expected(line), outcome(probe, line));
    }
    assertAsListed(comparison, headers);
    if (headers == Headers.HPY_0_9 && table == Table.DEBUG) {
      // Unlike ours, its HPyErr_Format takes a repr without clearing the error that it replaces.
      assertThat(Debugger.of(hpy).takeFindings())
          .extracting(Finding::kind)
          .containsExactly(FindingKind.ERROR_PENDING);
    }
  }

  private static String expected(JsonNode line) {
    return line.has("repr")
        ? line.get("repr").asText()
        : line.get("raises").asText() + ": " + line.get("message").asText();
  }

  private String outcome(HPyObject probe, JsonNode line) {
    try {
      return repr(
          probe.call(
              line.get("call").asText(),
              JsonLines.arguments(line.get("args"), line.get("keywords"), HelpersTest::value)));
    } catch (HPyException e) {
      return e.typeName() + ": " + wording(e);
    }
  }

  private static Object value(JsonNode node) {
    if (node.has("$bytes")) {
      return node.get("$bytes").asText().getBytes(StandardCharsets.ISO_8859_1);
    }
    if (node.has("$tuple")) {
      return Tuple.of(JsonLines.items(node.get("$tuple")).map(HelpersTest::value).toArray());
    }
    return switch (node.getNodeType()) {
      case ARRAY ->
          JsonLines.items(node)
              .map(HelpersTest::value)
              .collect(Collectors.toCollection(ArrayList::new));
      case OBJECT -> {
        Map<String, Object> dict = new LinkedHashMap<>();
        node.properties()
            .forEach(entry -> dict.put(JsonLines.key(entry.getKey()), value(entry.getValue())));
        yield dict;
      }
      case NUMBER -> node.numberValue();
      case BOOLEAN -> node.booleanValue();
      default -> node.textValue();
    };
  }
}
