package io.hpy4j.internal.lifetime;

import io.hpy4j.internal.jni.NativeStack;
import java.lang.ref.PhantomReference;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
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

  /** A finalizer gets one chance, so it must not be refused for lack of stack. */
  private static final long STACK_BYTES_TO_FINALIZE = NativeStack.BYTES_TO_CALL + 32 * 1024;

  /** Finalizers can make objects with finalizers without end. */
  private static final int MAX_CLOSING_ROUNDS = 16;

  private final Consumer<Runnable> underLock;
  private final ReferenceQueue<Object> queue = new ReferenceQueue<>();
  private final RemainsList living = new RemainsList();
  private final Set<Finalization> unfinalized = new LinkedHashSet<>();
  private final Set<Runnable> closingActions = new LinkedHashSet<>();
  private final Map<Object, Runnable> fieldSweeps = new LinkedHashMap<>();

  /** Revived objects whose finalizers wait for a thread with enough stack. */
  private final Deque<Finalization.Guard> revived = new ArrayDeque<>();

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

  /**
   * Puts off a traversal until no C code is running, when every struct is in order. It replaces any
   * other with the same key, and is dropped if the key is a struct that is destroyed.
   */
  public void sweepWhenIdle(Object key, Runnable sweep) {
    fieldSweeps.put(key, sweep);
  }

  public void sweepFields() {
    if (!fieldSweeps.isEmpty()) {
      fieldSweeps.values().forEach(Runnable::run);
      fieldSweeps.clear();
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
    if (revived.isEmpty()) {
      return;
    }
    if (NativeStack.bytesLeft() >= STACK_BYTES_TO_FINALIZE) {
      finalizeRevived();
    } else {
      wakeDaemon();
    }
  }

  private void wakeDaemon() {
    new PhantomReference<>(null, queue).enqueue();
  }

  private void process(@Nullable Reference<?> reference) {
    if (reference instanceof Remains remains && living.remove(remains)) {
      destroy(remains);
    } else if (reference instanceof Finalization.Revived arrival) {
      unfinalized.remove(arrival.guard.finalization());
      revived.add(arrival.guard);
    }
  }

  private void destroy(Remains remains) {
    if (!fieldSweeps.isEmpty()) {
      fieldSweeps.remove(remains);
    }
    remains.destroy();
  }

  private void finalizeRevived() {
    for (Finalization.Guard guard; (guard = revived.poll()) != null; ) {
      guard.runFinalizer();
    }
  }

  /** The JVM cannot see native memory, so it has to be told when that has grown. */
  private void collect() {
    System.gc();
    if (awaitRevived()) {
      System.gc();
    }
    living.removeIf(remains -> remains.refersTo(null), this::destroy);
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
    // Those that are late are still finalized if they come; with finalization off, they never do.
    due.forEach(unfinalized::remove);
    return !due.isEmpty();
  }

  private static long patienceEnds() {
    return System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(FINALIZER_PATIENCE_MILLIS);
  }

  /** Finalizes everything, dead or alive, as the runtime closes. */
  public void finalizeAll() {
    for (int round = 0; round < MAX_CLOSING_ROUNDS && hasWorkBeforeDestruction(); round++) {
      List.copyOf(closingActions).forEach(Runnable::run);
      for (Finalization finalization : List.copyOf(unfinalized)) {
        Finalization.Guard guard = finalization.get();
        if (guard != null) {
          unfinalized.remove(finalization);
          guard.runFinalizer();
        }
      }
      awaitRevived();
      finalizeRevived();
    }
  }

  private boolean hasWorkBeforeDestruction() {
    return !unfinalized.isEmpty() || !revived.isEmpty() || !closingActions.isEmpty();
  }

  /** Destroys everything, dead or alive. Nothing may be allocated afterwards. */
  public void destroyAll() {
    unfinalized.clear();
    revived.clear();
    fieldSweeps.clear();
    living.removeIf(remains -> true, Remains::destroy);
    if (daemon != null) {
      daemon.interrupt();
    }
  }
}
