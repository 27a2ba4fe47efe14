package io.hpy4j.internal.lifetime;

import java.lang.ref.PhantomReference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;

/**
 * One pending call of {@code tp_finalize}, which needs its object alive again. Only Java's own
 * finalization can revive an object, so types with that slot, and no others, use it.
 */
final class Finalization extends WeakReference<Finalization.Guard> {

  /** Lives and dies with its instance, and alone knows the way back to it. */
  static final class Guard implements Ending {
    private final Runnable finalizer;
    private final ReferenceQueue<Object> queue;
    private final Finalization finalization = new Finalization(this);
    private final long period;
    private boolean hasRun;

    Guard(Runnable finalizer, ReferenceQueue<Object> queue, long period) {
      this.period = period;
      this.finalizer = finalizer;
      this.queue = queue;
    }

    Finalization finalization() {
      return finalization;
    }

    @Override
    public long period() {
      return period;
    }

    /** Only the first call does anything. */
    @Override
    public void end() {
      if (!hasRun) {
        hasRun = true;
        finalizer.run();
      }
    }

    /** Runs on the JVM's thread, which must not wait for our lock. */
    @Override
    @SuppressWarnings({"deprecation", "removal", "Finalize"})
    protected void finalize() {
      new Revived(this, queue).enqueue();
    }
  }

  /** Carries a revived guard through the reclaimer's queue. */
  static final class Revived extends PhantomReference<Object> {
    final Guard guard;

    Revived(Guard guard, ReferenceQueue<Object> queue) {
      super(null, queue);
      this.guard = guard;
    }
  }

  private Finalization(Guard guard) {
    super(guard);
  }

  /** The collector has found the object dead, and it will come through the queue. */
  boolean isOnItsWay() {
    return refersTo(null);
  }
}
