package io.hpy4j.internal.benchmarks;

import static java.util.Objects.requireNonNull;

import io.hpy4j.HPyException;
import io.hpy4j.HPyObject;
import io.hpy4j.HPyRuntime;
import io.hpy4j.Operator;
import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.embed.RuntimeAccess;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A runtime, and the mixed work that threads do in it. Every result is checked. */
final class SoakedRuntime {
  private static final String DOCUMENT = Documents.records(20);

  private final HPyRuntime hpy;
  private final HPyObject soak;
  private final HPyObject ujson;
  private final HPyObject kiwisolver;

  SoakedRuntime(HPyRuntime.Builder builder, Path libraries) {
    hpy = builder.searchPath(libraries).build();
    soak = hpy.importModule("soak");
    ujson = hpy.importModule("ujson");
    kiwisolver = hpy.importModule("kiwisolver");
  }

  void work() {
    Object records = ujson.call("loads", DOCUMENT);
    UnaryOperator<@Nullable Object> reenter = text -> ujson.call("loads", text);
    expect(records, make(soak, "Caller", reenter).call("run", ujson.call("dumps", records)));
    expect("JSONDecodeError", typeRaisedBy(() -> make(soak, "Caller", reenter).call("run", "[1,")));
    UnaryOperator<@Nullable Object> refuse =
        unused -> {
          throw new ArithmeticException("from the callback");
        };
    expect("RuntimeError", typeRaisedBy(() -> make(soak, "Caller", refuse).call("run", 1)));

    HPyObject solver = make(kiwisolver, "Solver");
    HPyObject width = make(kiwisolver, "Variable", "width");
    width.call("setContext", List.of(width, solver));
    solver.call("addConstraint", width.apply(Operator.EQUAL, 40));
    solver.call("updateVariables");
    expect(40.0, width.call("value"));
  }

  /** Closes from inside a call, while other threads may be in calls of their own. */
  void closeDuringACall() {
    UnaryOperator<@Nullable Object> closing =
        argument -> {
          hpy.close();
          return argument;
        };
    expect("last", make(soak, "Caller", closing).call("run", "last"));
  }

  /** No call may be in progress. */
  long openHandles() {
    Engine engine = RuntimeAccess.engineOf(hpy);
    return engine.calls().locked(engine.handles()::openCount);
  }

  long ask(String gauge) {
    return (Long) requireNonNull(soak.call(gauge));
  }

  private static HPyObject make(HPyObject module, String type, Object... arguments) {
    return (HPyObject) requireNonNull(module.call(type, arguments));
  }

  private static String typeRaisedBy(Runnable action) {
    try {
      action.run();
      return "nothing";
    } catch (HPyException error) {
      return error.typeName();
    }
  }

  private static void expect(@Nullable Object expected, @Nullable Object actual) {
    if (!Objects.equals(expected, actual)) {
      throw new AssertionError("expected %.200s, got %.200s".formatted(expected, actual));
    }
  }
}
