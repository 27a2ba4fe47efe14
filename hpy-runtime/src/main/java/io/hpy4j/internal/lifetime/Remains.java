package io.hpy4j.internal.lifetime;

import java.lang.ref.PhantomReference;
import org.jspecify.annotations.Nullable;

/**
 * What must be done when an object has died. It holds addresses only: a path back to the object
 * would keep it, and every cycle through it, alive.
 */
public abstract class Remains extends PhantomReference<Object> implements Ending {
  private final long period;

  /** The links of the reclaimer's list; both null once it has been removed. */
  @Nullable Remains previous;

  @Nullable Remains next;

  protected Remains(@Nullable Object object, Reclaimer reclaimer) {
    super(object, reclaimer.queue());
    period = reclaimer.period();
  }

  @Override
  public final long period() {
    return period;
  }

  @Override
  public final void end() {
    destroy();
  }

  /** If not, it only frees memory, which may happen at any point. */
  protected abstract boolean runsDestructors();

  /** Runs exactly once, under the lock. */
  protected abstract void destroy();
}
