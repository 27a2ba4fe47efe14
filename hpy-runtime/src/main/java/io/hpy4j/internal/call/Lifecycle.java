package io.hpy4j.internal.call;

import io.hpy4j.internal.lifetime.Reclaimer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Whether a runtime is open, and the order in which it closes. Guarded by the runtime's lock. */
public final class Lifecycle {
  private enum Phase {
    OPEN,
    /** Waiting for the calls in progress to end. */
    CLOSE_REQUESTED,
    /** Running the last finalizers, which may call anything. */
    CLOSING,
    CLOSED
  }

  private final Reclaimer reclaimer;
  private final Runnable freeParts;
  private final List<Runnable> beforeDestruction = new ArrayList<>();
  private final List<Runnable> afterClose = new ArrayList<>();
  private Phase phase = Phase.OPEN;

  /** A finalizer may release the lock, and no other thread may get in before the memory goes. */
  private @Nullable Thread closingThread;

  /** {@code freeParts} is the very last step of the close. */
  public Lifecycle(Reclaimer reclaimer, Runnable freeParts) {
    this.reclaimer = reclaimer;
    this.freeParts = freeParts;
  }

  boolean isOpen() {
    return phase == Phase.OPEN;
  }

  /** A call that was in progress when the close came may still make nested calls. */
  boolean admits(boolean isNested) {
    return switch (phase) {
      case OPEN -> true;
      case CLOSE_REQUESTED -> isNested;
      case CLOSING -> Thread.currentThread().equals(closingThread);
      case CLOSED -> false;
    };
  }

  /** Adds something to do at the close, after the last finalizer and while structs still exist. */
  public void beforeDestruction(Runnable action) {
    beforeDestruction.add(action);
  }

  /** Adds something to release once the last finalizer has run. */
  public void afterClose(Runnable action) {
    afterClose.add(action);
  }

  /** Call it inside a call. The runtime closes when the last of them ends. */
  public void requestClose() {
    if (phase == Phase.OPEN) {
      phase = Phase.CLOSE_REQUESTED;
    }
  }

  /** No call is in progress. */
  void closeIfRequested() {
    if (phase != Phase.CLOSE_REQUESTED) {
      return;
    }
    phase = Phase.CLOSING;
    closingThread = Thread.currentThread();
    try {
      reclaimer.finalizeAll();
      beforeDestruction.forEach(Runnable::run);
    } finally {
      reclaimer.destroyAll();
      phase = Phase.CLOSED;
      afterClose.forEach(Runnable::run);
      freeParts.run();
    }
  }
}
