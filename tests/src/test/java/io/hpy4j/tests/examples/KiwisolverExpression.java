package io.hpy4j.tests.examples;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.hpy4j.HPyException;
import io.hpy4j.HPyObject;
import io.hpy4j.HPyType;
import io.hpy4j.Tuple;
import io.hpy4j.testing.JsonLines;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Evaluates one case of operators.jsonl, with each operator carried out by operations.c. */
final class KiwisolverExpression {
  private final HPyObject kiwi;
  private final HPyObject operations;
  private final HPyObject builtins;
  private final Map<String, Object> names = new HashMap<>();

  KiwisolverExpression(HPyObject kiwi, HPyObject operations, HPyObject builtins) {
    this.builtins = builtins;
    this.kiwi = kiwi;
    this.operations = operations;
    List.of("x", "y").forEach(name -> names.put(name, kiwi.call("Variable", name)));
  }

  void check(JsonNode recorded) {
    JsonNode expected = recorded.get("expect");
    Object value = null;
    try {
      for (JsonNode step : recorded.get("steps")) {
        value = evaluate(step);
      }
    } catch (HPyException error) {
      assertThat(error.typeName()).as("%s", error).isEqualTo(expected.path("error").asText());
      if (!expected.get("fromHost").asBoolean()) {
        assertThat(error.pythonMessage()).isEqualTo(expected.get("message").asText());
      }
      return;
    }
    assertThat(((HPyType) builtins.call("type", new Object[] {value})).name())
        .isEqualTo(expected.path("type").asText());
    if (expected.has("repr")) {
      assertThat(builtins.call("repr", new Object[] {value}))
          .isEqualTo(expected.get("repr").asText());
    } else {
      checkConstraint((HPyObject) value, expected);
    }
  }

  private static void checkConstraint(HPyObject constraint, JsonNode expected) {
    HPyObject expression = (HPyObject) constraint.call("expression");
    Map<Object, Object> terms = new HashMap<>();
    for (Object item : (List<?>) expression.call("terms")) {
      HPyObject term = (HPyObject) item;
      terms.put(((HPyObject) term.call("variable")).call("name"), term.call("coefficient"));
    }
    Map<Object, Object> expectedTerms = new HashMap<>();
    expected
        .get("terms")
        .forEachEntry((name, factor) -> expectedTerms.put(name, factor.asDouble()));

    assertThat(terms).isEqualTo(expectedTerms);
    assertThat(expression.call("constant")).isEqualTo(expected.get("constant").asDouble());
    assertThat(constraint.call("op")).isEqualTo(expected.get("op").asText());
    assertThat(constraint.call("strength")).isEqualTo(expected.get("strength").asDouble());
    assertThat(constraint.call("violated")).isEqualTo(expected.get("violated").asBoolean());
  }

  private Object evaluate(JsonNode node) {
    String text = node.path(1).asText();
    return switch (node.get(0).asText()) {
      case "none" -> null;
      case "bool" -> node.get(1).asBoolean();
      case "str" -> text;
      case "int" -> new BigInteger(text);
      case "float" -> Double.parseDouble(text);
      case "list" -> evaluateEach(node.get(1));
      case "tuple" -> Tuple.copyOf(evaluateEach(node.get(1)));
      case "name" -> names.containsKey(text) ? names.get(text) : kiwi.get(text);
      case "let" -> names.put(text, evaluate(node.get(2)));
      case "attribute" ->
          operations.call("binary", ".", evaluate(node.get(1)), node.get(2).asText());
      case "call" ->
          ((HPyObject) evaluate(node.get(1)))
              .invoke(JsonLines.arguments(node.get(2), node.get(3), this::evaluate));
      case "unary" -> operations.call("unary", text, evaluate(node.get(2)));
      case "binary", "compare" ->
          operations.call("binary", text, evaluate(node.get(2)), evaluate(node.get(3)));
      default -> throw new AssertionError("unknown node " + node);
    };
  }

  private List<Object> evaluateEach(JsonNode nodes) {
    return JsonLines.items(nodes).map(this::evaluate).toList();
  }
}
