package io.hpy4j.internal.debug;

import io.hpy4j.debug.FindingKind;
import io.hpy4j.internal.debug.Entry.Sort;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.ApiFunction;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.jni.HPyContext;
import io.hpy4j.internal.jni.Handle;
import io.hpy4j.internal.jni.Handles;
import io.hpy4j.internal.jni.Kind;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The steps that every function of the debug context is made of. {@code role} names a parameter.
 */
abstract class ArgumentChecks {
  /** They run Python code, which could clear the error. A debug build of CPython aborts. */
  private static final Set<ApiFunction> FORBIDDEN_WITH_ERROR =
      EnumSet.of(
          ApiFunction.HPy_Call,
          ApiFunction.HPy_CallMethod,
          ApiFunction.HPy_CallTupleDict,
          ApiFunction.HPy_Repr,
          ApiFunction.HPy_Str,
          ApiFunction.HPy_ASCII,
          ApiFunction.HPy_RichCompare,
          ApiFunction.HPy_EvalCode,
          ApiFunction.HPyImport_ImportModule);

  final Lease lease;
  final DebugSession session;
  final HPyContext inner;

  ArgumentChecks(Lease lease) {
    this.lease = lease;
    session = lease.session;
    inner = lease.inner;
  }

  /** Starts an API call, or refuses it, or makes it fail for error-path testing. */
  final Place begin(ApiFunction function) {
    Place at = lease.begin(function);
    // The error of an earlier finding is ours, and not the extension's.
    if (FORBIDDEN_WITH_ERROR.contains(function)
        && session.engine.error().isSet()
        && !at.call().hasFaults()) {
      session.reporter.note(
          new Fault(
              FindingKind.ERROR_PENDING,
              function + " was called while an error was pending; return or clear the error first",
              at));
    }
    if (function.needsMemory()) {
      mayFail(at);
    }
    return at;
  }

  final void mayFail(Place at) {
    if (session.failEach != null && session.failEach.shouldFail(at)) {
      at.call().failedAt = at;
      throw session
          .engine
          .host()
          .error(Constant.MemoryError, "error-path testing made " + at.actor() + " fail");
    }
  }

  final @Handle long open(Place at, @Handle long innerHandle) {
    return session.handles.open(Sort.HANDLE, innerHandle, at);
  }

  final @Handle long handle(Place at, @Handle long handle, String role) {
    return session.handles.unwrap(handle, at, role);
  }

  final @Handle long handleOrNull(Place at, @Handle long handle, String role) {
    return handle == Handles.NULL ? Handles.NULL : handle(at, handle, role);
  }

  final @Nullable Object objectOf(@Handle long innerHandle) {
    return session.engine.handles().find(innerHandle);
  }

  final @Handle long type(Place at, @Handle long handle, String role) {
    long type = handle(at, handle, role);
    Host host = session.engine.host();
    Object object = objectOf(type);
    if (host.kindOf(object) != Kind.TYPE) {
      String message =
          at.actor()
              + "'s argument '"
              + role
              + "' must be a type, not an object of type '"
              + host.typeNameOf(object)
              + "'";
      throw session.reporter.refuse(new Fault(FindingKind.NOT_A_TYPE, message, at, object));
    }
    return type;
  }

  final @Address long string(Place at, @Address long pointer, String role) {
    session.strings.checkArgument(pointer, at, role);
    return pointer;
  }
}
