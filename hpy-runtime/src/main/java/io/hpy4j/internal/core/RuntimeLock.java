package io.hpy4j.internal.core;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * The global lock that extensions assume. It is reentrant, and runtimes may share it.
 *
 * <p>Every call takes it, so it uses one memory fence where {@link ReentrantLock} uses up to three:
 * the owner is a number, which needs no barrier of the collector, and a release has no fence. A
 * release may therefore miss a thread that is just starting to wait, so that thread soon looks
 * again.
 */
public final class RuntimeLock {
  /** For all runtimes that share the static data of libraries. */
  public static final RuntimeLock SHARED = new RuntimeLock();

  private static final long NOBODY = 0;
  private static final long FIRST_WAIT_NANOS = 50_000;
  private static final long LATER_WAIT_NANOS = 100_000_000;
  private static final VarHandle OWNER;

  static {
    try {
      OWNER = MethodHandles.lookup().findVarHandle(RuntimeLock.class, "owner", long.class);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }

  /** Waiting threads line up here, so that only one competes for the lock. */
  private final ReentrantLock line = new ReentrantLock();

  private volatile @Nullable Thread firstInLine;
  private volatile long owner;
  private int holds;

  public void acquire() {
    long self = Thread.currentThread().getId();
    if (owner == self) {
      holds++;
      return;
    }
    if (!OWNER.compareAndSet(this, NOBODY, self)) {
      await(self);
    }
    holds = 1;
  }

  private void await(long self) {
    boolean interrupted = false;
    line.lock();
    try {
      firstInLine = Thread.currentThread();
      long wait = FIRST_WAIT_NANOS;
      while (!OWNER.compareAndSet(this, NOBODY, self)) {
        LockSupport.parkNanos(this, wait);
        wait = LATER_WAIT_NANOS;
        interrupted |= Thread.interrupted();
      }
    } finally {
      firstInLine = null;
      line.unlock();
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  public void release() {
    if (holds() == 0) {
      throw new IllegalMonitorStateException("this thread does not hold the runtime's lock");
    }
    if (--holds == 0) {
      OWNER.setRelease(this, NOBODY);
      Thread waiter = firstInLine;
      if (waiter != null) {
        LockSupport.unpark(waiter);
      }
    }
  }

  /** How many times this thread holds it. */
  public int holds() {
    return owner == Thread.currentThread().getId() ? holds : 0;
  }

  /** Whether another thread is waiting for it. */
  public boolean isWanted() {
    return firstInLine != null;
  }

  boolean isNested() {
    return holds() > 1;
  }
}
