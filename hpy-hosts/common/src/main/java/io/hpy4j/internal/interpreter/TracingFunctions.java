package io.hpy4j.internal.interpreter;

import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.interpreter.JavaModule.Arguments;
import io.hpy4j.internal.jni.ApiFunction;
import io.hpy4j.internal.trace.CallRecorder;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** The trace context, as {@code _hpy4j.tracing} offers it. */
final class TracingFunctions {
  private final Host host;

  private TracingFunctions(Engine engine) {
    // A hook is Python code that an API function runs, so it may wait like any other.
    host = engine.host();
  }

  static void defineIn(JavaModule module, Engine engine) {
    TracingFunctions functions = new TracingFunctions(engine);
    CallRecorder recorder = CallRecorder.of(engine);
    module.define("counts", arguments -> functions.table(recorder::count));
    module.define("durations", arguments -> functions.table(recorder::nanos));
    module.defineProcedure(
        "set_enter_hook", arguments -> recorder.setEnterHook(functions.hook(arguments)));
    module.defineProcedure(
        "set_exit_hook", arguments -> recorder.setExitHook(functions.hook(arguments)));
  }

  /** HPy names a function after its member of the context. */
  private Object memberName(String function) {
    return host.newStr(function.replaceFirst("^_?HPy_?", "ctx_"));
  }

  private Object table(ToLongFunction<ApiFunction> measure) {
    Object table = host.newDict();
    for (ApiFunction function : ApiFunction.values()) {
      host.dictPut(table, memberName(function.name()), host.newInt(measure.applyAsLong(function)));
    }
    return table;
  }

  private @Nullable Consumer<String> hook(Arguments arguments) {
    if (arguments.isNone(0)) {
      return null;
    }
    Object hook = arguments.get(0);
    return function -> {
      try {
        host.call(hook, new Object[] {memberName(function)}, Host.NO_KEYWORDS);
      } catch (RuntimeException e) {
        host.writeUnraisable(host.toException(e), hook);
      }
    };
  }
}
