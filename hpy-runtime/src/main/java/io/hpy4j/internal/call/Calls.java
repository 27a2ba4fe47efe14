package io.hpy4j.internal.call;

import io.hpy4j.internal.handles.HandleTable;
import io.hpy4j.internal.handles.PendingError;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.host.InstanceData;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.jni.Crossing;
import io.hpy4j.internal.jni.NativeContext;
import io.hpy4j.internal.jni.RuntimeState;
import io.hpy4j.internal.lifetime.Reclaimer;
import java.util.ArrayList;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The calls that are in progress in one runtime, on all threads. A call is anything that holds the
 * lock to use the runtime. Its end is where destructors run, and where the runtime closes.
 */
public final class Calls {
  /** A finalizer gets one chance, so it must not be refused for lack of stack. */
  private static final long STACK_BYTES_TO_FINALIZE = Crossing.BYTES_TO_CALL + 32 * 1024;

  private final Host host;
  private final RuntimeLock lock;
  private final RuntimeState state;
  private final Lifecycle lifecycle;
  private final Reclaimer reclaimer;
  private final HandleTable handles;
  private final PendingError error;
  private final DirectCalls directCalls;
  private int count;

  /** How often instances have been destroyed while they could still be reached. */
  private long destructions;

  /** A thread is here once for each of its calls that has stepped out. */
  private final ArrayList<Absence> absences = new ArrayList<>();

  private @Nullable ExtensionContext callingContext;

  /** What a thread that has stepped out must get back. */
  public record Absence(
      Thread thread,
      int holds,
      @Nullable Claim claim,
      PendingError.@Nullable Aside error,
      @Nullable ExtensionContext context) {}

  public Calls(
      Host host,
      RuntimeLock lock,
      RuntimeState state,
      Lifecycle lifecycle,
      Reclaimer reclaimer,
      HandleTable handles,
      PendingError error,
      DirectCalls directCalls) {
    this.directCalls = directCalls;
    this.host = host;
    this.lock = lock;
    this.state = state;
    this.lifecycle = lifecycle;
    this.reclaimer = reclaimer;
    this.handles = handles;
    this.error = error;
  }

  /** The context of the upcall in progress. Read it before running any user code. */
  public ExtensionContext callingContext() {
    return Objects.requireNonNull(callingContext);
  }

  @SuppressWarnings("ReferenceEquality") // The test spares the collector's barrier.
  void setCallingContext(ExtensionContext context) {
    if (callingContext != context) {
      callingContext = context;
    }
  }

  /**
   * Takes the lock for a call, which must end with {@link #leave}.
   *
   * @throws IllegalStateException if the runtime is closed
   */
  public void enter() {
    if (!tryEnter()) {
      throw closed();
    }
  }

  private static IllegalStateException closed() {
    return new IllegalStateException("the HPy runtime is closed");
  }

  private boolean tryEnter() {
    requireStack();
    lock.acquire();
    if (!isAdmitted()) {
      lock.release();
      return false;
    }
    count++;
    return true;
  }

  /** A StackOverflowError while the lock changes hands could keep it for ever. */
  void requireStack() {
    if (Crossing.stackBytesLeft() < Crossing.BYTES_TO_ENTER) {
      throw host.error(Constant.RecursionError, PendingError.STACK_NEARLY_FULL);
    }
  }

  /**
   * As {@link #enter}, which a thread that is inside a call can spare. Tells whether it entered.
   */
  public boolean enterUnlessInside() {
    if (lock.holds() > 0 && count > 0 && lifecycle.isOpen()) {
      return false;
    }
    enter();
    return true;
  }

  public void leaveIf(boolean entered) {
    if (entered) {
      leave();
    }
  }

  private boolean isAdmitted() {
    return lifecycle.isOpen() || lifecycle.admits(isNested());
  }

  private boolean isNested() {
    return lock.holds() > 1 || indexOfOwnAbsence() >= 0;
  }

  public void leave() {
    try {
      if (reclaimer.hasWork()) {
        endTheDead(/* mayEndOverdue= */ false);
      }
    } finally {
      countOutAndRelease();
    }
  }

  /**
   * Counts a call into an extension, for a thread that has taken the lock for it. With an array,
   * {@code second} is unused and {@code last} holds the keywords.
   */
  @Nullable Object callCounted(
      NativeFunction function,
      @Nullable Object self,
      @Nullable Object second,
      @Nullable Object last,
      @Nullable Object @Nullable [] array,
      int arrayCount) {
    if (!isAdmitted()) {
      throw closed();
    }
    boolean isAlone = count++ == 0;
    PendingError.Aside outerError = null;
    try {
      outerError = isAlone ? null : error.putAside();
      if (destructions != 0) {
        requireUsable(self, second, last, array);
      }
      NativeContext direct = function.direct;
      return direct != null
          ? directCalls.call(direct, function, isAlone, self, second, last, array, arrayCount)
          : function.context().gatedCalls().call(function, self, second, last, array, arrayCount);
    } finally {
      try {
        error.putBack(outerError);
        if (reclaimer.hasWork()) {
          endTheDead(/* mayEndOverdue= */ true);
        }
      } finally {
        if (--count == 0) {
          becomeIdle();
        }
      }
    }
  }

  /** From now on each call checks its arguments. */
  public void noteDestruction() {
    destructions++;
  }

  private void requireUsable(
      @Nullable Object self,
      @Nullable Object second,
      @Nullable Object last,
      @Nullable Object @Nullable [] array) {
    requireUsable(self);
    requireUsable(second);
    requireUsable(last);
    for (int i = 0; array != null && i < array.length; i++) {
      requireUsable(array[i]);
    }
  }

  private void requireUsable(@Nullable Object argument) {
    InstanceData data =
        argument == Host.ABSENT || argument instanceof NativeFunction.Word
            ? null
            : host.instanceData(argument);
    if (data != null) {
      data.requireUsable((int) destructions);
    }
  }

  private void endTheDead(boolean mayEndOverdue) {
    if (isNested() || Crossing.isInsideExtension()) {
      if (mayEndOverdue) {
        endTheOverdue();
      }
    } else if (Crossing.stackBytesLeft() >= STACK_BYTES_TO_FINALIZE) {
      if (count == 1) {
        reclaimer.runLoneTasks();
      }
      reclaimer.endTheDead();
      handles.catchUp();
    }
  }

  /**
   * For a point inside a call where CPython might run the destructor of any of the call's objects.
   */
  public void endTheOverdue() {
    if (reclaimer.isOverdue() && Crossing.stackBytesLeft() >= STACK_BYTES_TO_FINALIZE) {
      reclaimer.endTheOverdue();
      handles.catchUp();
    }
  }

  /**
   * A turn of the reclaimer's daemon. A thread that is away may hold an extension's mutex, and a
   * program with one thread would never run a destructor then. False if the runtime is closed.
   */
  public boolean takeTurnOfDaemon() {
    if (!tryEnter()) {
      return false;
    }
    try {
      reclaimer.takeTurnOfDaemon(/* mayEnd= */ !lock.hasAbsentThreads());
      handles.catchUp();
    } finally {
      countOutAndRelease();
    }
    return true;
  }

  private void countOutAndRelease() {
    try {
      if (--count == 0) {
        becomeIdle();
      }
    } finally {
      lock.release();
    }
  }

  /** No C code is on any stack now, so no struct is half built. */
  private void becomeIdle() {
    error.forgetIfCleared();
    reclaimer.endPeriod();
    lifecycle.closeIfRequested();
  }

  /**
   * Lets other threads in, until {@link #stepBackIn}. The journal must be empty, as it is in an
   * upcall. Gives null if this thread does not hold the lock.
   */
  public @Nullable Absence stepOut() {
    return stepOut(null);
  }

  /** As {@link #stepOut()}, with a {@link Claim} if the argument is not null. */
  public @Nullable Absence stepOut(@Nullable BooleanSupplier mayRunUserCode) {
    int holds = lock.holds();
    if (holds == 0) {
      return null;
    }
    absences.ensureCapacity(absences.size() + 1);
    Absence absence =
        new Absence(
            Thread.currentThread(), holds, lock.ownClaim(), error.putAside(), callingContext);
    absences.add(absence);
    state.advanceEpoch();
    lock.goAway(mayRunUserCode);
    return absence;
  }

  public void stepBackIn(Absence absence) {
    lock.acquire();
    comeBack(indexOfOwnAbsence());
  }

  /**
   * As {@link #stepBackIn}, with this thread's latest absence. If it has none, this gives false and
   * leaves the thread holding the lock, since raising an error needs that.
   */
  public boolean tryStepBackIn() {
    lock.acquire();
    int index = indexOfOwnAbsence();
    if (index >= 0) {
      comeBack(index);
    }
    return index >= 0;
  }

  private void comeBack(int index) {
    Absence absence = absences.remove(index);
    lock.comeBack(absence.holds(), absence.claim());
    callingContext = absence.context();
    error.putBack(absence.error());
  }

  private int indexOfOwnAbsence() {
    int index = absences.size() - 1;
    while (index >= 0 && !absences.get(index).thread().equals(Thread.currentThread())) {
      index--;
    }
    return index;
  }

  /** Computes something as a call. */
  public <T> T locked(Supplier<T> computation) {
    enter();
    try {
      return computation.get();
    } finally {
      leave();
    }
  }

  /** Runs an action as a call, unless the runtime is closed. */
  public void runIfOpen(Runnable action) {
    if (tryEnter()) {
      try {
        action.run();
      } finally {
        leave();
      }
    }
  }
}
