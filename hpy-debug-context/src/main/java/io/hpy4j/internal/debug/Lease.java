package io.hpy4j.internal.debug;

import io.hpy4j.debug.FindingKind;
import io.hpy4j.internal.jni.ApiFunction;
import io.hpy4j.internal.jni.HPyContext;
import io.hpy4j.internal.jni.NativeContext;
import io.hpy4j.internal.jni.UpcallBoundary;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One C context, which serves one call at a time. Calls get different ones in turn, which is how a
 * context that was kept from an earlier call shows.
 */
final class Lease implements UpcallBoundary {
  final DebugSession session;
  final HPyContext inner;
  final NativeContext context;
  private final UpcallBoundary boundary;

  /** The call that it serves or last served. Other threads read it when they misuse it. */
  volatile @Nullable DebugCall call;

  Lease(DebugSession session, HPyContext inner, UpcallBoundary boundary) {
    this.session = session;
    this.inner = inner;
    this.boundary = boundary;
    context =
        new NativeContext(
            session.engine.state(), NativeContext.Table.DEBUG, new DebugContext(this), this);
    ContextName.DEBUG.giveTo(context.address());
  }

  /** Checks that the context may be used here and now, and gives the place of the API call. */
  Place begin(ApiFunction function) {
    int site = context.site();
    DebugCall own = Objects.requireNonNull(call, "a context was used before any call");
    boolean proper = own.isOnThisThread() && own.isActive() && !own.isSuspended;
    DebugCall current = proper ? own : session.currentCalls.get(Thread.currentThread());
    Place at = new Place(current == null ? own : current, function, site);
    if (at.call().leftAt != null && at.call().isOnThisThread()) {
      if (function == ApiFunction.HPy_ReenterPythonExecution) {
        return at;
      }
      throw session.reporter.refuse(
          new Fault(
              FindingKind.LOCK_RELEASED,
              function
                  + " was called between HPy_LeavePythonExecution and HPy_ReenterPythonExecution",
              at));
    }
    if (!proper) {
      Fault fault = improperUse(own, at);
      Refusal refusal = session.reporter.refuse(fault);
      // Refusing to close a handle, say, would only bury this mistake under others.
      if (current == null || (refusal.raisesError && !session.reporter.ignores(fault.kind()))) {
        throw refusal;
      }
    }
    boundary.enter(function);
    at.call().lastApiCall = at;
    session.strings.takeFaults(at.call());
    return at;
  }

  private static Fault improperUse(DebugCall own, Place at) {
    if (own.isActive() && !own.isOnThisThread()) {
      return foreignThread(at);
    }
    return new Fault(
        FindingKind.CONTEXT_KEPT,
        at.actor()
            + " was given the context of another call; use the ctx that each function receives",
        at);
  }

  static Fault foreignThread(Place at) {
    return new Fault(
        FindingKind.FOREIGN_THREAD,
        at.actor() + " was called on another thread than the one that the context was passed to",
        at);
  }

  /** {@link #begin} enters, once it knows that this thread holds the lock. */
  @Override
  public void enter(ApiFunction function) {}

  @Override
  public void flushJournal() {
    boundary.flushJournal();
  }

  @Override
  public void raise(Throwable thrown) {
    if (session.engine.lock().holds() == 0) {
      return;
    }
    if (!(thrown instanceof Refusal refusal)) {
      boundary.raise(thrown);
    } else if (refusal.raisesError && session.currentCalls.containsKey(Thread.currentThread())) {
      boundary.raise(
          session.engine.host().error(refusal.errorType, String.valueOf(refusal.getMessage())));
    }
  }
}
