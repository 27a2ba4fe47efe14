package io.hpy4j.internal.jni;

import java.lang.annotation.Native;

/**
 * A summary is two words from which C can open a handle to an object without Java. For a number,
 * None or a bool the first, its head, is the handle itself. For any other object the head has a tag
 * and what a descriptor would say of it, and the second word is the descriptor's value. A type
 * whose own type is {@code type} gives its own id in place of that type's. C writes a very short
 * ASCII str in another way: its characters fill the second word and the place of the id, and its
 * length stands for the count of fields.
 */
public final class Summaries {
  public static final int SIZE = 2 * Long.BYTES;

  @Native static final int KIND_SHIFT = 32;
  @Native static final int KIND_MASK = 0xF;
  @Native static final int FIELDS_SHIFT = 36;
  @Native static final int FIELDS_MASK = 0xF;
  @Native static final int FLAGS_SHIFT = 40;
  @Native static final int FLAGS_MASK = 3;
  @Native static final long HAS_TEXT = 1L << 46;
  @Native static final long OWN_ID = 1L << 47;
  @Native static final long TAG = 1L << 48;

  private Summaries() {}

  public static long head(Kind kind, int mirroredFields, int flags, int typeId, int ownTypeId) {
    return TAG
        | (long) kind.code() << KIND_SHIFT
        | (long) mirroredFields << FIELDS_SHIFT
        | (long) flags << FLAGS_SHIFT
        | (typeId == Kind.Codes.TYPE ? OWN_ID | ownTypeId : typeId);
  }
}
