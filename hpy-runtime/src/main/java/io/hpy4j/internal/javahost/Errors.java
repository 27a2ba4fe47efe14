package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.javahost.Values.typeNameOf;
import static java.util.Objects.requireNonNull;

import io.hpy4j.HPyException;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.text.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** Makes the host's own errors, and converts between Python's exceptions and Java's. */
final class Errors {
  private Errors() {}

  static ExceptionObject make(Constant type, String message) {
    return new ExceptionObject(ExceptionTypes.of(type), TupleValue.wrap(message));
  }

  static RuntimeException raise(Constant type, String message) {
    return new Raised(make(type, message));
  }

  static RuntimeException raise(Constant type, String message, Throwable cause) {
    ExceptionObject exception = make(type, message);
    exception.javaCause = cause;
    return new Raised(exception);
  }

  static RuntimeException typeError(String message) {
    return raise(Constant.TypeError, message);
  }

  static RuntimeException valueError(String message) {
    return raise(Constant.ValueError, message);
  }

  static RuntimeException valueError(InvalidInputException refusal) {
    return valueError(requireNonNull(refusal.getMessage()));
  }

  static RuntimeException overflowError(String message) {
    return raise(Constant.OverflowError, message);
  }

  static RuntimeException indexError(String message) {
    return raise(Constant.IndexError, message);
  }

  static RuntimeException attributeError(String message) {
    return raise(Constant.AttributeError, message);
  }

  static RuntimeException zeroDivision(String message) {
    return raise(Constant.ZeroDivisionError, message);
  }

  static RuntimeException noMemory() {
    return new Raised(memoryError());
  }

  private static ExceptionObject memoryError() {
    return new ExceptionObject(ExceptionTypes.of(Constant.MemoryError), TupleValue.EMPTY);
  }

  /** A user's list, map or array has refused a change. */
  static RuntimeException unchangeable(@Nullable Object container, RuntimeException refusal) {
    String javaClass = requireNonNull(container).getClass().getTypeName();
    return raise(
        Constant.TypeError,
        "this "
            + typeNameOf(container)
            + " is a Java "
            + javaClass
            + ", which does not allow that change",
        refusal);
  }

  static boolean matches(HPyException error, Constant type) {
    return error.value() instanceof ExceptionObject exception
        && exception.type.isSubtypeOf(ExceptionTypes.of(type));
  }

  static void rethrowUnless(HPyException error, Constant type) {
    if (!matches(error, type)) {
      throw error;
    }
  }

  /** As {@link Host#toException}. */
  static ExceptionObject toException(Throwable thrown) {
    if (thrown instanceof HPyException error
        && error.value() instanceof ExceptionObject exception) {
      if (!(error instanceof Raised)
          && exception.javaCause == null
          && !(error.getCause() instanceof Raised)) {
        exception.javaCause = error.getCause();
      }
      return exception;
    } else if (thrown instanceof StackOverflowError) {
      return make(Constant.RecursionError, "maximum recursion depth exceeded");
    } else if (thrown instanceof OutOfMemoryError) {
      return memoryError();
    }
    ExceptionObject exception = make(Constant.RuntimeError, thrown.toString());
    exception.javaCause = thrown;
    return exception;
  }

  /** The exception for a Java caller, with that caller's stack trace. */
  static HPyException forJava(Throwable thrown) {
    return forJava(toException(thrown));
  }

  static HPyException forJava(ExceptionObject exception) {
    HPyException error = new HPyException(exception, Raised.causeOf(exception, 0));
    // The message may need the runtime, which is often closed by the time that anyone reads it.
    error.pythonMessage();
    return error;
  }
}
