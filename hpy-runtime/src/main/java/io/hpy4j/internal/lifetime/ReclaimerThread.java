package io.hpy4j.internal.lifetime;

import java.lang.ref.PhantomReference;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The daemon that ends the lives of dead objects while no thread that allocates does so. */
final class ReclaimerThread extends Thread {
  private static final long REST_MILLIS = 3;

  private final ReferenceQueue<Object> queue;
  private final BooleanSupplier turn;

  /** What this took from the queue while it waits for the lock. */
  private final AtomicReference<@Nullable Reference<?>> handedOver = new AtomicReference<>();

  private volatile boolean hasWorkLeft;

  /** A turn takes the lock and does some of the work. It gives false if the runtime is closing. */
  ReclaimerThread(ReferenceQueue<Object> queue, BooleanSupplier turn) {
    super(null, null, "hpy4j-reclaimer", 0, /* inheritThreadLocals= */ false);
    this.queue = queue;
    this.turn = turn;
    setDaemon(true);
  }

  @Override
  public void run() {
    try {
      for (boolean isOpen = true; isOpen; ) {
        if (!hasWorkLeft && handedOver.get() == null) {
          handedOver.set(queue.remove());
        }
        // A thread that allocates may take it meanwhile, and then need not give up the lock.
        sleep(REST_MILLIS);
        isOpen = (!hasWorkLeft && handedOver.get() == null) || takeTurn();
      }
    } catch (InterruptedException closed) {
      // The runtime has closed, and has destroyed everything itself.
    }
  }

  private boolean takeTurn() {
    try {
      return turn.getAsBoolean();
    } catch (OutOfMemoryError mayPass) {
      hasWorkLeft = true;
      return true;
    }
  }

  @Nullable Reference<?> takeHandedOver() {
    return handedOver.get() == null ? null : handedOver.getAndSet(null);
  }

  /** Needs the lock, as {@link #noteWorkLeft} does. */
  void ensureAwake() {
    if (!hasWorkLeft) {
      hasWorkLeft = true;
      new PhantomReference<>(null, queue).enqueue();
    }
  }

  void noteWorkLeft(boolean isLeft) {
    hasWorkLeft = isLeft;
  }
}
