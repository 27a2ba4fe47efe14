package io.hpy4j;

import org.jspecify.annotations.Nullable;

/**
 * A Python exception. If Java code that the extension called threw, that is the {@linkplain
 * #getCause cause}. A callback may throw one of these to raise it in the extension.
 */
public class HPyException extends RuntimeException {
  private final transient HPyObject value;

  /**
   * Wraps a Python exception.
   *
   * @param value an instance of {@code BaseException}
   */
  public HPyException(HPyObject value, @Nullable Throwable cause) {
    super(null, cause);
    this.value = value;
  }

  /** The exception object, with its {@code args} and other attributes. */
  public HPyObject value() {
    return value;
  }

  public HPyType type() {
    return value.type();
  }

  /** The name of its type, such as {@code ValueError}. */
  public String typeName() {
    return type().name();
  }

  /** Python's {@code str} of the exception, which may be empty. */
  public String pythonMessage() {
    return value.toString();
  }

  /** The type's name and the message, as the last line of a Python traceback has them. */
  @Override
  public String getMessage() {
    String message = pythonMessage();
    return message.isEmpty() ? typeName() : typeName() + ": " + message;
  }
}
