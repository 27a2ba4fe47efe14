package io.hpy4j.internal.core;

import io.hpy4j.internal.call.CallGate;
import io.hpy4j.internal.call.CallResults;
import io.hpy4j.internal.call.Calls;
import io.hpy4j.internal.call.DirectCalls;
import io.hpy4j.internal.call.ExtensionContext;
import io.hpy4j.internal.call.Lifecycle;
import io.hpy4j.internal.call.RuntimeLock;
import io.hpy4j.internal.call.UpcallCounts;
import io.hpy4j.internal.handles.ArgumentReader;
import io.hpy4j.internal.handles.BorrowedText;
import io.hpy4j.internal.handles.Globals;
import io.hpy4j.internal.handles.HandleTable;
import io.hpy4j.internal.handles.PendingError;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.jni.HPyContext;
import io.hpy4j.internal.jni.Mirrors;
import io.hpy4j.internal.jni.NativeContext;
import io.hpy4j.internal.jni.RuntimeState;
import io.hpy4j.internal.jni.UpcallBoundary;
import io.hpy4j.internal.lifetime.Reclaimer;
import io.hpy4j.internal.lifetime.Slabs;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

/** Makes the parts of one runtime, on any host, and closes them. The runtime's lock guards them. */
public final class Engine {
  private final ExtensionContext.Parts parts;
  private final Lifecycle lifecycle;
  private final Reclaimer reclaimer;
  private final ArgumentReader reader;
  private final BorrowedText borrowedText;
  private final Globals globals;
  private final Slabs slabs;
  private final Map<Class<?>, Object> attachments = new HashMap<>();

  public Engine(Host host, RuntimeLock lock) {
    this(calls -> host, lock);
  }

  /** For a host whose operations may step out. It must not ask for the calls until then. */
  public Engine(Function<Supplier<Calls>, Host> hostFactory, RuntimeLock lock) {
    Host host = hostFactory.apply(this::calls);
    RuntimeState state = new RuntimeState(host.bytesAreText());
    Mirrors mirrors = new Mirrors(state);
    reclaimer = new Reclaimer(state, () -> calls().takeTurnOfDaemon());
    lifecycle = new Lifecycle(reclaimer, this::freeParts);
    slabs = new Slabs(mirrors, reclaimer);
    HandleTable handles = new HandleTable(host, state, reclaimer);
    PendingError error = new PendingError(host, state);
    reader = new ArgumentReader(host, handles, error);
    borrowedText = new BorrowedText(host, state, handles, reclaimer);
    globals = new Globals(host, handles, mirrors);
    CallResults results = new CallResults(host, state, handles, error);
    DirectCalls directCalls = new DirectCalls(host, handles, results);
    Calls calls = new Calls(host, lock, state, lifecycle, reclaimer, handles, error, directCalls);
    parts =
        new ExtensionContext.Parts(
            host, lock, state, calls, handles, error, results, directCalls, new UpcallCounts());
  }

  public Host host() {
    return parts.host();
  }

  public RuntimeLock lock() {
    return parts.lock();
  }

  public RuntimeState state() {
    return parts.state();
  }

  public Calls calls() {
    return parts.calls();
  }

  public HandleTable handles() {
    return parts.handles();
  }

  public PendingError error() {
    return parts.error();
  }

  public UpcallCounts upcalls() {
    return parts.counts();
  }

  public Lifecycle lifecycle() {
    return lifecycle;
  }

  public Reclaimer reclaimer() {
    return reclaimer;
  }

  public ArgumentReader reader() {
    return reader;
  }

  public BorrowedText borrowedText() {
    return borrowedText;
  }

  public Globals globals() {
    return globals;
  }

  public Slabs slabs() {
    return slabs;
  }

  /** This runtime's one object of a class that another module owns. It needs no lock. */
  public <T> T attachment(Class<T> type, Function<Engine, T> factory) {
    synchronized (attachments) {
      return type.cast(attachments.computeIfAbsent(type, unused -> factory.apply(this)));
    }
  }

  /** Makes a context for extensions to use. It lives until the runtime closes. */
  public ExtensionContext newContext(NativeContext.Table table, HPyContext functions) {
    if (table == NativeContext.Table.FAST) {
      handles().startShowingText();
    }
    return freedAtClose(new ExtensionContext(parts, table, functions));
  }

  /** Makes a context whose calls pass through a gate. */
  public ExtensionContext newContext(Function<UpcallBoundary, CallGate> gateFactory) {
    return freedAtClose(new ExtensionContext(parts, gateFactory));
  }

  private ExtensionContext freedAtClose(ExtensionContext context) {
    lifecycle.afterClose(context::free);
    return context;
  }

  /** Closes now, or when the last call in progress ends. */
  public void close() {
    calls().runIfOpen(lifecycle::requestClose);
  }

  private void freeParts() {
    parts.directCalls().free();
    globals.clear();
    error().clear();
    handles().clear();
    borrowedText.free();
    host().close();
    state().free();
  }
}
