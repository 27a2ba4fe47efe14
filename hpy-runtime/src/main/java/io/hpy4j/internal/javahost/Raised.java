package io.hpy4j.internal.javahost;

import io.hpy4j.HPyException;
import org.jspecify.annotations.Nullable;

/**
 * A Python exception in flight. It has no stack trace, since C often just clears it; {@link
 * Errors#forJava} gives it one on its way out to a Java caller.
 */
final class Raised extends HPyException {
  /** Causes may form a cycle. */
  private static final int LONGEST_CHAIN = 16;

  Raised(ExceptionObject exception) {
    this(exception, 0);
  }

  private Raised(ExceptionObject exception, int depth) {
    super(exception, causeOf(exception, depth));
  }

  static @Nullable Throwable causeOf(ExceptionObject exception, int depth) {
    if (exception.javaCause == null
        && depth < LONGEST_CHAIN
        && exception.field("__cause__") instanceof ExceptionObject cause) {
      return new Raised(cause, depth + 1);
    }
    return exception.javaCause;
  }

  @Override
  @SuppressWarnings("UnsynchronizedOverridesSynchronized") // It touches nothing.
  public Throwable fillInStackTrace() {
    return this;
  }

  @Override
  @SuppressWarnings(
      "OverrideThrowableToString") // Only the class's name changes, to the public one.
  public String toString() {
    return HPyException.class.getName() + ": " + getMessage();
  }
}
