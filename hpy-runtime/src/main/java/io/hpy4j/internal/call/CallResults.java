package io.hpy4j.internal.call;

import static java.util.Objects.requireNonNull;

import io.hpy4j.internal.handles.HandleTable;
import io.hpy4j.internal.handles.PendingError;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.host.UnaryOperation;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.jni.Crossing;
import io.hpy4j.internal.jni.Handle;
import io.hpy4j.internal.jni.RuntimeState;
import io.hpy4j.internal.jni.Signature.Returns;
import org.jspecify.annotations.Nullable;

/**
 * Turns what a function of an extension returned, and any error it left, into a result or a throw.
 */
public final class CallResults {
  private final Host host;
  private final RuntimeState state;
  private final HandleTable handles;
  private final PendingError error;

  public CallResults(Host host, RuntimeState state, HandleTable handles, PendingError error) {
    this.host = host;
    this.state = state;
    this.handles = handles;
    this.error = error;
  }

  /** For a last word of a {@link Crossing} that is not itself the result. */
  @Nullable Object takeReported(NativeFunction function, long word) {
    switch (Crossing.outcome(word)) {
      case Crossing.NO_STACK -> {
        handles.catchUp();
        throw host.error(Constant.RecursionError, PendingError.STACK_NEARLY_FULL);
      }
      case Crossing.NO_MEMORY -> {
        handles.catchUp();
        throw new OutOfMemoryError("cannot allocate the native memory for a call");
      }
      case Crossing.KEPT_LOANS -> function.banLoans();
      default -> {}
    }
    return take(function, Crossing.result(word));
  }

  /** Brings the handles up to date first, and closes a handle that was returned. */
  @Nullable Object take(NativeFunction function, long returned) {
    try {
      handles.catchUp();
      handles.reportLostWrite();
    } catch (RuntimeException | Error e) {
      handles.forgetLostWrite();
      discard(function, returned);
      throw e;
    }
    Returns returns = function.returns();
    boolean failed =
        returns == Returns.NOTHING ? error.isSet() : returns.isFailure(returned, error.isSet());
    if (failed || error.isSet()) {
      throw failure(function, returned, failed);
    }
    return switch (returns) {
      case OBJECT -> takeObject(function, returned);
      case TRUTH -> host.newBool(returned != 0);
      case LENGTH, HASH -> host.newInt(returned);
      case STATUS, ZERO, NOTHING -> host.constant(Constant.None);
    };
  }

  private @Nullable Object takeObject(NativeFunction function, @Handle long handle) {
    try {
      Object result = handles.find(handle);
      if (result == Host.ABSENT) {
        throw host.error(
            Constant.SystemError, function.name() + " returned a handle that is not open");
      }
      return result;
    } finally {
      handles.close(handle);
    }
  }

  private RuntimeException failure(NativeFunction function, long returned, boolean failed) {
    // The function may not have run at all, and a void API function has no other way to say so.
    boolean outOfStack = state.error() == RuntimeState.STACK_EXHAUSTED;
    Object exception = error.take();
    discard(function, returned);
    if (exception == null) {
      String value = function.returns() == Returns.OBJECT ? "NULL" : Long.toString(returned);
      return host.error(
          Constant.SystemError,
          function.name() + " returned " + value + " without setting an exception");
    }
    if (failed || outOfStack) {
      return host.toThrowable(exception);
    }
    Object complaint =
        host.toException(
            host.error(
                Constant.SystemError,
                function.name()
                    + " returned a result with an exception set: "
                    + describe(exception)));
    host.setCause(complaint, exception);
    return host.toThrowable(complaint);
  }

  /** Java's stack traces, Jython's and the command line do not show a {@code __cause__}. */
  private String describe(Object exception) {
    String type = host.typeNameOf(exception);
    try {
      String message = host.strValue(requireNonNull(host.unary(UnaryOperation.STR, exception)));
      return message.isEmpty() ? type : type + ": " + message;
    } catch (RuntimeException strFailed) {
      return type;
    }
  }

  /** Drops the result and the pending error. */
  private void discard(NativeFunction function, long returned) {
    error.clear();
    if (function.returns() == Returns.OBJECT) {
      handles.close(returned);
    }
  }
}
