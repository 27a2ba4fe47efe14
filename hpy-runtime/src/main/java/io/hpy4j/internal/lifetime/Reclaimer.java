package io.hpy4j.internal.lifetime;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Ends the lives of one runtime's structs and capsules. Guarded by the runtime's lock.
 *
 * <p>A thread that allocates also cleans up, so that the dead cannot pile up behind one long call.
 * A daemon thread does it while the runtime is idle.
 */
public final class Reclaimer {
  /** Roughly what an instance and its bookkeeping take on the Java heap. */
  static final long JAVA_BYTES_PER_OBJECT = 192;

  private static final long MIN_BYTES_BETWEEN_COLLECTIONS = 64L << 20;

  /** The JVM's finalizer thread is shared, and may be stuck in someone else's code. */
  private static final long FINALIZER_PATIENCE_MILLIS = 2000;

  /** Finalizers can make objects with finalizers without end. */
  private static final int MAX_CLOSING_ROUNDS = 16;

  private final Consumer<Runnable> underLock;
  private final ReferenceQueue<Object> queue = new ReferenceQueue<>();
  private final RemainsList living = new RemainsList();
  private final Set<Finalization> unfinalized = new LinkedHashSet<>();
  private final Set<Runnable> closingActions = new LinkedHashSet<>();
  private final List<Runnable> fieldSweeps = new ArrayList<>();

  /** What the daemon took from the queue while it waits for the lock. */
  private final AtomicReference<@Nullable Reference<?>> handedOver = new AtomicReference<>();

  private long collectionThreshold = MIN_BYTES_BETWEEN_COLLECTIONS;
  private @Nullable Thread daemon;
  private boolean reclaiming;

  /**
   * {@code underLock} runs an action as a call of the runtime, or not at all if that has closed.
   */
  public Reclaimer(Consumer<Runnable> underLock) {
    this.underLock = underLock;
  }

  ReferenceQueue<Object> queue() {
    return queue;
  }

  /** Call before allocating. It may run finalizers and destructors. */
  public void makeRoom() {
    if (reclaiming) {
      return;
    }
    reclaiming = true;
    try {
      drainQueue();
      if (living.weight() > collectionThreshold) {
        collect();
      }
    } finally {
      reclaiming = false;
    }
  }

  public void track(Remains remains) {
    living.add(remains);
    if (daemon == null) {
      daemon = new Thread(this::serve, "hpy4j-reclaimer");
      daemon.setDaemon(true);
      daemon.start();
    }
  }

  /** The instance must hold the result, and the finalizer the instance. */
  public Object finalizeOnDeath(Runnable finalizer) {
    Finalization.Guard guard = new Finalization.Guard(finalizer, queue);
    unfinalized.add(guard.finalization());
    return guard;
  }

  /** Holds an action, and all it refers to, until it is cancelled or the runtime closes. */
  public void runOnClose(Runnable action) {
    closingActions.add(action);
  }

  /** Tells whether the action was still waiting. */
  public boolean cancelOnClose(Runnable action) {
    return closingActions.remove(action);
  }

  /** Puts off a traversal until no C code is running, when every struct is in order. */
  public void sweepWhenIdle(Runnable sweep) {
    fieldSweeps.add(sweep);
  }

  public void sweepFields() {
    while (!fieldSweeps.isEmpty()) {
      fieldSweeps.remove(fieldSweeps.size() - 1).run();
    }
  }

  private void serve() {
    try {
      while (true) {
        handedOver.set(queue.remove());
        underLock.accept(this::drainQueue);
      }
    } catch (InterruptedException closed) {
      // The runtime has closed, and has destroyed everything itself.
    }
  }

  private void drainQueue() {
    if (handedOver.get() != null) {
      process(handedOver.getAndSet(null));
    }
    for (Reference<?> reference; (reference = queue.poll()) != null; ) {
      process(reference);
    }
  }

  private void process(@Nullable Reference<?> reference) {
    if (reference instanceof Remains remains) {
      destroy(remains);
    } else if (reference instanceof Finalization.Revived revived) {
      runFinalizer(revived.guard);
    }
  }

  private void destroy(Remains remains) {
    if (living.remove(remains)) {
      remains.destroy();
    }
  }

  private void runFinalizer(Finalization.@Nullable Guard guard) {
    if (guard != null && unfinalized.remove(guard.finalization())) {
      guard.runFinalizer();
    }
  }

  /** The JVM cannot see native memory, so it has to be told when that has grown. */
  private void collect() {
    System.gc();
    if (awaitRevived()) {
      System.gc();
    }
    living.removeIf(remains -> remains.refersTo(null), Remains::destroy);
    // The next collection waits for an amount in proportion to what this one had to mark.
    Runtime jvm = Runtime.getRuntime();
    long marked = Math.max(living.weight(), (jvm.totalMemory() - jvm.freeMemory()) / 2);
    collectionThreshold = living.weight() + Math.max(MIN_BYTES_BETWEEN_COLLECTIONS, marked);
  }

  /** Finalizes the objects that are known to be dead, and tells whether there were any. */
  private boolean awaitRevived() {
    List<Finalization> due = unfinalized.stream().filter(Finalization::isOnItsWay).toList();
    long deadline = patienceEnds();
    for (Finalization finalization : due) {
      while (unfinalized.contains(finalization) && System.nanoTime() - deadline < 0) {
        int before = unfinalized.size();
        drainQueue();
        if (unfinalized.size() == before) {
          LockSupport.parkNanos(100_000);
        } else {
          deadline = patienceEnds();
        }
      }
    }
    return !due.isEmpty();
  }

  private static long patienceEnds() {
    return System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(FINALIZER_PATIENCE_MILLIS);
  }

  /** Finalizes everything, dead or alive, as the runtime closes. */
  public void finalizeAll() {
    for (int round = 0;
        round < MAX_CLOSING_ROUNDS && !(unfinalized.isEmpty() && closingActions.isEmpty());
        round++) {
      List.copyOf(closingActions).forEach(Runnable::run);
      List.copyOf(unfinalized).forEach(finalization -> runFinalizer(finalization.get()));
      awaitRevived();
      unfinalized.removeIf(Finalization::isOnItsWay);
    }
  }

  /** Destroys everything, dead or alive. Nothing may be allocated afterwards. */
  public void destroyAll() {
    unfinalized.clear();
    fieldSweeps.clear();
    living.removeIf(remains -> true, Remains::destroy);
    if (daemon != null) {
      daemon.interrupt();
    }
  }
}
