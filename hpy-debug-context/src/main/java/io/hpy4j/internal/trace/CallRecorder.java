package io.hpy4j.internal.trace;

import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.jni.ApiFunction;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One runtime's counts, times and hooks. Atomic, since two functions begin or end without the lock.
 */
@SuppressWarnings("EnumOrdinal") // Arrays keep the cost of tracing low.
public final class CallRecorder {
  private static final int FUNCTIONS = ApiFunction.values().length;

  private final AtomicLongArray counts = new AtomicLongArray(FUNCTIONS);
  private final AtomicLongArray nanos = new AtomicLongArray(FUNCTIONS);
  private final Set<Thread> threadsInHooks = ConcurrentHashMap.newKeySet();
  private volatile @Nullable Consumer<String> enterHook;
  private volatile @Nullable Consumer<String> exitHook;

  private CallRecorder() {}

  public static CallRecorder of(Engine engine) {
    return engine.attachment(CallRecorder.class, unused -> new CallRecorder());
  }

  /** Gives the time to pass to {@link #exit}. */
  long enter(ApiFunction function) {
    counts.incrementAndGet(function.ordinal());
    run(enterHook, function);
    return System.nanoTime();
  }

  void exit(ApiFunction function, long started) {
    nanos.addAndGet(function.ordinal(), System.nanoTime() - started);
    run(exitHook, function);
  }

  private void run(@Nullable Consumer<String> hook, ApiFunction function) {
    if (hook != null && threadsInHooks.add(Thread.currentThread())) {
      try {
        hook.accept(function.name());
      } catch (RuntimeException e) {
        // Watching a call must not change what it does.
        System.err.println("Exception ignored in the trace hook for " + function + ": " + e);
      } finally {
        threadsInHooks.remove(Thread.currentThread());
      }
    }
  }

  public long count(ApiFunction function) {
    return counts.get(function.ordinal());
  }

  public long nanos(ApiFunction function) {
    return nanos.get(function.ordinal());
  }

  public void reset() {
    for (int i = 0; i < FUNCTIONS; i++) {
      counts.set(i, 0);
      nanos.set(i, 0);
    }
  }

  public void setEnterHook(@Nullable Consumer<String> hook) {
    enterHook = hook;
  }

  public void setExitHook(@Nullable Consumer<String> hook) {
    exitHook = hook;
  }
}
