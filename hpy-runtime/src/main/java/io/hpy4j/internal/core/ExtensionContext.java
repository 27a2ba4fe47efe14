package io.hpy4j.internal.core;

import static java.util.Objects.requireNonNull;

import io.hpy4j.internal.core.NativeFunction.Word;
import io.hpy4j.internal.host.DirectAccess;
import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.ApiFunction;
import io.hpy4j.internal.jni.CMemory;
import io.hpy4j.internal.jni.Handle;
import io.hpy4j.internal.jni.Handles;
import io.hpy4j.internal.jni.RuntimeState;
import io.hpy4j.internal.jni.Snapshot;
import io.hpy4j.internal.jni.UpcallBoundary;
import java.util.function.Function;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** The way into the extensions of one mode: it lends the arguments, calls, and takes the result. */
public final class ExtensionContext {
  private final Engine engine;
  private final RuntimeState state;
  private final HandleTable handles;
  private final PendingError error;
  private final CallResults results;
  private final CallGate gate;
  private final @Nullable DirectAccess access;
  private final Snapshot snapshot = new Snapshot();

  ExtensionContext(Engine engine, Function<UpcallBoundary, CallGate> gateFactory) {
    this.engine = engine;
    state = engine.state();
    handles = engine.handles();
    error = engine.error();
    results = new CallResults(engine);
    access = engine.host().directAccess();
    if (access != null) {
      state.allowReadingAhead();
    }
    gate = gateFactory.apply(new Boundary());
  }

  public Engine engine() {
    return engine;
  }

  public @Address long address() {
    return gate.contextAddress();
  }

  public boolean guardsStructs() {
    return gate.guardsStructs();
  }

  /** With an array, {@code second} is unused and {@code last} holds the keywords. */
  @Nullable Object call(
      NativeFunction function,
      @Nullable Object self,
      @Nullable Object second,
      @Nullable Object last,
      @Nullable Object @Nullable [] array,
      int count) {
    engine.enter();
    Object outerError = null;
    long standing = 0;
    long a = 0;
    long b = 0;
    long c = 0;
    try {
      outerError = error.take();
      standing = access == null ? 0 : handles.standingHandle(self, engine.hasOneCall());
      a = standing != 0 ? standing : lend(self);
      b = lend(second);
      c = lend(last);
      return array == null
          ? invoke(function, a, b, c, 0)
          : invokeWithArray(function, a, array, count, c);
    } finally {
      if (standing == 0) {
        takeBack(self, a);
      }
      takeBack(second, b);
      takeBack(last, c);
      error.restore(outerError);
      engine.leave();
    }
  }

  private long lend(@Nullable Object argument) {
    return argument instanceof Word word ? word.value() : handles.open(argument);
  }

  private void takeBack(@Nullable Object argument, long lent) {
    if (!(argument instanceof Word)) {
      handles.close(lent);
    }
  }

  private @Nullable Object invokeWithArray(
      NativeFunction function,
      @Handle long self,
      @Nullable Object[] arguments,
      int count,
      @Handle long keywords) {
    if (arguments.length > 2) {
      return invokeWithLongArray(function, self, arguments, count, keywords);
    }
    long first = Handles.NULL;
    long second = Handles.NULL;
    try {
      first = arguments.length > 0 ? handles.open(arguments[0]) : Handles.NULL;
      second = arguments.length > 1 ? handles.open(arguments[1]) : Handles.NULL;
      state.stageArgument(0, first);
      state.stageArgument(1, second);
      return invoke(function, self, state.stagedArguments(), count, keywords);
    } finally {
      handles.close(first);
      handles.close(second);
    }
  }

  private @Nullable Object invokeWithLongArray(
      NativeFunction function,
      @Handle long self,
      @Nullable Object[] arguments,
      int count,
      @Handle long keywords) {
    long[] lent = new long[arguments.length];
    boolean staged = lent.length <= RuntimeState.STAGED_ARGUMENTS;
    long array =
        staged ? state.stagedArguments() : CMemory.allocate((long) lent.length * Long.BYTES);
    try {
      for (int i = 0; i < lent.length; i++) {
        lent[i] = handles.open(arguments[i]);
        if (staged) {
          state.stageArgument(i, lent[i]);
        } else {
          CMemory.putLong(array + (long) i * Long.BYTES, lent[i]);
        }
      }
      return invoke(function, self, array, count, keywords);
    } finally {
      for (long handle : lent) {
        handles.close(handle);
      }
      if (!staged) {
        CMemory.free(array);
      }
    }
  }

  private @Nullable Object invoke(NativeFunction function, long a, long b, long c, long d) {
    long returned = gate.call(function, a, b, c, d);
    try {
      handles.catchUp();
    } catch (OutOfMemoryError e) {
      results.discard(function, returned);
      throw e;
    }
    return results.interpret(function, returned);
  }

  /** Closes a handle that an extension has handed over, and gives its object. Needs the lock. */
  public @Nullable Object takeHandle(@Handle long handle) {
    Object object = handles.find(handle);
    handles.close(handle);
    return object;
  }

  /** Runs an action with a handle that it may show to an extension. Needs the lock. */
  public void lending(@Nullable Object object, LongConsumer action) {
    long handle = handles.open(object);
    try {
      action.accept(handle);
    } finally {
      handles.close(handle);
    }
  }

  void free() {
    gate.free();
  }

  private final class Boundary implements UpcallBoundary {
    @Override
    public void enter(ApiFunction function) {
      engine.upcalls().count(function);
      engine.setCallingContext(ExtensionContext.this);
      if (!function.isInert()) {
        state.advanceEpoch();
      }
      handles.catchUp();
    }

    @Override
    public @Address long readAhead(int index, long first, int budget, int excluded) {
      engine.upcalls().countSnapshot();
      handles.catchUp();
      return new ReadAhead(
              engine.host(),
              requireNonNull(access),
              handles,
              snapshot,
              budget,
              handles.find(excluded))
          .take(requireNonNull(handles.find(index)), first);
    }

    @Override
    public void flushJournal() {
      engine.upcalls().countFlush();
      handles.catchUp();
    }

    @Override
    public void raise(Throwable thrown) {
      state.advanceEpoch();
      error.setThrown(thrown);
    }
  }
}
