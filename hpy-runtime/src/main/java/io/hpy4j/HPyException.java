package io.hpy4j;

import static java.util.Objects.requireNonNull;

import io.hpy4j.internal.javahost.JavaHost;
import org.jspecify.annotations.Nullable;

/**
 * A Python exception. If Java code that the extension called threw, that is the {@linkplain
 * #getCause cause}. A callback may throw one of these to raise it in the extension.
 */
public class HPyException extends RuntimeException {
  private final transient HPyObject value;
  private final String typeName;

  /** Kept once known, since computing it may need a runtime that has closed since. */
  private volatile @Nullable String pythonMessage;

  /**
   * Wraps a Python exception.
   *
   * @param value an instance of {@code BaseException}
   */
  public HPyException(HPyObject value, @Nullable Throwable cause) {
    super(null, cause);
    this.value = value;
    this.typeName = value.type().name();
  }

  /**
   * Makes a built-in exception for a callback to throw: {@code HPyException.of("KeyError", key)}.
   *
   * @param arguments as the type takes them, which is usually one message
   * @throws IllegalArgumentException if Python has no exception of that name
   */
  public static HPyException of(String typeName, @Nullable Object @Nullable ... arguments) {
    HPyType type = JavaHost.exceptionType(typeName);
    return new HPyException((HPyObject) requireNonNull(type.invoke(arguments)), null);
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
    return typeName;
  }

  /** Python's {@code str} of the exception, which may be empty. It never throws. */
  public String pythonMessage() {
    String message = pythonMessage;
    if (message == null) {
      try {
        message = value.toString();
      } catch (RuntimeException | StackOverflowError failure) {
        return "<exception str() failed>";
      }
      pythonMessage = message;
    }
    return message;
  }

  /** The type's name and the message, as the last line of a Python traceback has them. */
  @Override
  public String getMessage() {
    String message = pythonMessage();
    return message.isEmpty() ? typeName : typeName + ": " + message;
  }
}
