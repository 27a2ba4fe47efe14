package io.hpy4j.tests.debug;

import static org.assertj.core.api.Assertions.assertThat;

import io.hpy4j.HPyException;
import io.hpy4j.HPyObject;
import io.hpy4j.Keyword;
import io.hpy4j.Operator;
import io.hpy4j.Tuple;
import io.hpy4j.debug.Debugger;
import io.hpy4j.debug.Finding;
import io.hpy4j.testing.Headers;
import java.io.StringReader;
import java.io.StringWriter;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FailEachTest extends DebugTest {
  @Test
  void aLoopIsFailedTwiceHoweverLongItIs() {
    HPyObject gallery = load("gallery");
    List<String> outcomes = new ArrayList<>();

    Debugger.ErrorPaths paths =
        debugger.failEach(
            () -> {
              try {
                outcomes.add(((List<?>) gallery.call("failing_leaks")).size() + " items");
              } catch (HPyException e) {
                outcomes.add(e.getMessage());
              }
            });

    assertThat(outcomes)
        .containsExactly(
            "MemoryError: error-path testing made HPyList_New fail",
            "MemoryError: error-path testing made HPyList_Append fail",
            "MemoryError: error-path testing made HPyList_Append fail",
            "1000 items");
    assertThat(paths.failedCalls()).isEqualTo(3);
    assertThat(paths.findings()).singleElement().extracting(Finding::count).isEqualTo(2L);
  }

  @Test
  void aLeakOfTheOrdinaryPathIsNotBlamedOnEveryFailure() {
    HPyObject squares = load("squares");

    List<Finding> findings = debugger.failEach(() -> squares.call("up_to", 3)).findings();

    assertThat(findings)
        .filteredOn(finding -> "HPyLong_FromInt64_t".equals(finding.apiFunction()))
        .singleElement()
        .matches(finding -> finding.failedCall() == null);
    assertThat(findings)
        .filteredOn(finding -> "HPyList_New".equals(finding.apiFunction()))
        .hasSize(2)
        .allMatch(finding -> finding.failedCall() != null);
  }

  @Test
  void ujsonIsClean() {
    HPyObject ujson = load("ujson");
    String document =
        "{\"a\": [1, 2.5, true, null, \"é\\u0000\\ud800\", 123456789012345678901234567890], \"b\": {\"c\": []}}";
    Function<Object, Object> fallback = value -> "unknown";
    Map<Object, Object> value = new LinkedHashMap<>();
    value.put(
        "list",
        Arrays.asList(
            1,
            2.5,
            null,
            BigInteger.TEN.pow(30),
            "\ud800",
            new byte[] {65},
            Tuple.of(1, 2),
            new Object()));
    value.put(
        "objects",
        List.of(
            HPyObject.namespace(Map.of("toDict", (Supplier<Object>) Map::of)),
            HPyObject.namespace(Map.of("__json__", (Supplier<Object>) () -> "1"))));
    value.put("keys", Map.of(1, 2));

    assertClean(
        60,
        () -> ujson.call("loads", document),
        () -> ujson.call("loads", document.getBytes(StandardCharsets.UTF_8)),
        () -> ujson.call("loads", "[1, {\"a\": }]"),
        () -> ujson.call("load", new StringReader(document)),
        () ->
            ujson.call(
                "dumps",
                value,
                Keyword.of("default", fallback),
                Keyword.of("reject_bytes", false),
                Keyword.of("sort_keys", true),
                Keyword.of("indent", 2)),
        () -> ujson.call("dumps", value, Keyword.of("nonsense", 1)),
        () -> ujson.call("dumps", new Object()),
        () ->
            ujson.call(
                "dump",
                List.of("é"),
                new StringWriter(),
                Keyword.of("separators", Tuple.of(",", ":")),
                Keyword.of("ensure_ascii", false)));
  }

  @ParameterizedTest
  @EnumSource
  void kiwisolverIsClean(Headers headers) {
    HPyObject kiwi = hpy.load(headers.extension("kiwisolver"));

    AtomicInteger wholeRuns = new AtomicInteger();
    assertClean(
        30,
        () -> {
          HPyObject x = (HPyObject) kiwi.call("Variable", "x", List.of("context"));
          HPyObject y = (HPyObject) kiwi.call("Variable", "y");
          HPyObject sum =
              (HPyObject)
                  ((HPyObject) x.apply(Operator.MULTIPLY, 2))
                      .apply(Operator.SUBTRACT, y.apply(Operator.TRUE_DIVIDE, 3));
          HPyObject constraint =
              (HPyObject) ((HPyObject) sum.apply(Operator.EQUAL, 10)).apply(Operator.OR, "strong");
          HPyObject rebuilt =
              (HPyObject) kiwi.call("Expression", List.of(kiwi.call("Term", x, 2.0)), 1.0);
          HPyObject solver = (HPyObject) kiwi.call("Solver");
          solver.call("addConstraint", constraint);
          solver.call(
              "addConstraint",
              kiwi.call("Constraint", rebuilt.apply(Operator.NEGATIVE), "<=", "weak"));
          solver.call("addEditVariable", y, "medium");
          solver.call("suggestValue", y, 6);
          solver.call("updateVariables");
          x.call("setName", "renamed");
          List<Object> read =
              List.of(
                  sum.repr(),
                  constraint.repr(),
                  sum.call("terms"),
                  sum.call("value"),
                  constraint.call("expression"),
                  constraint.call("op"),
                  x.call("name"),
                  x.call("context"),
                  solver.call("dumps"));
          assertThat(read).doesNotContainNull();
          solver.call("removeEditVariable", y);
          solver.call("removeConstraint", constraint);
          wholeRuns.incrementAndGet();
          solver.call("removeConstraint", constraint);
        });
    assertThat(wholeRuns).hasPositiveValue();
  }

  private void assertClean(int leastFailedCalls, Runnable... actions) {
    List<Debugger.ErrorPaths> results = Arrays.stream(actions).map(debugger::failEach).toList();
    assertThat(results.stream().flatMap(paths -> paths.findings().stream())).isEmpty();
    assertThat(results.stream().mapToInt(Debugger.ErrorPaths::failedCalls).sum())
        .isGreaterThan(leastFailedCalls);
  }
}
