package io.hpy4j.internal.call;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Where threads wait for a {@link RuntimeLock}. They line up, so that a release has one to wake. A
 * release may miss a thread that is just starting to wait, so each soon looks again.
 */
final class WaitingLine {
  private static final long FIRST_WAIT_NANOS = 50_000;
  private static final long LATER_WAIT_NANOS = 100_000_000;
  private static final long LEAST_WAIT_IN_LINE_NANOS = 1_000_000;

  /** A thread whose waits have grown to this looks for what holds it up. */
  private static final long LONG_WAIT_NANOS = 2_000_000;

  /** One thread's attempts to take the lock. */
  interface Attempt {
    boolean tryTake();

    /** Sets aside a claim that is unfounded. */
    void questionClaim(boolean hasWaitedLong);

    /** The id of the thread that holds the lock, or 0. */
    long holder();
  }

  private final ReentrantLock line = new ReentrantLock();
  private final Set<MonitorFinder> finders =
      Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

  private volatile @Nullable Thread first;

  void addWeakly(MonitorFinder finder) {
    finders.add(finder);
  }

  /**
   * A thread also tries for itself while it waits in line. The first there may be a virtual thread
   * that cannot run, because those behind it are inside C and so hold every carrier.
   */
  void await(Attempt attempt) {
    boolean interrupted = false;
    boolean isFirst = false;
    Object monitor = null;
    try {
      long wait = FIRST_WAIT_NANOS;
      while (!attempt.tryTake()) {
        attempt.questionClaim(wait >= LONG_WAIT_NANOS);
        if (wait >= LONG_WAIT_NANOS) {
          Object needed = monitorNeededBy(attempt.holder());
          monitor = needed != null ? needed : monitor;
        }
        try {
          if (monitor != null) {
            giveUpBriefly(monitor);
          } else if (isFirst) {
            LockSupport.parkNanos(this, wait);
          } else if (line.tryLock(wait + LEAST_WAIT_IN_LINE_NANOS, TimeUnit.NANOSECONDS)) {
            isFirst = true;
            first = Thread.currentThread();
            wait = FIRST_WAIT_NANOS;
            continue;
          }
        } catch (InterruptedException e) {
          interrupted = true;
        }
        wait = Math.min(4 * wait, LATER_WAIT_NANOS);
        interrupted |= Thread.interrupted();
      }
    } finally {
      if (isFirst) {
        first = null;
        line.unlock();
      }
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private @Nullable Object monitorNeededBy(long holder) {
    if (holder != 0 && !finders.isEmpty()) {
      for (MonitorFinder finder : List.copyOf(finders)) {
        Object monitor = finder.findMonitorNeededBy(holder);
        if (monitor != null) {
          return monitor;
        }
      }
    }
    return null;
  }

  @SuppressWarnings("WaitNotInLoop") // The caller has the loop, and already holds the monitor.
  private static void giveUpBriefly(Object monitor) throws InterruptedException {
    monitor.wait(1);
  }

  void wakeFirst() {
    Thread waiter = first;
    if (waiter != null) {
      LockSupport.unpark(waiter);
    }
  }

  boolean isEmpty() {
    return first == null;
  }
}
