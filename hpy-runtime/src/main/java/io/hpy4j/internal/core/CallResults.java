package io.hpy4j.internal.core;

import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.jni.Handle;
import io.hpy4j.internal.jni.Handles;
import io.hpy4j.internal.jni.RuntimeState;
import io.hpy4j.internal.jni.Signature;
import org.jspecify.annotations.Nullable;

/**
 * Turns what a function of an extension returned, and any error it left, into a result or a throw.
 */
final class CallResults {
  private final Host host;
  private final RuntimeState state;
  private final HandleTable handles;
  private final PendingError error;

  private enum Returns {
    OBJECT,
    STATUS,
    TRUTH,
    LENGTH,
    HASH,
    NOTHING
  }

  CallResults(Engine engine) {
    host = engine.host();
    state = engine.state();
    handles = engine.handles();
    error = engine.error();
  }

  private static Returns returnsOf(Signature signature) {
    return switch (signature) {
      case HPyFunc_INQUIRY, HPyFunc_OBJOBJPROC -> Returns.TRUTH;
      case HPyFunc_LENFUNC -> Returns.LENGTH;
      case HPyFunc_HASHFUNC -> Returns.HASH;
      case HPyFunc_INITPROC,
          HPyFunc_SETTER,
          HPyFunc_SSIZEOBJARGPROC,
          HPyFunc_OBJOBJARGPROC,
          HPyFunc_GETBUFFERPROC ->
          Returns.STATUS;
      case HPyFunc_RELEASEBUFFERPROC, HPyFunc_DESTRUCTOR -> Returns.NOTHING;
      default -> Returns.OBJECT;
    };
  }

  @Nullable Object interpret(NativeFunction function, long returned) {
    Returns returns = returnsOf(function.signature());
    boolean failed =
        switch (returns) {
          case OBJECT -> returned == Handles.NULL;
          case HASH -> returned == -1;
          case NOTHING -> error.isSet();
          case STATUS, TRUTH, LENGTH -> returned < 0;
        };
    if (failed || error.isSet()) {
      throw failure(function, returned, failed);
    }
    return switch (returns) {
      case OBJECT -> takeObject(function, returned);
      case TRUTH -> host.newBool(returned != 0);
      case LENGTH, HASH -> host.newInt(returned);
      case STATUS, NOTHING -> host.constant(Constant.None);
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
      String value =
          returnsOf(function.signature()) == Returns.OBJECT ? "NULL" : Long.toString(returned);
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
                function.name() + " returned a result with an exception set"));
    host.setCause(complaint, exception);
    return host.toThrowable(complaint);
  }

  /** Drops the result and the pending error. */
  void discard(NativeFunction function, long returned) {
    error.clear();
    if (returnsOf(function.signature()) == Returns.OBJECT) {
      handles.close(returned);
    }
  }
}
