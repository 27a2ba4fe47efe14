package io.hpy4j.internal.core;

import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.jni.RuntimeState;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The error that an extension has raised, or been told of, and not yet returned. The flag in native
 * memory says whether there is one, since C clears and sets it too. Guarded by the runtime's lock.
 */
public final class PendingError {
  static final String STACK_NEARLY_FULL =
      "maximum recursion depth exceeded: the thread's stack is nearly full";

  private final Host host;
  private final RuntimeState state;

  /** An exception of the host, or what Java threw. Converting that needs memory, so it waits. */
  private @Nullable Object raised;

  private boolean needsConversion;

  PendingError(Host host, RuntimeState state) {
    this.host = host;
    this.state = state;
  }

  public boolean isSet() {
    return state.error() != RuntimeState.NO_ERROR;
  }

  public void set(Object exception) {
    raised = exception;
    needsConversion = false;
    state.setError(RuntimeState.RAISED);
  }

  void setThrown(Throwable thrown) {
    set(thrown);
    needsConversion = true;
  }

  public void clear() {
    raised = null;
    state.setError(RuntimeState.NO_ERROR);
  }

  /** The pending exception, or null. */
  public @Nullable Object peek() {
    switch (state.error()) {
      case RuntimeState.NO_ERROR -> raised = null;
      case RuntimeState.OUT_OF_MEMORY ->
          set(
              Objects.requireNonNull(
                  host.call(
                      host.constant(Constant.MemoryError), Host.NO_ARGUMENTS, Host.NO_KEYWORDS)));
      case RuntimeState.STACK_EXHAUSTED ->
          set(host.toException(host.error(Constant.RecursionError, STACK_NEARLY_FULL)));
      default -> {
        if (needsConversion && raised instanceof Throwable thrown) {
          set(host.toException(thrown));
        }
      }
    }
    return raised;
  }

  /** Clears the pending exception and gives it, or null. */
  public @Nullable Object take() {
    if (raised == null && !isSet()) {
      return null;
    }
    try {
      return peek();
    } finally {
      clear();
    }
  }

  /** Puts back what {@link #take} gave. */
  public void restore(@Nullable Object exception) {
    if (exception != null) {
      set(exception);
    }
  }
}
