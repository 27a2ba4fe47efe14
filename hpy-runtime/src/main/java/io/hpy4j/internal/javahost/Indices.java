package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.javahost.Errors.indexError;
import static io.hpy4j.internal.javahost.Errors.overflowError;
import static io.hpy4j.internal.javahost.Errors.typeError;
import static io.hpy4j.internal.javahost.Values.typeNameOf;
import static io.hpy4j.internal.javahost.Values.typeOf;

import io.hpy4j.internal.host.TypeSlot;
import io.hpy4j.internal.jni.Constant;
import org.jspecify.annotations.Nullable;

/** Converts objects to indices and counts. */
final class Indices {
  /** The longest array that every JVM can make. */
  private static final int LONGEST = Integer.MAX_VALUE - 8;

  private Indices() {}

  static boolean isIndex(@Nullable Object object) {
    return Values.isInt(object) || typeOf(object).has(TypeSlot.INDEX);
  }

  /** Raises the given error if the value does not fit. */
  static long exact(@Nullable Object object, Constant overflow) {
    if (Conversions.index(object) instanceof Long value) {
      return value;
    }
    throw Errors.raise(
        overflow, "cannot fit '" + typeNameOf(object) + "' into an index-sized integer");
  }

  /** An argument that CPython declares as {@code Py_ssize_t}. */
  static long size(@Nullable Object object) {
    if (Conversions.index(object) instanceof Long value) {
      return value;
    }
    throw overflowError("Python int too large to convert to C ssize_t");
  }

  /** Gives the nearest long. */
  static long clamped(@Nullable Object object) {
    Number value = Conversions.index(object);
    if (value instanceof Long small) {
      return small;
    }
    return Ints.signum(value) < 0 ? Long.MIN_VALUE : Long.MAX_VALUE;
  }

  /** A part of a slice. */
  static long bound(@Nullable Object object, long ifNone) {
    if (object != null && !isIndex(object)) {
      throw typeError("slice indices must be integers or None or have an __index__ method");
    }
    return object == null ? ifNone : clamped(object);
  }

  /** Counts a negative index from the end, and raises IndexError if it is out of range. */
  static int within(long index, int length, String message) {
    long actual = index < 0 ? index + length : index;
    if (actual < 0 || actual >= length) {
      throw indexError(message);
    }
    return (int) actual;
  }

  /** Counts a negative index from the end, and moves it into the range from 0 to the length. */
  static int nearest(long index, int length) {
    return (int) (index < 0 ? Math.max(index + length, 0) : Math.min(index, length));
  }

  /** The length of something to be allocated, or MemoryError. */
  static int allocatable(long length) {
    if (length > LONGEST) {
      throw Errors.noMemory();
    }
    return (int) length;
  }

  /**
   * How many times to repeat a sequence: zero if the result is empty.
   *
   * @param overflow the message of an OverflowError if the length overflows, or null for
   *     MemoryError
   */
  static int repetitions(int length, @Nullable Object count, @Nullable String overflow) {
    long times = Values.integer(count).longValue();
    if (times <= 0 || length == 0) {
      return 0;
    }
    if (times > Long.MAX_VALUE / length) {
      throw overflow == null ? Errors.noMemory() : overflowError(overflow);
    }
    return allocatable(times * length) / length;
  }
}
