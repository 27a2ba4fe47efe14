package io.hpy4j.internal.host;

import io.hpy4j.HPyBuffer;
import io.hpy4j.internal.jni.Address;
import org.jspecify.annotations.Nullable;

/**
 * The native part of an instance or a capsule. Its object must be all that refers to it: its struct
 * is destroyed once it is unreachable.
 */
public interface InstanceData {
  /** Zero if there is no struct, or no longer one. */
  @Address
  long structAddress();

  /** Opens a view through {@code bf_getbuffer}, or gives null if the type has no such slot. */
  @Nullable HPyBuffer exportBuffer();

  /** Whether the summaries of its first fields precede the struct. */
  default boolean mirrorsFields() {
    return false;
  }

  /** Only for an instance that {@link #mirrorsFields}. */
  default MirroredFields mirroredFields() {
    throw new IllegalStateException("the object has no mirrored fields");
  }
}
