package io.hpy4j.internal.call;

import static java.util.Objects.requireNonNull;

import io.hpy4j.internal.handles.HandleTable;
import io.hpy4j.internal.handles.PendingError;
import io.hpy4j.internal.handles.ReadAhead;
import io.hpy4j.internal.host.DirectAccess;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.ApiFunction;
import io.hpy4j.internal.jni.RuntimeState;
import io.hpy4j.internal.jni.Snapshot;
import io.hpy4j.internal.jni.UpcallBoundary;
import org.jspecify.annotations.Nullable;

/** What happens around each request that an extension makes through one context. */
final class Boundary implements UpcallBoundary {
  private final ExtensionContext context;
  private final Host host;
  private final RuntimeState state;
  private final Calls calls;
  private final HandleTable handles;
  private final PendingError error;
  private final UpcallCounts counts;
  private final @Nullable DirectAccess access;
  private final Snapshot snapshot = new Snapshot();

  Boundary(ExtensionContext context, ExtensionContext.Parts parts) {
    this.context = context;
    host = parts.host();
    state = parts.state();
    calls = parts.calls();
    handles = parts.handles();
    error = parts.error();
    counts = parts.counts();
    access = host.directAccess();
    if (access != null) {
      state.allowReadingAhead();
      state.setHashPoint(access.hashPoint());
    }
  }

  @Override
  public void enter(ApiFunction function) {
    counts.count(function);
    calls.setCallingContext(context);
    handles.catchUp();
  }

  @Override
  public @Address long readAhead(int index, long first, int budget, int excluded) {
    counts.countSnapshot();
    handles.catchUp();
    return new ReadAhead(
            host, requireNonNull(access), handles, snapshot, budget, handles.inspect(excluded))
        .take(requireNonNull(handles.find(index)), first);
  }

  @Override
  public void flushJournal() {
    counts.countFlush();
    handles.catchUp();
    handles.ensureFreeIndex();
  }

  @Override
  public void raise(Throwable thrown) {
    state.advanceEpoch();
    error.setThrown(thrown);
  }
}
