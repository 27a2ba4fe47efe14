package io.hpy4j.internal.call;

import io.hpy4j.internal.jni.ProcessBarrier;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The global lock that extensions assume. It is reentrant, and runtimes may share it.
 *
 * <p>Every call takes it, and a memory fence costs as much as the rest of a small call. So the
 * owner is a number, which needs no barrier of the collector, and a release has no fence.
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

  private final WaitingLine line = new WaitingLine();

  private volatile long owner;
  private volatile Reservation reservation = new Reservation(NOBODY);

  /** Written under the lock. A thread with a reservation can only find its own here. */
  private volatile @Nullable Claim claim;

  private volatile boolean distrustsClaims;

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
        line.wakeFirst();
        return false;
      }
    } else if (owner != NOBODY || !OWNER.compareAndSet(this, NOBODY, self)) {
      return false;
    } else {
      Claim current = claim;
      if (current != null && current.thread != self) {
        owner = NOBODY;
        return false;
      }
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

  /**
   * Releases every hold of this thread, which has some, until {@link #comeBack}.
   *
   * @param mayRunUserCode if not null, other threads stay out until it says so: see {@link Claim}
   */
  void goAway(@Nullable BooleanSupplier mayRunUserCode) {
    setClaim(mayRunUserCode == null ? null : new Claim(self(), mayRunUserCode));
    absentThreads++;
    holds = 1;
    release();
  }

  /**
   * Whether a thread is still waiting that has found a claim unfounded. More claims could keep it
   * out for ever, since each may end before it has been questioned.
   */
  public boolean distrustsClaims() {
    return distrustsClaims;
  }

  /** The claim of this thread, which holds the lock, for an operation further up its stack. */
  @Nullable Claim ownClaim() {
    return claim;
  }

  /** The thread holds the lock once, and gets the holds and the claim that it had. */
  void comeBack(int formerHolds, @Nullable Claim formerClaim) {
    absentThreads--;
    holds += formerHolds - 1;
    setClaim(formerClaim);
  }

  @SuppressWarnings("ReferenceEquality") // The test spares a fence.
  private void setClaim(@Nullable Claim next) {
    if (claim != next) {
      claim = next;
    }
  }

  /** The caller must keep the finder alive. */
  public void addWeakly(MonitorFinder finder) {
    line.addWeakly(finder);
  }

  /** Whether any thread is in the middle of a call without the lock. The caller holds it. */
  boolean hasAbsentThreads() {
    return absentThreads != 0;
  }

  private boolean isHeldBy(long thread) {
    Reservation reserved = reservation;
    return reserved.thread == thread ? reserved.isInside : owner == thread;
  }

  private void await(long self) {
    Waiter waiter = new Waiter(self);
    if (!waiter.tryTake()) {
      line.await(waiter);
    }
  }

  private final class Waiter implements WaitingLine.Attempt {
    private final long self;
    private final Reservation none = new Reservation(NOBODY);
    private @Nullable Claim unfounded;
    private @Nullable Claim examined;

    private Waiter(long self) {
      this.self = self;
    }

    @Override
    public boolean tryTake() {
      if (isKeptOut() || !take(self, none)) {
        return false;
      } else if (isKeptOut()) {
        owner = NOBODY;
        return false;
      }
      Claim current = claim;
      if (current != null && current.thread != self) {
        claim = null;
      }
      distrustsClaims = false;
      return true;
    }

    @SuppressWarnings("ReferenceEquality") // Each operation has a claim of its own.
    private boolean isKeptOut() {
      Claim current = claim;
      return current != null && current.thread != self && current != unfounded;
    }

    /** Most claims last for a microsecond, so at first only one that is met twice is questioned. */
    @Override
    @SuppressWarnings("ReferenceEquality")
    public void questionClaim(boolean hasWaitedLong) {
      Claim current = claim;
      if (current != null && (current == examined || hasWaitedLong) && current.isUnfounded()) {
        unfounded = current;
        distrustsClaims = true;
      }
      examined = current;
    }

    @Override
    public long holder() {
      long holder = owner;
      return holder == RESERVED ? reservation.thread : holder;
    }
  }

  /** Of several threads that revoke a reservation, the one that replaces it gets the lock. */
  private boolean take(long self, Reservation none) {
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
    if (!line.isEmpty() && claim == null) {
      line.wakeFirst();
    }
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

  /** How many times this thread holds it. */
  public int holds() {
    return isHeldBy(self()) ? holds : 0;
  }

  /** Whether another thread is waiting for it. */
  public boolean isWanted() {
    return !line.isEmpty();
  }

  /** Whether this thread can take it with no fence. */
  public boolean isReserved() {
    Reservation reserved = reservation;
    return reserved.thread == self() && !reserved.isRevoked;
  }
}
