package io.hpy4j.internal.graalpy;

/**
 * A Python exception on its way through Java. It has no stack trace, since C often just clears it.
 */
final class Raised extends RuntimeException {
  private final transient Bridge bridge;
  final transient Object exception;

  Raised(Bridge bridge, Object exception) {
    super(null, null, false, false);
    this.bridge = bridge;
    this.exception = exception;
  }

  /** The last line of its traceback. */
  @Override
  public String getMessage() {
    try {
      return bridge.text(Operation.DESCRIBE_EXCEPTION, exception);
    } catch (RuntimeException failure) {
      return "<exception str() failed>";
    }
  }
}
