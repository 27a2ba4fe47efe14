package io.hpy4j.internal.benchmarks;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.hpy4j.HPyObject;
import io.hpy4j.HPyRuntime;
import io.hpy4j.Operator;
import io.hpy4j.Tuple;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The workloads on the Java host, each checked once. {@code workloads.py} has their twins. */
final class Workloads {
  private static final int CONSTRAINTS = 100;
  private static final ObjectMapper JACKSON =
      new ObjectMapper().enable(DeserializationFeature.USE_LONG_FOR_INTS);

  /** One operation to time. */
  interface Workload {
    @Nullable Object run() throws IOException;
  }

  private final HPyRuntime hpy;
  private final Path libraries;
  private final Map<String, HPyObject> modules = new HashMap<>();

  Workloads(HPyRuntime hpy, Path libraries) {
    this.hpy = hpy;
    this.libraries = libraries;
  }

  /** The scale multiplies the size of the workloads that have one. */
  Workload named(String row, int scale) throws IOException {
    return switch (row) {
      case "call-0" -> {
        HPyObject nothing = function("workloads", "nothing");
        yield checked(() -> nothing.invoke(), null);
      }
      case "call-2" -> {
        HPyObject add = function("workloads", "add");
        yield checked(() -> add.invoke(20L, 22L), 42L);
      }
      case "tuple" -> {
        HPyObject triple = function("workloads", "triple");
        yield checked(() -> triple.invoke(), Tuple.of(1000L, 500.0, "item"));
      }
      case "instance" -> instance();
      case "fields" -> {
        HPyObject swap = function("workloads", "swap");
        Object pair = function("workloads", "Pair").invoke("left", "right");
        expect(swap.invoke(pair), "right");
        yield checked(() -> swap.invoke(pair), "left");
      }
      case "sum" -> {
        HPyObject total = function("workloads", "total");
        List<Double> numbers = halves(100_000 * scale);
        yield checked(() -> total.invoke(numbers), sumBelow(numbers.size()) / 2);
      }
      case "one-item" -> {
        HPyObject seventh = function("workloads", "seventh");
        List<Double> numbers = halves(10 * scale);
        yield checked(() -> seventh.invoke(numbers), 3.0);
      }
      case "read-back" -> {
        HPyObject readBack = function("workloads", "read_back");
        long count = 1000L * scale;
        yield checked(() -> readBack.invoke(count), sumBelow(count) * 1.5);
      }
      case "kiwisolver" -> layout();
      default -> row.contains(".") ? selfChecking(row) : json(row, scale);
    };
  }

  /** The row is a module and a function, as {@code benchmark.h} describes them. */
  private Workload selfChecking(String row) throws IOException {
    int dot = row.indexOf('.');
    String module = row.substring(0, dot);
    Object input = function(module, "prepare").invoke();
    HPyObject function = function(module, row.substring(dot + 1));
    return checked(() -> function.invoke(input), null);
  }

  private Workload instance() {
    HPyObject point = function("workloads", "Point");
    Double x = 1.5;
    Double y = 2.5;
    expect(object(point.invoke(x, y)).get("y"), y);
    return () -> point.invoke(x, y);
  }

  /** The row is an action and a document: {@code loads-records}. */
  private Workload json(String row, int scale) throws IOException {
    int dash = row.lastIndexOf('-');
    String document = Documents.named(row.substring(dash + 1), scale);
    Object expected = parse(document);
    HPyObject loads = function("ujson", "loads");
    HPyObject dumps = function("ujson", "dumps");
    return switch (row.substring(0, dash)) {
      case "loads" -> checked(() -> loads.invoke(document), expected);
      case "dumps" -> {
        Object value = loads.invoke(document);
        yield checkedJson(() -> dumps.invoke(value), expected);
      }
      case "jackson-loads" -> checked(() -> parse(document), loads.invoke(document));
      case "jackson-dumps" -> checkedJson(() -> JACKSON.writeValueAsString(expected), expected);
      default -> throw new IllegalArgumentException("there is no workload named " + row);
    };
  }

  /** A row of points, each at least 10 beyond the one before, and the first at 5. */
  private Workload layout() throws IOException {
    HPyObject solverType = function("kiwisolver", "Solver");
    HPyObject variableType = function("kiwisolver", "Variable");
    return checked(
        () -> {
          HPyObject solver = object(solverType.invoke());
          HPyObject previous = object(variableType.invoke("x"));
          solver.call("addConstraint", previous.apply(Operator.EQUAL, 5L));
          for (int i = 1; i < CONSTRAINTS; i++) {
            HPyObject next = object(variableType.invoke("x"));
            HPyObject gap = object(next.apply(Operator.SUBTRACT, previous));
            HPyObject doubled = object(gap.apply(Operator.MULTIPLY, 2L));
            solver.call("addConstraint", doubled.apply(Operator.GREATER_OR_EQUAL, 20L));
            previous = next;
          }
          solver.call("updateVariables");
          return previous.call("value");
        },
        5.0 + 10 * (CONSTRAINTS - 1));
  }

  private HPyObject function(String module, String name) {
    HPyObject loaded =
        modules.computeIfAbsent(module, unused -> hpy.load(libraries.resolve(module + ".hpy0.so")));
    return object(loaded.get(name));
  }

  private static HPyObject object(@Nullable Object value) {
    return (HPyObject) requireNonNull(value);
  }

  private static Object parse(String document) throws IOException {
    return JACKSON.readValue(document, Object.class);
  }

  private static List<Double> halves(int count) {
    List<Double> numbers = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      numbers.add(i / 2.0);
    }
    return numbers;
  }

  private static double sumBelow(long count) {
    return count * (count - 1.0) / 2;
  }

  private static Workload checked(Workload workload, @Nullable Object expected) throws IOException {
    expect(workload.run(), expected);
    return workload;
  }

  private static Workload checkedJson(Workload workload, Object expected) throws IOException {
    expect(parse((String) requireNonNull(workload.run())), expected);
    return workload;
  }

  private static void expect(@Nullable Object actual, @Nullable Object expected) {
    if (!Objects.equals(expected, actual)) {
      throw new IllegalStateException("expected %.200s, got %.200s".formatted(expected, actual));
    }
  }
}
