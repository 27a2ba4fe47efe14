package io.hpy4j.debug;

import io.hpy4j.HPyRuntime;
import io.hpy4j.internal.embed.RuntimeAccess;
import io.hpy4j.internal.jni.ApiFunction;
import io.hpy4j.internal.trace.CallRecorder;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What one runtime's modules in {@linkplain io.hpy4j.Mode#TRACE trace mode} call. Any thread may
 * use it.
 */
public final class Tracer {
  private final CallRecorder recorder;

  /** The calls of one API function. Their time includes whatever they called in turn. */
  public record Calls(String function, long count, Duration time) {}

  private Tracer(CallRecorder recorder) {
    this.recorder = recorder;
  }

  public static Tracer of(HPyRuntime runtime) {
    return new Tracer(CallRecorder.of(RuntimeAccess.engineOf(runtime)));
  }

  /** The functions that were called, the one with the most time first. */
  public List<Calls> calls() {
    return Arrays.stream(ApiFunction.values())
        .map(
            function ->
                new Calls(
                    function.name(),
                    recorder.count(function),
                    Duration.ofNanos(recorder.nanos(function))))
        .filter(calls -> calls.count() > 0)
        .sorted(Comparator.comparing(Calls::time).reversed())
        .toList();
  }

  /** {@link #calls} as lines of text. */
  public String table() {
    StringBuilder table =
        new StringBuilder(
            String.format(
                Locale.ROOT, "%-38s %12s %12s %12s\n", "function", "calls", "total ms", "ns each"));
    for (Calls calls : calls()) {
      long nanos = calls.time().toNanos();
      table.append(
          String.format(
              Locale.ROOT,
              "%-38s %12d %12.3f %12d\n",
              calls.function(),
              calls.count(),
              nanos / 1e6,
              nanos / calls.count()));
    }
    return table.toString();
  }

  public void reset() {
    recorder.reset();
  }

  /**
   * Sets what gets the name of each API function before it runs, or clears it. A hook's own calls
   * into extensions are counted but not hooked, and what it throws is printed and dropped.
   */
  public Tracer onEnter(@Nullable Consumer<String> hook) {
    recorder.setEnterHook(hook);
    return this;
  }

  /** As {@link #onEnter}, for after the function, whether it succeeded or not. */
  public Tracer onExit(@Nullable Consumer<String> hook) {
    recorder.setExitHook(hook);
    return this;
  }
}
