package io.hpy4j.internal.call;

import static java.util.Objects.requireNonNull;

import io.hpy4j.internal.handles.HandleTable;
import io.hpy4j.internal.handles.PendingError;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.Crash;
import io.hpy4j.internal.jni.HPyContext;
import io.hpy4j.internal.jni.Handle;
import io.hpy4j.internal.jni.NativeContext;
import io.hpy4j.internal.jni.RuntimeState;
import io.hpy4j.internal.jni.UpcallBoundary;
import java.util.function.Function;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** The extensions of one mode in one runtime: the context that they get, and the way into them. */
public final class ExtensionContext {
  /** What all the contexts of a runtime share. */
  public record Parts(
      Host host,
      RuntimeLock lock,
      RuntimeState state,
      Calls calls,
      HandleTable handles,
      PendingError error,
      CallResults results,
      DirectCalls directCalls,
      UpcallCounts counts) {}

  private final Host host;
  private final RuntimeLock lock;
  private final Calls calls;
  private final HandleTable handles;
  private final @Address long address;

  /** Either this or the two below. */
  private final @Nullable NativeContext direct;

  private final @Nullable CallGate gate;
  private final @Nullable GatedCalls gatedCalls;

  /** One whose calls go straight to C, always with the same context. */
  public ExtensionContext(Parts parts, NativeContext.Table table, HPyContext functions) {
    this(
        parts,
        boundary -> new NativeContext(parts.state(), table, functions, boundary),
        boundary -> null);
  }

  /** One whose calls pass through a gate. */
  public ExtensionContext(Parts parts, Function<UpcallBoundary, CallGate> gateFactory) {
    this(parts, boundary -> null, gateFactory);
  }

  private ExtensionContext(
      Parts parts,
      Function<UpcallBoundary, @Nullable NativeContext> directFactory,
      Function<UpcallBoundary, ? extends @Nullable CallGate> gateFactory) {
    host = parts.host();
    lock = parts.lock();
    calls = parts.calls();
    handles = parts.handles();
    Boundary boundary = new Boundary(this, parts);
    direct = directFactory.apply(boundary);
    gate = gateFactory.apply(boundary);
    gatedCalls = gate == null ? null : new GatedCalls(gate, calls, handles, parts.results());
    address = direct != null ? direct.address() : requireNonNull(gate).contextAddress();
  }

  public Host host() {
    return host;
  }

  public @Address long address() {
    return address;
  }

  public boolean guardsStructs() {
    return gate != null && gate.guardsStructs();
  }

  public Crash.@Nullable Listener crashListener() {
    return gate == null ? null : gate.crashListener();
  }

  RuntimeLock lock() {
    return lock;
  }

  Calls calls() {
    return calls;
  }

  @Nullable NativeContext direct() {
    return direct;
  }

  /** Only for one that is not {@link #direct}. */
  GatedCalls gatedCalls() {
    return requireNonNull(gatedCalls);
  }

  /** Closes a handle that an extension has handed over, and gives its object. Needs the lock. */
  public @Nullable Object takeHandle(@Handle long handle) {
    Object object = handles.find(handle);
    handles.close(handle);
    return object;
  }

  /** Runs an action with a handle that it may show to an extension. Needs the lock. */
  public void lending(@Nullable Object object, LongConsumer action) {
    long handle = handles.open(object);
    try {
      action.accept(handle);
    } finally {
      handles.close(handle);
    }
  }

  public void free() {
    if (direct != null) {
      direct.free();
    } else {
      requireNonNull(gate).free();
    }
  }
}
