package io.hpy4j.internal.jni;

import java.lang.annotation.Native;

/**
 * A summary is one word from which C can open a handle to an object without Java. For a number,
 * None or a bool it is the handle itself. For any other object it is a tag, the kind, and the id of
 * the object's type; or, for a type whose own type is {@code type}, its own id.
 */
public final class Summaries {
  @Native static final long TAG = 1L << 48;
  @Native static final long OWN_ID = 1L << 40;
  @Native static final int KIND_SHIFT = 32;

  private Summaries() {}

  public static long of(Kind kind, int typeId, int ownTypeId) {
    return TAG
        | (long) kind.code() << KIND_SHIFT
        | (typeId == Kind.Codes.TYPE ? OWN_ID | ownTypeId : typeId);
  }
}
