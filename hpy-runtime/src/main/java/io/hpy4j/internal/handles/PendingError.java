package io.hpy4j.internal.handles;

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
  public static final String STACK_NEARLY_FULL =
      "maximum recursion depth exceeded: the thread's stack is nearly full";

  private final Host host;
  private final RuntimeState state;

  /** C often just tests an error and clears it, so the exception is made only when it is needed. */
  private enum Form {
    EXCEPTION,
    /** What Java threw. Converting that needs memory. */
    THROWN,
    /** A built-in type, to be called with one argument. */
    TYPE
  }

  private Form form = Form.EXCEPTION;
  private @Nullable Object raised;
  private @Nullable Object argument;

  /** An error as it was pending, with no exception made for it. */
  public static final class Aside {
    private final int flag;
    private final Form form;
    private final @Nullable Object raised;
    private final @Nullable Object argument;

    private Aside(PendingError error) {
      flag = error.state.error();
      form = error.form;
      raised = error.raised;
      argument = error.argument;
    }
  }

  public PendingError(Host host, RuntimeState state) {
    this.host = host;
    this.state = state;
  }

  public boolean isSet() {
    return state.error() != RuntimeState.NO_ERROR;
  }

  private void set(
      Form newForm, @Nullable Object object, @Nullable Object newArgument, int typeId) {
    form = newForm;
    raised = object;
    argument = newArgument;
    state.setRaised(typeId);
  }

  public void set(Object exception) {
    set(Form.EXCEPTION, exception, null, host.typeIdOf(exception));
  }

  /** For a built-in type whose call with that one argument can only give an instance of it. */
  public void setLazily(Object type, @Nullable Object soleArgument) {
    set(Form.TYPE, type, soleArgument, host.typeId(type));
  }

  public void setThrown(Throwable thrown) {
    set(Form.THROWN, thrown, null, 0);
  }

  public void clear() {
    raised = null;
    argument = null;
    state.setError(RuntimeState.NO_ERROR);
  }

  /** Lets go of an error that C has cleared. */
  public void forgetIfCleared() {
    if (raised != null && !isSet()) {
      clear();
    }
  }

  /** The type of the pending exception, or null. */
  public @Nullable Object type() {
    if (form == Form.TYPE && state.error() == RuntimeState.RAISED) {
      return raised;
    }
    Object exception = peek();
    return exception == null ? null : host.typeOf(exception);
  }

  /** The pending exception, or null. */
  public @Nullable Object peek() {
    switch (state.error()) {
      case RuntimeState.NO_ERROR -> clear();
      case RuntimeState.OUT_OF_MEMORY -> set(instantiate(host.constant(Constant.MemoryError)));
      case RuntimeState.STACK_EXHAUSTED ->
          set(host.toException(host.error(Constant.RecursionError, STACK_NEARLY_FULL)));
      default -> {
        if (form == Form.TYPE) {
          set(instantiate(raised, argument));
        } else if (form == Form.THROWN && raised instanceof Throwable thrown) {
          set(host.toException(thrown));
        }
      }
    }
    return raised;
  }

  private Object instantiate(@Nullable Object type, @Nullable Object... arguments) {
    return Objects.requireNonNull(host.call(type, arguments, Host.NO_KEYWORDS));
  }

  /** Clears the pending exception and gives it, or null. */
  public @Nullable Object take() {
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

  /** Clears the pending error, and gives it for {@link #putBack}; or null. It runs no host code. */
  public @Nullable Aside putAside() {
    if (!isSet()) {
      return null;
    }
    Aside aside = new Aside(this);
    clear();
    return aside;
  }

  public void putBack(@Nullable Aside aside) {
    if (aside != null) {
      set(aside.form, aside.raised, aside.argument, 0);
      state.setError(aside.flag);
    }
  }
}
