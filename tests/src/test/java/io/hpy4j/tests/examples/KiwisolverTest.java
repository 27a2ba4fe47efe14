package io.hpy4j.tests.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.hpy4j.HPyObject;
import io.hpy4j.Operator;
import io.hpy4j.Tuple;
import io.hpy4j.examples.Layout;
import io.hpy4j.testing.ExtensionTest;
import io.hpy4j.testing.Headers;
import io.hpy4j.testing.JsonLines;
import io.hpy4j.testing.KnownDifferences;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Replays the original's answers. record_systems.py, beside the extension, gives the formats. */
class KiwisolverTest extends ExtensionTest {
  private static final List<JsonNode> SYSTEMS = JsonLines.read("kiwisolver/systems.jsonl");
  private static final List<JsonNode> OPERATORS = JsonLines.read("kiwisolver/operators.jsonl");

  @ParameterizedTest
  @EnumSource(Headers.class)
  void findsTheOnlyOptimumOfEachRecordedSystem(Headers headers) {
    HPyObject kiwi = load("kiwisolver", headers);

    assertThat(SYSTEMS).hasSize(200);
    assertThat(sample(SYSTEMS)).allSatisfy(system -> new Replay(kiwi, system).run());
  }

  @ParameterizedTest
  @EnumSource(Headers.class)
  void operatorsAndErrorsAreTheOriginals(Headers headers) {
    HPyObject kiwi = load("kiwisolver", headers);
    HPyObject operations = load("operations");
    HPyObject builtins = hpy.importModule("builtins");

    KnownDifferences comparison = differencesIn("kiwisolver");
    for (JsonNode recorded : casesFor(headers, OPERATORS)) {
      String outcome = "agrees";
      try {
        new KiwisolverExpression(kiwi, operations, builtins).check(recorded);
      } catch (AssertionError difference) {
        outcome = difference.getMessage();
      }
      comparison.compare(recorded.get("source").asText(), "agrees", outcome);
    }
    assertAsListed(comparison, headers);
  }

  /** Each system has three required constraints for each variable, and all meet in one point. */
  @ParameterizedTest
  @ValueSource(ints = {543, 640, 777})
  void roundingDoesNotMakeItRefuseAFeasibleSystem(int seed) {
    HPyObject kiwi = load("kiwisolver");
    HPyObject solver = (HPyObject) kiwi.call("Solver");
    Random random = new Random(seed);
    int[] point = random.ints(20, -100, 101).toArray();
    List<HPyObject> variables = new ArrayList<>();
    for (int i = 0; i < point.length; i++) {
      variables.add((HPyObject) kiwi.call("Variable"));
      Object distance = variables.get(i).apply(Operator.ADD, random.nextInt(1001) - 500);
      solver.call("addConstraint", kiwi.call("Constraint", distance, "==", Math.pow(1000, i % 3)));
    }
    for (int row = 0; row < 3 * point.length; row++) {
      List<Object> terms = new ArrayList<>();
      int constant = 0;
      for (int i = 0; i < point.length; i++) {
        int coefficient = random.nextInt(11) - 5;
        terms.add(kiwi.call("Term", variables.get(i), coefficient));
        constant -= coefficient * point[i];
      }
      Object sum = kiwi.call("Expression", terms, constant);
      solver.call("addConstraint", kiwi.call("Constraint", sum, row % 8 == 0 ? "==" : ">="));
    }
    solver.call("addEditVariable", variables.get(0), "strong");
    for (int drag = 0; drag < 10; drag++) {
      solver.call("suggestValue", variables.get(0), random.nextInt(1801) - 900);
    }
    solver.call("updateVariables");

    for (int i = 0; i < point.length; i++) {
      assertThat((Double) variables.get(i).call("value")).isCloseTo(point[i], within(1e-6));
    }
  }

  private HPyObject subclass(HPyObject kiwi, String base, Map<String, Object> members) {
    return (HPyObject)
        builtin("type").invoke("My" + base, Tuple.copyOf(List.of(kiwi.get(base))), members);
  }

  @Test
  void subclassesKeepTheirOwnAttributesAndTakePartInASolution() {
    HPyObject kiwi = load("kiwisolver");
    HPyObject x = (HPyObject) subclass(kiwi, "Variable", Map.of("unit", "px")).invoke("x");
    x.set("owner", "window");
    HPyObject term = (HPyObject) subclass(kiwi, "Term", Map.of()).invoke(x, 2);
    Object sum = subclass(kiwi, "Expression", Map.of()).invoke(List.of(term), -10);
    Object constraint = subclass(kiwi, "Constraint", Map.of()).invoke(sum, "==");
    HPyObject solver = (HPyObject) subclass(kiwi, "Solver", Map.of()).invoke();

    solver.call("addConstraint", constraint);
    System.gc();
    solver.call("updateVariables");

    assertThat(List.of(x.call("value"), x.get("unit"), x.get("owner")))
        .containsExactly(5.0, "px", "window");
    assertThat(term.call("variable")).isSameAs(x);
    assertThat(x.apply(Operator.ADD, term)).hasToString("1 * x + 2 * x + 0");
    assertThat(raised(() -> solver.call("addConstraint", constraint)).value().get("args"))
        .isEqualTo(List.of(constraint));
  }

  @Test
  void theLayoutExampleSharesOutTheWindow() {
    assumeJavaHost("typed views");
    Layout layout = new Layout(load("kiwisolver"));

    assertThat(layout.resize(1000)).isEqualTo(new Layout.Widths(1000, 250, 740));
    assertThat(layout.resize(500)).isEqualTo(new Layout.Widths(500, 150, 340));
    assertThat(layout.resize(300)).isEqualTo(new Layout.Widths(460, 150, 300));
  }

  private static final class Replay {
    private final HPyObject kiwi;
    private final JsonNode system;
    private final HPyObject solver;
    private final List<HPyObject> variables;
    private final Map<Integer, Object> constraints = new HashMap<>();

    Replay(HPyObject kiwi, JsonNode system) {
      this.kiwi = kiwi;
      this.system = system;
      solver = (HPyObject) kiwi.call("Solver");
      variables =
          IntStream.range(0, system.get("variables").asInt())
              .mapToObj(index -> (HPyObject) kiwi.call("Variable", "v" + index))
              .toList();
    }

    void run() {
      system.get("steps").forEach(this::take);
    }

    private void take(JsonNode step) {
      int subject = step.get(1).asInt();
      switch (step.get(0).asText()) {
        case "add" -> add(step);
        case "refuse" ->
            assertThat(raised(() -> add(step)).typeName()).isEqualTo("UnsatisfiableConstraint");
        case "remove" -> solver.call("removeConstraint", constraints.remove(subject));
        case "edit" ->
            solver.call("addEditVariable", variables.get(subject), step.get(2).asDouble());
        case "unedit" -> solver.call("removeEditVariable", variables.get(subject));
        case "suggest" ->
            solver.call("suggestValue", variables.get(subject), step.get(2).asDouble());
        case "check" -> check(step.get(1));
        default -> throw new AssertionError("unknown step " + step);
      }
    }

    private void add(JsonNode step) {
      List<Object> terms = new ArrayList<>();
      for (int index = 0; index < variables.size(); index++) {
        double coefficient = step.get(2).get(index).asDouble();
        if (coefficient != 0) {
          terms.add(kiwi.call("Term", variables.get(index), coefficient));
        }
      }
      Object expression = kiwi.call("Expression", terms, step.get(3).asDouble());
      Object constraint =
          kiwi.call("Constraint", expression, step.get(4).asText(), step.get(5).asDouble());
      solver.call("addConstraint", constraint);
      constraints.put(step.get(1).asInt(), constraint);
    }

    private void check(JsonNode values) {
      solver.call("updateVariables");
      for (int index = 0; index < variables.size(); index++) {
        assertThat((Double) variables.get(index).call("value"))
            .as("v%d of seed %s", index, system.get("seed"))
            .isCloseTo(values.get(index).asDouble(), within(1e-6));
      }
    }
  }
}
