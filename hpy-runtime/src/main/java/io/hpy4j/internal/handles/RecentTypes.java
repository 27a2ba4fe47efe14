package io.hpy4j.internal.handles;

import io.hpy4j.internal.jni.Kind;
import io.hpy4j.internal.jni.Mirrors;

/** Keeps handles to a few types, so that C can answer {@code HPy_Type}. Needs the lock. */
public final class RecentTypes {
  private final HandleTable handles;
  private final Mirrors mirrors;
  private final long[] pinned = new long[Mirrors.TYPES];

  public RecentTypes(HandleTable handles, Mirrors mirrors) {
    this.handles = handles;
    this.mirrors = mirrors;
  }

  /** The id is the one that the type's instances have. That of a built-in may stand for several. */
  public void offer(Object type, int typeId) {
    if (typeId >= Kind.FIRST_FREE_TYPE_ID) {
      long handle = handles.pin(type);
      mirrors.putType(typeId, handle);
      handles.unpin(pinned[typeId % Mirrors.TYPES]);
      pinned[typeId % Mirrors.TYPES] = handle;
    }
  }
}
