package io.hpy4j.internal.core;

import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.jni.HPyContext;
import io.hpy4j.internal.jni.Mirrors;
import io.hpy4j.internal.jni.NativeContext;
import io.hpy4j.internal.jni.NativeStack;
import io.hpy4j.internal.jni.RuntimeState;
import io.hpy4j.internal.jni.UpcallBoundary;
import io.hpy4j.internal.lifetime.Reclaimer;
import io.hpy4j.internal.lifetime.Slabs;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The state of one runtime, on any host. All of it is guarded by the runtime's lock. */
public final class Engine {
  private final Host host;
  private final RuntimeLock lock;
  private final RuntimeState state;
  private final HandleTable handles;
  private final PendingError error;
  private final ArgumentReader reader;
  private final Reclaimer reclaimer;
  private final Globals globals;
  private final Slabs slabs;
  private final CallResults results;
  private final OutermostCalls outermostCalls;
  private final Map<Class<?>, Object> attachments = new HashMap<>();
  private final UpcallCounts upcalls = new UpcallCounts();
  private final List<Runnable> beforeDestruction = new ArrayList<>();
  private final List<Runnable> afterClose = new ArrayList<>();

  private @Nullable ExtensionContext callingContext;

  /** Calls that have entered and not left, on all threads. */
  int activeCalls;

  /** A thread is here once for each of its calls that has stepped out. */
  private final ArrayList<Absence> absences = new ArrayList<>();

  private Phase phase = Phase.OPEN;

  /** A finalizer may release the lock, and no other thread may get in before the memory goes. */
  private @Nullable Thread closingThread;

  private enum Phase {
    OPEN,
    /** Waiting for the active calls to end. */
    CLOSE_REQUESTED,
    /** Running the last finalizers, which may call anything. */
    CLOSING,
    CLOSED
  }

  /** What a thread that has stepped out must get back. */
  public record Absence(
      Thread thread, int holds, @Nullable Object error, @Nullable ExtensionContext context) {}

  public Engine(Host host, RuntimeLock lock) {
    this(engine -> host, lock);
  }

  /** For a host whose operations may step out. */
  public Engine(Function<Engine, Host> hostFactory, RuntimeLock lock) {
    this.lock = lock;
    host = hostFactory.apply(this);
    state = new RuntimeState(host.bytesAreText());
    Mirrors mirrors = new Mirrors(state);
    handles = new HandleTable(host, state);
    globals = new Globals(host, handles, mirrors);
    error = new PendingError(host, state);
    reader = new ArgumentReader(host, handles, error);
    reclaimer = new Reclaimer(this::runIfOpen);
    slabs = new Slabs(mirrors, reclaimer);
    results = new CallResults(this);
    outermostCalls = new OutermostCalls(this);
  }

  public Host host() {
    return host;
  }

  public RuntimeLock lock() {
    return lock;
  }

  public RuntimeState state() {
    return state;
  }

  public HandleTable handles() {
    return handles;
  }

  public PendingError error() {
    return error;
  }

  public ArgumentReader reader() {
    return reader;
  }

  public Reclaimer reclaimer() {
    return reclaimer;
  }

  public Slabs slabs() {
    return slabs;
  }

  CallResults results() {
    return results;
  }

  OutermostCalls outermostCalls() {
    return outermostCalls;
  }

  boolean isOpen() {
    return phase == Phase.OPEN;
  }

  public Globals globals() {
    return globals;
  }

  public UpcallCounts upcalls() {
    return upcalls;
  }

  /** This runtime's one object of a class that another module owns. It needs no lock. */
  public <T> T attachment(Class<T> type, Function<Engine, T> factory) {
    synchronized (attachments) {
      return type.cast(attachments.computeIfAbsent(type, unused -> factory.apply(this)));
    }
  }

  /** Makes a context for extensions to use. It lives until the runtime closes. */
  public ExtensionContext newContext(NativeContext.Table table, HPyContext functions) {
    return newContext(
        boundary -> new DirectGate(new NativeContext(state, table, functions, boundary), table));
  }

  /** Makes a context whose calls pass through a gate. */
  public ExtensionContext newContext(Function<UpcallBoundary, CallGate> gateFactory) {
    ExtensionContext context = new ExtensionContext(this, gateFactory);
    afterClose.add(context::free);
    return context;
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
      throw new IllegalStateException("the HPy runtime is closed");
    }
  }

  private boolean tryEnter() {
    // A StackOverflowError between here and the end of leave() could keep the lock for ever.
    if (NativeStack.bytesLeft() < NativeStack.BYTES_TO_ENTER) {
      throw host.error(Constant.RecursionError, PendingError.STACK_NEARLY_FULL);
    }
    lock.acquire();
    boolean usable =
        switch (phase) {
          case OPEN -> true;
          // A call that was in progress when the close came may still make nested calls.
          case CLOSE_REQUESTED -> lock.isNested() || indexOfOwnAbsence() >= 0;
          case CLOSING -> Thread.currentThread().equals(closingThread);
          case CLOSED -> false;
        };
    if (usable) {
      activeCalls++;
    } else {
      lock.release();
    }
    return usable;
  }

  public void leave() {
    try {
      if (--activeCalls == 0) {
        state.freeRetiredText();
        whenIdle();
      }
    } finally {
      lock.release();
    }
  }

  /**
   * Lets other threads in, until {@link #stepBackIn}. The journal must be empty, as it is in an
   * upcall. Gives null if this thread does not hold the lock.
   */
  public @Nullable Absence stepOut() {
    int holds = lock.holds();
    if (holds == 0) {
      return null;
    }
    // What needs memory comes before the error is taken, so that a failure changes nothing.
    absences.ensureCapacity(absences.size() + 1);
    Absence absence = new Absence(Thread.currentThread(), holds, error.take(), callingContext);
    absences.add(absence);
    for (int i = 0; i < holds; i++) {
      lock.release();
    }
    return absence;
  }

  public void stepBackIn(Absence absence) {
    for (int i = 0; i < absence.holds(); i++) {
      lock.acquire();
    }
    absences.remove(indexOfOwnAbsence());
    callingContext = absence.context();
    error.restore(absence.error());
  }

  /** This thread's latest absence, or null. The caller holds the lock. */
  public @Nullable Absence ownAbsence() {
    int index = indexOfOwnAbsence();
    return index < 0 ? null : absences.get(index);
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

  /** No C code is on any stack now, so no struct is half built. */
  void whenIdle() {
    reclaimer.sweepFields();
    if (phase == Phase.CLOSE_REQUESTED) {
      tearDown();
    }
  }

  /** Adds something to do at the close, after the last finalizer and while structs still exist. */
  public void beforeDestruction(Runnable action) {
    beforeDestruction.add(action);
  }

  /** Adds something to release once the last finalizer has run. */
  public void afterClose(Runnable action) {
    afterClose.add(action);
  }

  /** Closes now, or when the last active call ends. */
  public void close() {
    runIfOpen(
        () -> {
          if (phase == Phase.OPEN) {
            phase = Phase.CLOSE_REQUESTED;
          }
        });
  }

  private void tearDown() {
    phase = Phase.CLOSING;
    closingThread = Thread.currentThread();
    try {
      reclaimer.finalizeAll();
      beforeDestruction.forEach(Runnable::run);
    } finally {
      reclaimer.destroyAll();
      phase = Phase.CLOSED;
      afterClose.forEach(Runnable::run);
      globals.clear();
      error.clear();
      handles.clear();
      host.close();
      state.free();
    }
  }
}
