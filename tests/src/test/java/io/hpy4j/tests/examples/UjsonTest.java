package io.hpy4j.tests.examples;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.hpy4j.Bytes;
import io.hpy4j.HPyException;
import io.hpy4j.HPyFunction;
import io.hpy4j.HPyObject;
import io.hpy4j.Keyword;
import io.hpy4j.Tuple;
import io.hpy4j.internal.benchmarks.Documents;
import io.hpy4j.internal.call.UpcallCounts;
import io.hpy4j.internal.embed.RuntimeAccess;
import io.hpy4j.testing.ExtensionTest;
import io.hpy4j.testing.Headers;
import io.hpy4j.testing.JsonLines;
import io.hpy4j.testing.KnownDifferences;
import io.hpy4j.testing.Table;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class UjsonTest extends ExtensionTest {
  @ParameterizedTest
  @EnumSource
  void agreesWithUjsonOnTheRecordedCorpus(Headers headers) {
    HPyObject ujson = load("ujson", headers);
    List<JsonNode> corpus = JsonLines.read("ujson/corpus.jsonl");
    assertThat(corpus).hasSizeGreaterThan(1000);
    KnownDifferences comparison = differencesIn("ujson");
    for (JsonNode line : casesFor(headers, corpus)) {
      comparison.compare(line.get("name").asText(), expected(line), outcome(ujson, line));
    }
    assertAsListed(comparison, headers);
  }

  @ParameterizedTest
  @EnumSource
  void readsAndWritesJavaStreams(Headers headers) {
    assumeJavaHost("Java streams");
    HPyObject ujson = load("ujson", headers);
    StringWriter text = new StringWriter();

    ujson.call("dump", Map.of("a", new int[] {1, 2}), text, Keyword.of("indent", 1));

    assertThat(text).hasToString("{\n \"a\": [\n  1,\n  2\n ]\n}");
    assertThat(ujson.call("load", new StringReader(text.toString())))
        .isEqualTo(Map.of("a", List.of(1L, 2L)));
  }

  @ParameterizedTest
  @EnumSource
  void decodesTwoThousandRecordsInFewerThanFiftyUpcalls(Headers headers) throws IOException {
    HPyObject ujson = load("ujson", headers);
    String document = Documents.records(2000);
    UpcallCounts upcalls = RuntimeAccess.engineOf(hpy).upcalls();
    long before = upcalls.total();

    Object records = ujson.call("loads", document);

    assertThat(document.length()).isBetween(280_000, 320_000);
    ObjectMapper jackson = new ObjectMapper();
    assertThat(jackson.readTree(jackson.writeValueAsString(records)))
        .isEqualTo(jackson.readTree(document));
    if (table == Table.FAST) {
      assertThat(upcalls.total() - before).isBetween(1L, 49L);
    } else {
      assertThat(upcalls.total() - before).isGreaterThan(50_000);
    }
  }

  @Test
  void floatsReadBackExactlyAndSaturateBeyondTheirRange() {
    HPyObject ujson = load("ujson");
    List<Double> floats =
        new Random(1)
            .longs(500)
            .mapToObj(Double::longBitsToDouble)
            .filter(Double::isFinite)
            .toList();

    assertThat(ujson.call("loads", ujson.call("dumps", floats))).isEqualTo(floats);
    assertThat(ujson.call("loads", "[1.5e999, -1e999, 1.5e-999, -1e-999, 5e-324]"))
        .isEqualTo(
            List.of(
                Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, 0.0, -0.0, Double.MIN_VALUE));
    assertThat(ujson.call("dumps", List.of(-0.0, 1e-4, 9.5e-5, 1e15, 1e16, -1.25e-100)))
        .isEqualTo("[-0.0,0.0001,9.5e-5,1000000000000000.0,1e+16,-1.25e-100]");
  }

  @Test
  void anIndentMayBeAThousandAndNoMore() {
    HPyObject ujson = load("ujson");

    assertThat(ujson.call("dumps", List.of(1), Keyword.of("indent", 1000)))
        .isEqualTo("[\n" + " ".repeat(1000) + "1\n]");
    assertRaises(
        "ValueError: indent must be at most 1000",
        () -> ujson.call("dumps", List.of(1), Keyword.of("indent", 1001)));
  }

  private String outcome(HPyObject ujson, JsonNode line) {
    try {
      return flatten(
          ujson.call(
              line.get("function").asText(),
              JsonLines.arguments(line.get("args"), line.get("kwargs"), this::value)));
    } catch (HPyException e) {
      return e.typeName()
          + (line.path("error").has("message") || line.has("result") ? ": " + wording(e) : "");
    }
  }

  private String expected(JsonNode line) {
    JsonNode error = line.get("error");
    return error == null
        ? flatten(value(line.get("result")))
        : error.get("type").asText()
            + (error.has("message") ? ": " + error.get("message").asText() : "");
  }

  /** A text that also shows the order of keys and the types of numbers, at any depth. */
  private static String flatten(Object root) {
    List<Object> pending = new ArrayList<>(Collections.singleton(root));
    List<Object> flat = new ArrayList<>();
    for (int next = 0; next < pending.size(); next++) {
      Object value = pending.get(next);
      if (value instanceof Map<?, ?> dict) {
        flat.add(List.of("dict", dict.size()));
        pending.addAll(dict.keySet());
        pending.addAll(dict.values());
      } else if (value instanceof List<?> list) {
        flat.add(List.of("list", list.size()));
        pending.addAll(list);
      } else {
        flat.add(describe(value));
      }
    }
    return flat.toString();
  }

  private static String describe(Object leaf) {
    if (leaf instanceof String text) {
      return "str of " + text.length() + " " + text;
    } else if (leaf instanceof Bytes bytes) {
      return "bytes " + HexFormat.of().formatHex(bytes.toByteArray());
    }
    return leaf == null ? "None" : leaf.getClass().getSimpleName() + " " + leaf;
  }

  /** Decodes the format that {@code record_corpus.py} describes. */
  private Object value(JsonNode node) {
    if (node.isArray()) {
      return JsonLines.items(node)
          .map(this::value)
          .collect(Collectors.toCollection(ArrayList::new));
    }
    if (!node.isObject()) {
      return node.isBoolean() ? (Object) node.booleanValue() : node.textValue();
    }
    String tag = node.fieldNames().next();
    JsonNode content = node.get(tag);
    return switch (tag) {
      case "int" -> integer(new BigInteger(content.asText()));
      case "float" -> Double.longBitsToDouble(HexFormat.fromHexDigitsToLong(content.asText()));
      case "bytes" -> HexFormat.of().parseHex(content.asText());
      case "tuple" -> Tuple.of(JsonLines.items(content).map(this::value).toArray());
      case "dict" -> {
        Map<Object, Object> dict = new LinkedHashMap<>();
        content.forEach(pair -> dict.put(value(pair.get(0)), value(pair.get(1))));
        yield dict;
      }
      case "in_lists" -> nest(content, Collections::singletonList);
      case "in_dicts" -> nest(content, inner -> Collections.singletonMap("a", inner));
      case "object" -> {
        Map<String, Object> attributes = new HashMap<>();
        content
            .properties()
            .forEach(attribute -> attributes.put(attribute.getKey(), value(attribute.getValue())));
        yield HPyObject.namespace(attributes);
      }
      case "returns" -> (HPyFunction) (arguments, keywords) -> value(content);
      case "raises" ->
          (HPyFunction)
              (arguments, keywords) -> {
                throw new HPyException(
                    (HPyObject) builtin("RuntimeError").invoke(content.asText()), null);
              };
      default -> throw new AssertionError(tag);
    };
  }

  private static Object integer(BigInteger value) {
    return value.bitLength() < Long.SIZE ? (Object) value.longValue() : value;
  }

  private Object nest(JsonNode depthAndValue, UnaryOperator<Object> wrap) {
    Object value = value(depthAndValue.get(1));
    for (int depth = depthAndValue.get(0).asInt(); depth > 0; depth--) {
      value = wrap.apply(value);
    }
    return value;
  }
}
