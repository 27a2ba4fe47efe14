package io.hpy4j.debug;

import java.util.Locale;

/** The mistakes that the debug context finds. Later versions may add more. */
public enum FindingKind {
  LEAKED_HANDLE,
  LEAKED_BUILDER,
  LEAKED_TRACKER,
  USE_AFTER_CLOSE,
  DOUBLE_CLOSE,
  FORGED_HANDLE,
  NULL_HANDLE,
  /** A handle of another runtime. */
  FOREIGN_HANDLE,
  /** Closing an argument or a constant of the context. */
  BORROWED_CLOSED,
  /** Returning an argument or a constant without {@code HPy_Dup}. */
  BORROWED_RETURNED,
  /** Using an argument's handle after its call has returned. */
  ARGUMENT_KEPT,
  /** Using a builder after Build or Cancel. */
  BUILDER_FINISHED,
  BUILDER_INDEX,
  BUILDER_ITEM_UNSET,
  /** Writing to a {@code const char *} of the runtime's. */
  STRING_WRITTEN,
  STRING_AFTER_CLOSE,
  /** Using a context in another call than the one that it was passed to. */
  CONTEXT_KEPT,
  FOREIGN_THREAD,
  /** Using the context after {@code HPy_LeavePythonExecution}, or not pairing that call. */
  LOCK_RELEASED,
  /** AsStruct on an object of another type or shape. */
  WRONG_STRUCT,
  NOT_A_TYPE,
  STRUCT_OVERRUN,
  FIELD_WRONG_OWNER,
  FIELD_NOT_TRAVERSED,
  GLOBAL_NOT_LISTED,
  /** An API call failed, and the function did not fail in turn. */
  ERROR_SWALLOWED,
  /** Calling an API function that may run Python code while an error is pending. */
  ERROR_PENDING,
  /** A signal, a full stack or an uncaught C++ exception in the extension's own code. */
  CRASH;

  /** The name that reports use, such as {@code use-after-close}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
