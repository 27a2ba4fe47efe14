package io.hpy4j.internal.lifetime;

import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.CMemory;
import io.hpy4j.internal.jni.ContextFreeCalls;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The values of one instance's {@code HPyField}s. A field holds an index into this, so the JVM
 * traces the values as it would any Java field, wherever in C memory the field sits or moves.
 * Guarded by the runtime's lock.
 */
public final class FieldTable {
  private static final int INITIAL_CAPACITY = 4;
  private static final int MIN_ENTRIES_TO_SWEEP = 32;

  /** An unused entry, and a link in the list of them. Index 0 is the empty field, and ends it. */
  private record Free(int next) {}

  private @Nullable Object[] values = new Object[INITIAL_CAPACITY];
  private int end = 1;
  private int firstFree;
  private int used;
  private int sweepAt = MIN_ENTRIES_TO_SWEEP;

  public boolean holds(long field) {
    return field > 0 && field < end && !(values[(int) field] instanceof Free);
  }

  /** The field must be one that this {@link #holds}. */
  public @Nullable Object get(long field) {
    return values[(int) field];
  }

  /** Gives the field's new contents. {@link Host#ABSENT} empties it. */
  public long store(long field, @Nullable Object value) {
    if (value == Host.ABSENT) {
      if (holds(field)) {
        free((int) field);
      }
      return 0;
    }
    int index = holds(field) ? (int) field : acquire();
    values[index] = value;
    return index;
  }

  private int acquire() {
    int index = firstFree;
    if (index != 0 && values[index] instanceof Free free) {
      firstFree = free.next;
    } else {
      if (end == values.length) {
        values = Arrays.copyOf(values, 2 * end);
      }
      index = end++;
    }
    used++;
    return index;
  }

  private void free(int index) {
    values[index] = new Free(firstFree);
    firstFree = index;
    used--;
  }

  /** True once each time that the table has doubled, which it may have through abandoned fields. */
  public boolean requestsSweep() {
    if (used < sweepAt) {
      return false;
    }
    sweepAt = Integer.MAX_VALUE;
    return true;
  }

  /** Drops the entries that none of the {@code tp_traverse} functions visits. */
  public void sweep(@Address long struct, long[] traversals) {
    long marks = CMemory.allocate(end);
    try {
      for (long traversal : traversals) {
        ContextFreeCalls.markFields(traversal, struct, marks, end);
      }
      for (int index = 1; index < end; index++) {
        if (holds(index) && CMemory.getByte(marks + index) == 0) {
          free(index);
        }
      }
    } finally {
      CMemory.free(marks);
    }
    sweepAt = Math.max(MIN_ENTRIES_TO_SWEEP, 2 * used);
  }
}
