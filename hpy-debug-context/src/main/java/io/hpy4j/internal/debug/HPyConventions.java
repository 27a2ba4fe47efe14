package io.hpy4j.internal.debug;

import io.hpy4j.debug.Finding;
import io.hpy4j.debug.FindingKind;
import io.hpy4j.internal.jni.ApiFunction;
import io.hpy4j.internal.jni.CLibrary;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * How a mistake ends in an interpreter, where programs expect HPy's debug mode. One that HPy finds
 * too is fatal, unless a hook takes it. Any other ends its call with an exception, or is only a
 * warning.
 */
public final class HPyConventions {
  private static final Set<FindingKind> INVALID_HANDLES =
      EnumSet.of(
          FindingKind.USE_AFTER_CLOSE,
          FindingKind.DOUBLE_CLOSE,
          FindingKind.FORGED_HANDLE,
          FindingKind.FOREIGN_HANDLE,
          FindingKind.BORROWED_CLOSED,
          FindingKind.BORROWED_RETURNED,
          FindingKind.ARGUMENT_KEPT);

  static final String CRASHED = "An extension has crashed";

  private final Function<String, RuntimeException> errorFactory;
  private final Runnable beforeAbort;
  private final Set<String> warnedOf = ConcurrentHashMap.newKeySet();
  private volatile @Nullable Runnable invalidHandleHook;
  private volatile @Nullable Runnable invalidBuilderHook;
  private volatile boolean isStrict = true;

  /** The factory makes what to throw from a report. The action follows a fatal report. */
  public HPyConventions(Function<String, RuntimeException> errorFactory, Runnable beforeAbort) {
    this.errorFactory = errorFactory;
    this.beforeAbort = beforeAbort;
  }

  /** The hook must not throw. With one, a closed handle still stands for its object. */
  public void setInvalidHandleHook(@Nullable Runnable hook) {
    invalidHandleHook = hook;
  }

  /** The hook must not throw. */
  public void setInvalidBuilderHook(@Nullable Runnable hook) {
    invalidBuilderHook = hook;
  }

  /** A test runner reads the log from now on, so no mistake is fatal and none is printed. */
  public void leaveToTestRunner() {
    isStrict = false;
  }

  boolean isStrict() {
    return isStrict;
  }

  boolean forgivesHandles() {
    return invalidHandleHook != null;
  }

  @Nullable Runnable hookFor(Fault fault) {
    if (fault.kind() == FindingKind.BUILDER_FINISHED) {
      return invalidBuilderHook;
    }
    return INVALID_HANDLES.contains(fault.kind()) ? invalidHandleHook : null;
  }

  /** The last line of a fatal mistake, in HPy's words where it has some; or null if not fatal. */
  static @Nullable String fatalMessage(Fault fault) {
    ApiFunction function = fault.at().function();
    return switch (fault.kind()) {
      case BUILDER_FINISHED -> "Invalid usage of already closed builder";
      case CRASH -> CRASHED;
      case CONTEXT_KEPT -> "Error: Wrong HPy Context!";
      case WRONG_STRUCT -> "Invalid usage of " + function;
      case NOT_A_TYPE -> function + " " + typeArgument(fault) + " must be a type";
      case STRING_WRITTEN, STRING_AFTER_CLOSE -> "Invalid usage of a borrowed string";
      default ->
          INVALID_HANDLES.contains(fault.kind()) ? "Invalid usage of already closed handle" : null;
    };
  }

  private static String typeArgument(Fault fault) {
    ApiFunction function = fault.at().function();
    if (function == ApiFunction.HPyType_IsSubtype) {
      return fault.message().contains("argument 'sub'") ? "arg 1" : "arg 2";
    }
    return function == ApiFunction.HPy_TypeCheck ? "arg 2" : "arg";
  }

  /** Nothing reads the log in an interpreter, so this prints each place once. */
  void warn(Finding finding) {
    if (isStrict && warnedOf.add(finding.kind() + " " + finding.location())) {
      System.err.println(finding);
    }
  }

  void abort(String report, String message) {
    try {
      System.err.println(report);
      System.err.println("Fatal Python error: " + message);
      beforeAbort.run();
    } finally {
      CLibrary.abort();
    }
  }

  RuntimeException toThrowable(List<Finding> findings) {
    return errorFactory.apply(
        findings.stream().map(Finding::toString).collect(Collectors.joining("\n")));
  }
}
