package io.hpy4j.internal.call;

import java.util.function.BooleanSupplier;

/**
 * Keeps other threads from taking a lock that one thread has released. It serves an operation that
 * must be atomic unless it runs user code, where finding that out is slow. Only a thread that has
 * waited for a while asks, and it goes ahead if the answer is yes.
 */
public final class Claim {
  final long thread;

  /** It is asked without the lock, on any thread. */
  private final BooleanSupplier mayRunUserCode;

  Claim(long thread, BooleanSupplier mayRunUserCode) {
    this.thread = thread;
    this.mayRunUserCode = mayRunUserCode;
  }

  boolean isUnfounded() {
    try {
      return mayRunUserCode.getAsBoolean();
    } catch (RuntimeException cannotTell) {
      return true;
    }
  }
}
