package io.hpy4j.internal.handles;

import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.CMemory;
import io.hpy4j.internal.jni.Downcall;
import io.hpy4j.internal.jni.Handle;
import org.jspecify.annotations.Nullable;

/**
 * The handles of a call's arguments, in C memory, from their opening until C takes them over. It is
 * a stack because a host may run code, and so another call, while a handle is being opened. Guarded
 * by the runtime's lock.
 */
public final class StagedHandles {
  private static final int USUAL_CAPACITY = 64;

  private final HandleTable handles;
  private @Address long address;
  private int capacity = USUAL_CAPACITY;
  private int count;

  public StagedHandles(HandleTable handles) {
    this.handles = handles;
    address = CMemory.allocate((long) USUAL_CAPACITY * Long.BYTES);
  }

  public int count() {
    return count;
  }

  /** Valid until the next handle is staged. */
  public @Address long addressOf(int position) {
    return address + (long) position * Long.BYTES;
  }

  /** Gives a handle that no extension can close. {@link Host#ABSENT} gives {@code HPy_NULL}. */
  public @Handle long stage(@Nullable Object object) {
    if (count == capacity) {
      grow();
    }
    long handle = handles.pin(object);
    CMemory.putLong(addressOf(count), handle);
    count++;
    return handle;
  }

  private void grow() {
    int doubled = (int) Math.min(2L * count, Integer.MAX_VALUE);
    long larger = CMemory.allocate((long) doubled * Long.BYTES);
    for (int position = 0; position < count; position++) {
      CMemory.putLong(larger + (long) position * Long.BYTES, CMemory.getLong(addressOf(position)));
    }
    long smaller = address;
    address = larger;
    capacity = doubled;
    CMemory.free(smaller);
  }

  /**
   * Starts a call with the handles from {@code first} on, which C then owns.
   *
   * @return what {@link Downcall#start} does
   */
  public long handOver(
      int first,
      @Address long context,
      long options,
      @Address long function,
      long a,
      long b,
      long c,
      long d) {
    int end = count;
    long withCount = Downcall.withStaged(options, end - first);
    count = first;
    try {
      return Downcall.start(context, withCount, function, a, b, c, d);
    } catch (StackOverflowError beforeItBegan) {
      count = end;
      throw beforeItBegan;
    }
  }

  /** Closes the handles from {@code first} on, for a call that did not start. */
  public void abandon(int first) {
    while (count > first) {
      handles.unpin(CMemory.getLong(addressOf(count - 1)));
      count--;
    }
  }

  public void free() {
    CMemory.free(address);
  }
}
