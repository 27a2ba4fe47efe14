package io.hpy4j.internal.call;

import io.hpy4j.internal.call.NativeFunction.Word;
import io.hpy4j.internal.handles.HandleTable;
import io.hpy4j.internal.jni.CMemory;
import io.hpy4j.internal.jni.Handle;
import org.jspecify.annotations.Nullable;

/** The way into an extension through a {@link CallGate}, which gets handles that Java closes. */
final class GatedCalls {
  private final CallGate gate;
  private final Calls calls;
  private final HandleTable handles;
  private final CallResults results;

  GatedCalls(CallGate gate, Calls calls, HandleTable handles, CallResults results) {
    this.gate = gate;
    this.calls = calls;
    this.handles = handles;
    this.results = results;
  }

  /** The call has the lock, and has been counted. */
  @Nullable Object call(
      NativeFunction function,
      @Nullable Object self,
      @Nullable Object second,
      @Nullable Object last,
      @Nullable Object @Nullable [] array,
      int count) {
    calls.requireStack();
    long a = 0;
    long b = 0;
    long c = 0;
    try {
      a = lend(self);
      b = lend(second);
      c = lend(last);
      return array == null
          ? results.take(function, gate.call(function, a, b, c, 0))
          : callWithArray(function, a, array, count, c);
    } finally {
      takeBack(self, a);
      takeBack(second, b);
      takeBack(last, c);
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

  private @Nullable Object callWithArray(
      NativeFunction function,
      @Handle long self,
      @Nullable Object[] arguments,
      int count,
      @Handle long keywords) {
    long[] lent = new long[arguments.length];
    long array = CMemory.allocate((long) lent.length * Long.BYTES);
    try {
      for (int i = 0; i < lent.length; i++) {
        lent[i] = handles.open(arguments[i]);
        CMemory.putLong(array + (long) i * Long.BYTES, lent[i]);
      }
      return results.take(function, gate.call(function, self, array, count, keywords));
    } finally {
      for (long handle : lent) {
        handles.close(handle);
      }
      CMemory.free(array);
    }
  }
}
