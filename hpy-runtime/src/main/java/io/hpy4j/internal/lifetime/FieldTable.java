package io.hpy4j.internal.lifetime;

import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.host.MirroredFields;
import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.CMemory;
import io.hpy4j.internal.jni.Mirrors;
import java.util.Arrays;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The values of one instance's {@code HPyField}s. A field holds an index into this, so the JVM
 * traces the values as it would any Java field, wherever in C memory the field sits or moves.
 * Guarded by the runtime's lock.
 *
 * <p>The index is the field's low half. The high half tells owners apart, so that a field read
 * through the wrong one is an error and not some other object.
 *
 * <p>The lowest indices may be mirrored: C hands them out too, and their summaries before the
 * struct say which are in use. See {@link Mirrors}.
 */
public final class FieldTable implements MirroredFields {
  private static final int INITIAL_CAPACITY = 4;
  private static final int MIN_ENTRIES_TO_SWEEP = 32;

  /** An unused entry, and a link in the list of them. Index 0 is the empty field, and ends it. */
  private record Free(int next) {}

  private @Nullable Object[] values;
  private int end;
  private int firstFree;

  /** Mirrored indices count as used. */
  private int used;

  private int sweepAt = MIN_ENTRIES_TO_SWEEP;

  private final @Address long struct;
  private final long tag;
  private final int mirrored;

  public FieldTable(@Address long struct, int mirrored) {
    this.mirrored = mirrored;
    end = mirrored + 1;
    values = new Object[mirrored > 0 ? end : INITIAL_CAPACITY];
    used = mirrored;
    this.struct = struct;
    tag = Mirrors.fieldTag(struct);
  }

  public boolean holds(long field) {
    long index = field - tag;
    if (index <= 0 || index >= end) {
      return false;
    }
    return index <= mirrored ? isSummarized((int) index) : !(values[(int) index] instanceof Free);
  }

  private boolean isSummarized(int index) {
    return CMemory.getLong(Mirrors.fieldSummary(struct, index)) != 0;
  }

  /** The index is the low half of a field that this {@link #holds}. */
  @Override
  public @Nullable Object get(int index) {
    return values[index];
  }

  @Override
  public void put(int index, @Nullable Object value) {
    values[index] = value;
  }

  /** The values of the fields, among some that only this class knows. */
  public Stream<Object> values() {
    return Arrays.stream(values, 0, end).filter(Objects::nonNull);
  }

  private void makeRoomFor(int index) {
    if (index >= values.length) {
      values = Arrays.copyOf(values, 2 * index);
    }
  }

  /** Gives the field's new contents. {@link Host#ABSENT} empties it, and needs no summary. */
  public long store(long field, @Nullable Object value, long summaryHead, long summaryValue) {
    if (value == Host.ABSENT) {
      if (holds(field)) {
        free((int) field);
      }
      return 0;
    }
    int index = holds(field) ? (int) field : acquire();
    put(index, value);
    if (index <= mirrored) {
      CMemory.putLong(Mirrors.fieldSummary(struct, index), summaryHead);
      CMemory.putLong(Mirrors.fieldSummary(struct, index) + Long.BYTES, summaryValue);
    }
    return tag + index;
  }

  private int acquire() {
    for (int index = 1; index <= mirrored; index++) {
      if (!isSummarized(index)) {
        return index;
      }
    }
    int index = firstFree;
    if (index != 0 && values[index] instanceof Free free) {
      firstFree = free.next;
    } else {
      makeRoomFor(end);
      index = end++;
    }
    used++;
    return index;
  }

  private void free(int index) {
    if (index <= mirrored) {
      put(index, null);
      CMemory.putLong(Mirrors.fieldSummary(struct, index), 0);
      return;
    }
    values[index] = new Free(firstFree);
    firstFree = index;
    used--;
  }

  /** True once each time that the table has doubled, which it may have through abandoned fields. */
  public boolean requestsSweep() {
    if (used < sweepAt) {
      return false;
    }
    sweepAt = 2 * used;
    return true;
  }

  /** The fields that this holds and that none of the {@code tp_traverse} functions visits. */
  public Set<Long> unvisited(StructFunction[] traversals) {
    long marks = CMemory.allocate(end);
    try {
      for (StructFunction traversal : traversals) {
        traversal.markFields(struct, tag, marks, end);
      }
      return LongStream.range(1, end)
          .filter(index -> holds(tag + index) && CMemory.getByte(marks + index) == 0)
          .mapToObj(index -> tag + index)
          .collect(Collectors.toSet());
    } finally {
      CMemory.free(marks);
    }
  }

  /** Drops the entries that are no longer in use. */
  public void sweep(StructFunction[] traversals) {
    unvisited(traversals).forEach(field -> free(field.intValue()));
    sweepAt = Math.max(MIN_ENTRIES_TO_SWEEP, 2 * used);
  }
}
