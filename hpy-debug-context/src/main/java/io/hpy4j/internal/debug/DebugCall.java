package io.hpy4j.internal.debug;

import io.hpy4j.debug.Finding;
import io.hpy4j.internal.call.NativeFunction;
import io.hpy4j.internal.jni.CallSites;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One call into an extension in debug mode. */
final class DebugCall {
  private final NativeFunction function;
  private final Thread thread = Thread.currentThread();
  private final Place entry = new Place(this, null, CallSites.NONE);

  /** The call that this one is nested in, on the same thread. Cleared at the end. */
  @Nullable DebugCall outer;

  /** Whether a nested call is running, which has a context of its own. */
  boolean isSuspended;

  /** The place of {@code HPy_LeavePythonExecution} and its result, while the lock is released. */
  @Nullable Place leftAt;

  long threadState;

  /** The API call that error-path testing made fail. */
  @Nullable Place failedAt;

  @Nullable Place lastApiCall;

  /** What it had open then is not its leak. */
  boolean hasCrashed;

  /** The findings of nested calls, which C code in between might have swallowed. */
  final Set<Finding> nestedFindings = new LinkedHashSet<>();

  /** An open handle in place of a closed one that a hook has forgiven. */
  record StandIn(long closedId, Entry entry) {}

  final List<StandIn> standIns = new ArrayList<>(0);

  private volatile boolean active = true;

  /** Another thread may add to them, by misusing this call's context. Guarded by this. */
  private @Nullable Faults faults;

  DebugCall(NativeFunction function) {
    this.function = function;
  }

  NativeFunction function() {
    return function;
  }

  Place entry() {
    return entry;
  }

  boolean isOnThisThread() {
    return thread == Thread.currentThread();
  }

  boolean isActive() {
    return active;
  }

  synchronized boolean hasFaults() {
    return faults != null && !faults.areWarnings();
  }

  /** False if the call has ended. */
  synchronized boolean add(Fault fault) {
    if (active) {
      faults = faults == null ? new Faults() : faults;
      faults.add(fault);
    }
    return active;
  }

  /** Ends the call, and gives its faults, or null. */
  synchronized @Nullable Faults end() {
    Faults found = faults;
    faults = null;
    outer = null;
    active = false;
    return found;
  }
}
