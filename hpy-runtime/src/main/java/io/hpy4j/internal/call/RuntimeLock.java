package io.hpy4j.internal.call;

import io.hpy4j.internal.jni.ProcessBarrier;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * The global lock that extensions assume. It is reentrant, and runtimes may share it.
 *
 * <p>Every call takes it, and a memory fence costs as much as the rest of a small call. So the
 * owner is a number, which needs no barrier of the collector, and a release has no fence. It may
 * therefore miss a thread that is just starting to wait, so that thread soon looks again.
 *
 * <p>A thread that takes it many times in a row gets a reservation, and then needs no fence at all:
 * it raises a flag, and looks whether the reservation still holds. Whoever else wants the lock
 * revokes that, and runs a {@link ProcessBarrier} before reading the flag, so at least one of the
 * two sees the other.
 */
public final class RuntimeLock {
  private static final long NOBODY = 0;
  private static final long RESERVED = -1;

  /** Enough to pay for a revocation, which takes some microseconds. */
  private static final int TURNS_TO_RESERVE = 10_000;

  private static final long FIRST_WAIT_NANOS = 50_000;
  private static final long LATER_WAIT_NANOS = 100_000_000;
  private static final long LEAST_WAIT_IN_LINE_NANOS = 1_000_000;
  private static final VarHandle OWNER;
  private static final VarHandle RESERVATION;
  private static final VarHandle IS_INSIDE;

  static {
    try {
      OWNER = MethodHandles.lookup().findVarHandle(RuntimeLock.class, "owner", long.class);
      RESERVATION =
          MethodHandles.lookup().findVarHandle(RuntimeLock.class, "reservation", Reservation.class);
      IS_INSIDE =
          MethodHandles.lookup().findVarHandle(Reservation.class, "isInside", boolean.class);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }

  /** For all runtimes that share the static data of libraries. */
  public static final RuntimeLock SHARED = new RuntimeLock();

  /** Each is used once, since its thread may raise the flag long after it was revoked. */
  private static final class Reservation {
    private final long thread;
    private volatile boolean isInside;
    private volatile boolean isRevoked;

    private Reservation(long thread) {
      this.thread = thread;
    }
  }

  /** Waiting threads line up here, so that a release has one to wake. */
  private final ReentrantLock line = new ReentrantLock();

  private volatile @Nullable Thread firstInLine;

  private volatile long owner;
  private volatile Reservation reservation = new Reservation(NOBODY);
  private int holds;
  private long lastOwner;
  private int turnsInARow;

  /** Threads that have released it in the middle of a call. */
  private int absentThreads;

  private static long self() {
    return Thread.currentThread().getId();
  }

  /** Takes the lock only if nobody holds it, and calls nothing once it has. */
  private boolean acquireIfFree(long self) {
    Reservation reserved = reservation;
    if (reserved.thread == self) {
      if (reserved.isInside) {
        return false;
      }
      IS_INSIDE.setOpaque(reserved, true);
      if (reserved.isRevoked) {
        reserved.isInside = false;
        wakeFirstInLine();
        return false;
      }
    } else if (owner != NOBODY || !OWNER.compareAndSet(this, NOBODY, self)) {
      return false;
    }
    holds = 1;
    return true;
  }

  public void acquire() {
    long self = self();
    if (isHeldBy(self)) {
      holds++;
    } else if (!acquireIfFree(self)) {
      await(self);
      holds = 1;
    }
  }

  /**
   * Makes a call with the lock held. Asking how much stack is left would cost as much as a small
   * call, so this can release the lock after an overflow with no further frame.
   */
  @Nullable Object callHolding(
      Calls calls,
      NativeFunction function,
      @Nullable Object self,
      @Nullable Object second,
      @Nullable Object last,
      @Nullable Object @Nullable [] array,
      int count) {
    long thread = self();
    if (!acquireIfFree(thread)) {
      if (!isHeldBy(thread)) {
        calls.requireStack();
        await(thread);
        holds = 0;
      }
      holds++;
    }
    int holdsInside = holds;
    try {
      return calls.callCounted(function, self, second, last, array, count);
    } finally {
      try {
        release(thread);
      } catch (StackOverflowError overflow) {
        Reservation reserved = reservation;
        if (reserved.thread == thread ? reserved.isInside : owner == thread) {
          holds = holdsInside - 1;
          if (holds == 0 && reserved.thread == thread) {
            reserved.isInside = false;
          } else if (holds == 0) {
            owner = NOBODY;
          }
        }
      }
    }
  }

  /** Releases every hold of this thread, which has some, until {@link #comeBack}. */
  void goAway() {
    absentThreads++;
    holds = 1;
    release();
  }

  /** The thread holds the lock once, and gets the holds that it had. */
  void comeBack(int formerHolds) {
    absentThreads--;
    holds += formerHolds - 1;
  }

  /** Whether any thread is in the middle of a call without the lock. The caller holds it. */
  boolean hasAbsentThreads() {
    return absentThreads != 0;
  }

  private boolean isHeldBy(long thread) {
    Reservation reserved = reservation;
    return reserved.thread == thread ? reserved.isInside : owner == thread;
  }

  /**
   * A thread also tries for itself while it waits in line. The first there may be a virtual thread
   * that cannot run, because those behind it are inside C and so hold every carrier.
   */
  private void await(long self) {
    Reservation none = new Reservation(NOBODY);
    boolean interrupted = false;
    boolean isFirst = false;
    try {
      long wait = FIRST_WAIT_NANOS;
      while (!tryTake(self, none)) {
        try {
          if (isFirst) {
            LockSupport.parkNanos(this, wait);
          } else if (line.tryLock(wait + LEAST_WAIT_IN_LINE_NANOS, TimeUnit.NANOSECONDS)) {
            isFirst = true;
            firstInLine = Thread.currentThread();
            wait = FIRST_WAIT_NANOS;
            continue;
          }
        } catch (InterruptedException e) {
          interrupted = true;
        }
        wait = Math.min(4 * wait, LATER_WAIT_NANOS);
        interrupted |= Thread.interrupted();
      }
    } finally {
      if (isFirst) {
        firstInLine = null;
        line.unlock();
      }
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Of several threads that revoke a reservation, the one that replaces it gets the lock. */
  private boolean tryTake(long self, Reservation none) {
    if (OWNER.compareAndSet(this, NOBODY, self)) {
      return true;
    }
    // In this order, so that RESERVED is this reservation's and not an earlier one's.
    Reservation reserved = reservation;
    if (reserved.thread == NOBODY
        || owner != RESERVED
        || !revoke(reserved)
        || !RESERVATION.compareAndSet(this, reserved, none)) {
      return false;
    }
    owner = self;
    return true;
  }

  /** Tells whether its thread is outside, where it then stays. */
  private static boolean revoke(Reservation reserved) {
    reserved.isRevoked = true;
    ProcessBarrier.run();
    return !reserved.isInside;
  }

  public void release() {
    release(self());
  }

  private void release(long self) {
    Reservation reserved = reservation;
    boolean isReserved = reserved.thread == self;
    if (isReserved ? !reserved.isInside : owner != self) {
      throw new IllegalMonitorStateException("this thread does not hold the runtime's lock");
    }
    if (--holds != 0) {
      return;
    }
    if (isReserved) {
      IS_INSIDE.setRelease(reserved, false);
    } else if (!reserveIfDue(self)) {
      OWNER.setRelease(this, NOBODY);
    }
    wakeFirstInLine();
  }

  private boolean reserveIfDue(long self) {
    turnsInARow = lastOwner == self ? turnsInARow + 1 : 0;
    lastOwner = self;
    if (turnsInARow < TURNS_TO_RESERVE) {
      return false;
    }
    turnsInARow = 0;
    try {
      if (isWanted() || !ProcessBarrier.prepare()) {
        return false;
      }
      reservation = new Reservation(self);
    } catch (OutOfMemoryError onlySlower) {
      return false;
    }
    owner = RESERVED;
    return true;
  }

  private void wakeFirstInLine() {
    Thread waiter = firstInLine;
    if (waiter != null) {
      LockSupport.unpark(waiter);
    }
  }

  /** How many times this thread holds it. */
  public int holds() {
    return isHeldBy(self()) ? holds : 0;
  }

  /** Whether another thread is waiting for it. */
  public boolean isWanted() {
    return firstInLine != null;
  }

  /** Whether this thread can take it with no fence. */
  public boolean isReserved() {
    Reservation reserved = reservation;
    return reserved.thread == self() && !reserved.isRevoked;
  }
}
