package io.hpy4j.internal.debug;

import io.hpy4j.debug.Finding;
import io.hpy4j.debug.FindingKind;
import io.hpy4j.internal.call.CallGate;
import io.hpy4j.internal.call.NativeFunction;
import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.debug.Entry.Sort;
import io.hpy4j.internal.jni.Abi;
import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.CMemory;
import io.hpy4j.internal.jni.ContextLayout;
import io.hpy4j.internal.jni.Crash;
import io.hpy4j.internal.jni.HPyContext;
import io.hpy4j.internal.jni.Handle;
import io.hpy4j.internal.jni.Handles;
import io.hpy4j.internal.jni.NativeContext;
import io.hpy4j.internal.jni.Signature;
import io.hpy4j.internal.jni.Signature.Returns;
import io.hpy4j.internal.jni.Signature.Takes;
import io.hpy4j.internal.jni.UpcallBoundary;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes each call into an extension with debug handles, and ends it with a report if it erred. */
final class DebugGate implements CallGate {
  /** A kept context goes unnoticed in one of this many calls, where it is the right one again. */
  private static final int IDLE_LEASES = 127;

  private final DebugSession session;
  private final Engine engine;
  private final HPyContext inner;
  private final UpcallBoundary boundary;
  private final ContextLayout layout;
  private final List<Lease> leases = new ArrayList<>();
  private final ArrayDeque<Lease> idle = new ArrayDeque<>();

  DebugGate(DebugSession session, HPyContext inner, UpcallBoundary boundary, ContextLayout layout) {
    this.session = session;
    engine = session.engine;
    this.inner = inner;
    this.boundary = boundary;
    this.layout = layout;
    session.isInUse = true;
    engine.lifecycle().beforeDestruction(session::reportAllLeaks);
    idle.add(newLease());
  }

  private Lease newLease() {
    Lease lease = new Lease(session, inner, boundary);
    layout.arrange(lease.context.address());
    leases.add(lease);
    return lease;
  }

  @Override
  public long call(NativeFunction function, long a, long b, long c, long d) {
    if (session.reporter.forbidsCalls()) {
      throw new IllegalStateException("a report does not call into an extension that has failed");
    }
    Lease lease = idle.size() >= IDLE_LEASES ? idle.remove() : newLease();
    DebugCall call = new DebugCall(function);
    DebugCall outer = session.currentCalls.put(Thread.currentThread(), call);
    call.outer = outer;
    setSuspended(outer, true);
    lease.call = call;
    long returned;
    Faults faults;
    try {
      returned = callWithDebugHandles(lease, call, new long[] {a, b, c, d});
      if (!call.hasCrashed) {
        checkAfterReturn(lease, call, returned);
      }
    } finally {
      faults = call.end();
      setSuspended(outer, false);
      idle.add(lease);
      if (outer == null) {
        session.currentCalls.remove(Thread.currentThread());
        session.ledger.letGoOfClosed();
      } else {
        session.currentCalls.put(Thread.currentThread(), outer);
      }
    }
    if ((faults != null && !faults.areWarnings()) || !call.nestedFindings.isEmpty()) {
      throw report(call, outer, faults, returned);
    }
    if (faults != null) {
      warn(call, faults, returned);
    }
    return returned;
  }

  /** Keeps the call's result and its error, unless the user's callback throws. */
  private void warn(DebugCall call, Faults warnings, long returned) {
    Object pending = engine.error().take();
    try {
      session.reporter.warn(warnings);
    } catch (RuntimeException | Error e) {
      dropResult(call, returned);
      throw e;
    }
    engine.error().restore(pending);
  }

  private void dropResult(DebugCall call, long returned) {
    if (call.function().returns() == Returns.OBJECT) {
      engine.handles().close(returned);
    }
  }

  private static void setSuspended(@Nullable DebugCall call, boolean suspended) {
    if (call != null) {
      call.isSuspended = suspended;
    }
  }

  private long callWithDebugHandles(Lease lease, DebugCall call, long[] words) {
    NativeFunction function = call.function();
    Signature signature = function.signature();
    List<Entry> lent = new ArrayList<>();
    long array = 0;
    try {
      for (int i = 0; i < signature.takes().size(); i++) {
        Takes takes = signature.takes().get(i);
        if (takes == Takes.HANDLE) {
          words[i] = lend(words[i], call, lent);
        } else if (takes == Takes.HANDLE_ARRAY) {
          long count =
              words[i + 1] + (signature == Signature.HPyFunc_KEYWORDS ? countOf(words[i + 2]) : 0);
          array = HandleArrays.translate(words[i], count, handle -> lend(handle, call, lent));
          words[i] = array;
        }
      }
      if (signature == Signature.HPyFunc_RELEASEBUFFERPROC) {
        Abi.HPy_buffer view = new Abi.HPy_buffer(words[1]);
        view.obj(lend(view.obj(), call, lent));
      }
      long returned =
          lease.context.call(
              (crash, entry) -> noteCrash(crash, call),
              signature,
              function.address(),
              words[0],
              words[1],
              words[2],
              words[3]);
      reenterIfLeft(call);
      session.strings.takeFaults(call);
      if (signature == Signature.HPyFunc_GETBUFFERPROC && returned >= 0) {
        Abi.HPy_buffer view = new Abi.HPy_buffer(words[1]);
        view.obj(session.handles.takeResult(view.obj(), call.entry()));
      }
      return signature.returns() == Returns.OBJECT
          ? session.handles.takeResult(returned, call.entry())
          : returned;
    } finally {
      lent.forEach(argument -> session.handles.end(argument, call.entry()));
      session.handles.endStandIns(call);
      CMemory.free(array);
    }
  }

  private void noteCrash(Crash crash, DebugCall call) {
    call.hasCrashed = true;
    reenterIfLeft(call);
    session.reporter.note(Fault.of(crash, call));
  }

  private long countOf(@Handle long keywordNames) {
    return keywordNames == Handles.NULL
        ? 0
        : engine.host().length(engine.handles().find(keywordNames));
  }

  private @Handle long lend(@Handle long handle, DebugCall call, List<Entry> lent) {
    if (handle == Handles.NULL) {
      return Handles.NULL;
    }
    Entry entry =
        session.ledger.open(Sort.ARGUMENT, handle, engine.handles().find(handle), call.entry());
    lent.add(entry);
    return entry.id;
  }

  private void reenterIfLeft(DebugCall call) {
    Place left = call.leftAt;
    if (left != null) {
      call.leftAt = null;
      inner.HPy_ReenterPythonExecution(call.threadState);
      if (call.hasCrashed) {
        return;
      }
      session.reporter.note(
          new Fault(
              FindingKind.LOCK_RELEASED,
              "the function returned without HPy_ReenterPythonExecution",
              left));
    }
  }

  private void checkAfterReturn(Lease lease, DebugCall call, long returned) {
    NativeContext.ForeignUse foreign = lease.context.takeForeignUse();
    if (foreign != null) {
      session.reporter.note(
          Lease.foreignThread(new Place(call, foreign.function(), foreign.site())));
    }
    session.strings.checkPoison(call);
    session.fields.checkTraversals(call);
    Place failed = call.failedAt;
    boolean returnedFailure = call.function().returns().isFailure(returned, engine.error().isSet());
    if (failed != null && !(returnedFailure && engine.error().isSet())) {
      String outcome =
          returnedFailure
              ? "clears the error and returns a failure"
              : engine.error().isSet()
                  ? "returns a result with the error still set"
                  : "clears the error and carries on";
      session.reporter.note(
          new Fault(
              FindingKind.ERROR_SWALLOWED,
              "when " + failed.actor() + " fails, the function " + outcome,
              failed));
    }
  }

  /** Drops what the function returned. The calls that it is nested in end with the report too. */
  private RuntimeException report(
      DebugCall call, @Nullable DebugCall outer, @Nullable Faults faults, long returned) {
    engine.error().clear();
    try {
      List<Finding> findings = new ArrayList<>(call.nestedFindings);
      if (faults != null) {
        findings.addAll(session.reporter.publish(faults));
      }
      if (outer != null) {
        outer.nestedFindings.addAll(findings);
      }
      return session.reporter.toThrowable(findings);
    } finally {
      dropResult(call, returned);
    }
  }

  @Override
  public @Address long contextAddress() {
    return leases.get(0).context.address();
  }

  @Override
  public boolean guardsStructs() {
    return true;
  }

  @Override
  public Crash.Listener crashListener() {
    return session.reporter::reportCrashOutsideCall;
  }

  @Override
  public void free() {
    leases.forEach(lease -> lease.context.free());
    session.free();
  }
}
