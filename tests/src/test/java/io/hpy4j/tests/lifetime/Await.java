package io.hpy4j.tests.lifetime;

import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Waits for conditions that another thread, or the collector, brings about. */
public final class Await {
  private static final long PATIENCE_NANOS = TimeUnit.MINUTES.toNanos(1);
  private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(1);

  private Await() {}

  public static void until(BooleanSupplier condition) {
    if (!holdsWithin(PATIENCE_NANOS, condition)) {
      throw new AssertionError("the condition did not come true within a minute");
    }
  }

  /** Runs the collector, again and again if need be. */
  public static void collection(BooleanSupplier condition) {
    until(
        () -> {
          System.gc();
          return holdsWithin(10 * POLL_NANOS, condition);
        });
  }

  private static boolean holdsWithin(long nanos, BooleanSupplier condition) {
    for (long start = System.nanoTime(); System.nanoTime() - start < nanos; ) {
      if (condition.getAsBoolean()) {
        return true;
      }
      LockSupport.parkNanos(POLL_NANOS);
    }
    return condition.getAsBoolean();
  }

  public static <T> Future<T> inThread(Callable<T> task) {
    return inThread(0, task);
  }

  public static <T> Future<T> inThread(long stackBytes, Callable<T> task) {
    FutureTask<T> future = new FutureTask<>(task);
    Thread thread = new Thread(null, future, "test", stackBytes);
    thread.setDaemon(true);
    thread.start();
    return future;
  }
}
