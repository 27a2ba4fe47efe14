package io.hpy4j.internal.lifetime;

import io.hpy4j.internal.jni.RuntimeState;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Ends the lives of one runtime's structs, capsules and C strings. Guarded by the runtime's lock.
 *
 * <p>Plain memory is freed as soon as its owner is known to be dead. Destructors and finalizers
 * wait until a caller says that the extension can expect them. Usually that is when a thread has
 * left its outermost call, or on a daemon thread while no call is in progress. One long call must
 * not pile up the dead without bound, though. So those that were made in it can become
 * <i>overdue</i>, and then end at the points where CPython might have ended them. A <i>period</i>
 * lasts until no call is in progress.
 */
public final class Reclaimer {
  /** The JVM's finalizer thread is shared, and may be stuck in someone else's code. */
  private static final long FINALIZER_PATIENCE_MILLIS = 2000;

  /** Finalizers can make objects with finalizers without end. */
  private static final int MAX_CLOSING_ROUNDS = 16;

  /** One turn ends so many, unless resources are short. As many make a call's dead overdue. */
  private static final int BATCH = 4096;

  private final RuntimeState state;
  private final ReferenceQueue<Object> queue = new ReferenceQueue<>();
  private final RemainsList living = new RemainsList();
  private final Set<Finalization> unfinalized = new LinkedHashSet<>();
  private final Set<Runnable> closingActions = new LinkedHashSet<>();
  private final Map<Object, Runnable> fieldSweeps = new LinkedHashMap<>();
  private final Deque<Ending> ofEarlierPeriods = new ArrayDeque<>();
  private final Deque<Ending> ofThisPeriod = new ArrayDeque<>();
  private final Deque<Runnable> tasksForLoneCall = new ArrayDeque<>();
  private final CollectionPolicy policy = new CollectionPolicy();
  private final OutOfLine look = new OutOfLine(this::collectIfDue);
  private final BooleanSupplier daemonsTurn;
  private @Nullable ReclaimerThread daemon;
  private long period;
  private long periodOfLastCollection = -1;
  private boolean isCollectionUnfinished;
  private boolean hasWork;
  private boolean isOverdue;
  private boolean isEnding;

  /**
   * {@code daemonsTurn} calls {@link #takeTurnOfDaemon} under the lock, unless the runtime is
   * closing.
   */
  public Reclaimer(RuntimeState state, BooleanSupplier daemonsTurn) {
    this.state = state;
    this.daemonsTurn = daemonsTurn;
  }

  ReferenceQueue<Object> queue() {
    return queue;
  }

  public long period() {
    return period;
  }

  /** Call before making what has remains. It may collect, and runs no code of an extension. */
  public void noteAllocation() {
    if (policy.isTimeToLook()) {
      look.run();
    }
  }

  private void collectIfDue() {
    takeTheDead();
    if (policy.isCollectionDue()) {
      collect();
      policy.noteCollection();
      periodOfLastCollection = period;
      isCollectionUnfinished = true;
      if (ofThisPeriod.isEmpty() && ofEarlierPeriods.isEmpty() && unfinalized.isEmpty()) {
        finishCollection();
      }
      review();
    }
  }

  /** Counts native memory that only a collection can free, or with a negative size its end. */
  public void noteBytes(long size) {
    policy.noteOwnBytes(size);
  }

  public void track(Remains remains) {
    living.add(remains);
    if (daemon == null) {
      ReclaimerThread thread = new ReclaimerThread(queue, daemonsTurn);
      thread.start();
      daemon = thread;
    }
  }

  /** For an object that will never be used again. */
  public void destroyNow(Remains remains) {
    if (living.remove(remains)) {
      remains.clear();
      remains.destroy();
    }
  }

  /**
   * The instance must hold the result, and the finalizer the instance. Running the result finalizes
   * the instance now, in place of later.
   */
  public Runnable finalizeOnDeath(Runnable finalizer) {
    Finalization.Guard guard = new Finalization.Guard(finalizer, queue, period);
    unfinalized.add(guard.finalization());
    return guard::end;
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
   * other with the same key.
   */
  public void sweepWhenIdle(Object key, Runnable sweep) {
    fieldSweeps.put(key, sweep);
    hasWork = true;
  }

  /** Puts off a task until destructors may run and no other call is in progress. */
  public void runWhenAlone(Runnable task) {
    tasksForLoneCall.add(task);
    hasWork = true;
  }

  /** The caller's call is the only one, and no extension's code is waiting on its thread. */
  public void runLoneTasks() {
    if (!tasksForLoneCall.isEmpty()) {
      try {
        for (Runnable task; (task = tasksForLoneCall.poll()) != null; ) {
          task.run();
        }
      } finally {
        takeTheDead();
      }
    }
  }

  /** No call is in progress. */
  public void endPeriod() {
    period++;
    if (hasWork) {
      fieldSweeps.values().forEach(Runnable::run);
      fieldSweeps.clear();
      while (!ofThisPeriod.isEmpty()) {
        ofEarlierPeriods.add(ofThisPeriod.getFirst());
        ofThisPeriod.removeFirst();
      }
      review();
      if (hasWork && daemon != null) {
        daemon.ensureAwake();
      }
    }
  }

  /** Whether {@link #endTheDead} may have something to do. */
  public boolean hasWork() {
    return hasWork;
  }

  /** Whether {@link #endTheOverdue} has. */
  public boolean isOverdue() {
    return isOverdue;
  }

  private void review() {
    hasWork =
        isCollectionUnfinished
            || !ofThisPeriod.isEmpty()
            || !ofEarlierPeriods.isEmpty()
            || !tasksForLoneCall.isEmpty()
            || !fieldSweeps.isEmpty();
    isOverdue =
        ofThisPeriod.size() >= BATCH
            || (periodOfLastCollection == period
                && (isCollectionUnfinished || !ofThisPeriod.isEmpty()));
    state.setOverdue(isOverdue);
  }

  /** Runs destructors and finalizers. No extension's code may be waiting on this thread. */
  public void endTheDead() {
    endWaiting(/* earlierToo= */ true);
  }

  /** Runs those of the objects that were made in this period. */
  public void endTheOverdue() {
    endWaiting(/* earlierToo= */ false);
  }

  private void endWaiting(boolean earlierToo) {
    if (isEnding) {
      return;
    }
    isEnding = true;
    try {
      if (isCollectionUnfinished) {
        boolean hadFinalizers = awaitRevived();
        endUpTo(Integer.MAX_VALUE, earlierToo);
        if (hadFinalizers) {
          collect();
          endUpTo(Integer.MAX_VALUE, earlierToo);
        }
        finishCollection();
      } else {
        endUpTo(earlierToo ? BATCH : Integer.MAX_VALUE, earlierToo);
      }
    } finally {
      isEnding = false;
      review();
    }
  }

  private void finishCollection() {
    isCollectionUnfinished = false;
    policy.noteDestruction();
  }

  private void endUpTo(int limit, boolean earlierToo) {
    for (int ended = 0; ended < limit; ended++) {
      Ending ending =
          (earlierToo && !ofEarlierPeriods.isEmpty() ? ofEarlierPeriods : ofThisPeriod).poll();
      if (ending == null) {
        return;
      }
      ending.end();
    }
  }

  /**
   * Takes in what the daemon has found.
   *
   * @param mayEnd whether no extension's code is waiting on any thread
   */
  public void takeTurnOfDaemon(boolean mayEnd) {
    takeTheDead();
    if (mayEnd) {
      runLoneTasks();
      endTheDead();
    }
    Objects.requireNonNull(daemon).noteWorkLeft(mayEnd && hasWork);
  }

  private void takeTheDead() {
    Reference<?> reference = daemon == null ? null : daemon.takeHandedOver();
    for (reference = reference != null ? reference : queue.poll();
        reference != null;
        reference = queue.poll()) {
      if (reference instanceof Remains remains && living.remove(remains)) {
        bury(remains);
      } else if (reference instanceof Slab.Tenant tenant) {
        putOff(tenant);
      } else if (reference instanceof Finalization.Revived arrival) {
        unfinalized.remove(arrival.guard.finalization());
        putOff(arrival.guard);
      }
    }
    review();
  }

  private void bury(Remains remains) {
    if (remains.runsDestructors()) {
      putOff(remains);
    } else {
      remains.destroy();
    }
  }

  private void putOff(Ending ending) {
    (ending.period() == period ? ofThisPeriod : ofEarlierPeriods).add(ending);
  }

  private void collect() {
    System.gc();
    living.removeIf(remains -> remains.refersTo(null), this::bury);
    takeTheDead();
  }

  /**
   * Waits for the objects to finalize that are known to be dead, and tells whether there were any.
   */
  private boolean awaitRevived() {
    List<Finalization> due = unfinalized.stream().filter(Finalization::isOnItsWay).toList();
    long deadline = patienceEnds();
    for (Finalization finalization : due) {
      while (unfinalized.contains(finalization) && System.nanoTime() - deadline < 0) {
        int before = unfinalized.size();
        takeTheDead();
        if (unfinalized.size() == before) {
          LockSupport.parkNanos(100_000);
        } else {
          deadline = patienceEnds();
        }
      }
    }
    // Those that are late are still finalized if they come; with finalization off, they never do.
    due.forEach(unfinalized::remove);
    return !due.isEmpty()
        || Stream.concat(ofThisPeriod.stream(), ofEarlierPeriods.stream())
            .anyMatch(Finalization.Guard.class::isInstance);
  }

  private static long patienceEnds() {
    return System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(FINALIZER_PATIENCE_MILLIS);
  }

  /** Finalizes everything, dead or alive, as the runtime closes. */
  public void finalizeAll() {
    isEnding = true;
    tasksForLoneCall.clear();
    for (int round = 0; round < MAX_CLOSING_ROUNDS && hasWorkBeforeDestruction(); round++) {
      List.copyOf(closingActions).forEach(Runnable::run);
      for (Finalization finalization : List.copyOf(unfinalized)) {
        Finalization.Guard guard = finalization.get();
        if (guard != null) {
          unfinalized.remove(finalization);
          guard.end();
        }
      }
      awaitRevived();
      endUpTo(Integer.MAX_VALUE, /* earlierToo= */ true);
    }
  }

  private boolean hasWorkBeforeDestruction() {
    return !unfinalized.isEmpty()
        || !ofThisPeriod.isEmpty()
        || !ofEarlierPeriods.isEmpty()
        || !closingActions.isEmpty();
  }

  /** Destroys everything, dead or alive. Nothing may be allocated afterwards. */
  public void destroyAll() {
    unfinalized.clear();
    fieldSweeps.clear();
    tasksForLoneCall.clear();
    ofThisPeriod.removeIf(Finalization.Guard.class::isInstance);
    ofEarlierPeriods.removeIf(Finalization.Guard.class::isInstance);
    endUpTo(Integer.MAX_VALUE, /* earlierToo= */ true);
    // A destructor may still read a string that it has borrowed.
    living.removeIf(Remains::runsDestructors, Remains::destroy);
    living.removeIf(remains -> true, Remains::destroy);
    hasWork = false;
    if (daemon != null) {
      daemon.interrupt();
    }
  }
}
