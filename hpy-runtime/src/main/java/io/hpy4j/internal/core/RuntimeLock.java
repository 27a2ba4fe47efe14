package io.hpy4j.internal.core;

import java.util.concurrent.locks.ReentrantLock;

/** The global lock that extensions assume. It is reentrant, and runtimes may share it. */
public final class RuntimeLock {
  /** For all runtimes that share the static data of libraries. */
  public static final RuntimeLock SHARED = new RuntimeLock();

  private final ReentrantLock lock = new ReentrantLock();

  public void acquire() {
    lock.lock();
  }

  public void release() {
    lock.unlock();
  }

  /** How many times this thread holds it. */
  public int holds() {
    return lock.getHoldCount();
  }

  /** Whether another thread is waiting for it. */
  public boolean isWanted() {
    return lock.hasQueuedThreads();
  }

  boolean isNested() {
    return holds() > 1;
  }
}
