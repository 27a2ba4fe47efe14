package io.hpy4j.internal.jni;

import java.lang.annotation.Native;

/**
 * How a handle's 64 bits are read. As an unsigned number it is 0 for {@code HPy_NULL}, an index
 * into the handle table below 2^31, a str of a {@link Snapshot} from 2^49, an int from 2^50, or a
 * float from 7 * 2^49.
 *
 * <p>A host may have several classes for one type of number, such as Integer and Long, and a number
 * must come back in its own. So a handle also holds a <i>form</i>, which means nothing to C. An int
 * has it above its 49 bits. A float of the narrow form is a NaN whose low half is the 32-bit float.
 *
 * <p>A NaN never lives in a handle: some of their bit patterns would wrap around, and two NaNs
 * compare by identity.
 */
public final class Handles {
  @Native public static final long NULL = 0;
  @Native static final long READ_STR_BASE = 1L << 49;
  @Native static final int PLACE_BITS = 24;
  @Native static final long INT_BASE = 1L << 50;
  @Native static final int INT_BITS = 49;
  @Native static final long INT_MAGNITUDE = 1L << (INT_BITS - 1);

  /** The form of the numbers that C makes. */
  public static final int USUAL_FORM = 0;

  /** The only other form of a float. */
  public static final int NARROW_FORM = 1;

  private static final long INT_FORMS = 5;
  @Native static final long FLOAT_BASE = INT_BASE + (INT_FORMS << INT_BITS);

  /** The handle that the quiet NaN, whose bits are 2^63 - 2^51, would have. */
  private static final long NARROW_FLOAT_BASE = Long.MIN_VALUE + (FLOAT_BASE - (1L << 51));

  private Handles() {}

  public static boolean holdsInt(@Handle long handle) {
    return handle >= INT_BASE && handle < FLOAT_BASE;
  }

  public static boolean holdsFloat(@Handle long handle) {
    return handle >= FLOAT_BASE || handle < 0;
  }

  public static boolean fits(long value) {
    return (value + INT_MAGNITUDE) >>> INT_BITS == 0;
  }

  /** Boxes a value that {@link #fits}, in one of five forms. */
  public static @Handle long ofInt(long value, int form) {
    return value + INT_MAGNITUDE + INT_BASE + ((long) form << INT_BITS);
  }

  /** Boxes a value that is not a NaN. */
  public static @Handle long ofFloat(double value, int form) {
    return form == USUAL_FORM
        ? Double.doubleToRawLongBits(value) + FLOAT_BASE
        : Integer.toUnsignedLong(Float.floatToRawIntBits((float) value)) + NARROW_FLOAT_BASE;
  }

  public static long intIn(@Handle long handle) {
    return (handle & (2 * INT_MAGNITUDE - 1)) - INT_MAGNITUDE;
  }

  public static int formOfInt(@Handle long handle) {
    return (int) ((handle - INT_BASE) >>> INT_BITS);
  }

  public static int formOfFloat(@Handle long handle) {
    return (handle - NARROW_FLOAT_BASE) >>> Integer.SIZE == 0 ? NARROW_FORM : USUAL_FORM;
  }

  public static double floatIn(@Handle long handle) {
    return formOfFloat(handle) == USUAL_FORM
        ? Double.longBitsToDouble(handle - FLOAT_BASE)
        : Float.intBitsToFloat((int) handle);
  }

  public static boolean isReadStr(@Handle long handle) {
    return handle >>> 49 == 1;
  }

  /** Such a handle counts as a reference to the index of its snapshot's record. */
  static @Handle long ofReadStr(int record, int place) {
    return READ_STR_BASE | (long) record << PLACE_BITS | place;
  }

  public static int recordOf(@Handle long readStr) {
    return (int) (readStr >>> PLACE_BITS) & (Descriptors.MAX_CAPACITY - 1);
  }

  public static int placeOf(@Handle long readStr) {
    return (int) readStr & ((1 << PLACE_BITS) - 1);
  }
}
