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

  /** Whether that runtime's close is what ends it. Another must not show C its struct. */
  default boolean belongsTo(Object reclaimer) {
    return false;
  }

  /** Whether {@link #destroyUnseen} would have something to do. */
  default boolean isWorthDestroying() {
    return false;
  }

  /** Ends an object that has lost its last handle, and that nothing else has ever referred to. */
  default void destroyUnseen() {}

  /**
   * Raises if it has been destroyed, or one of its fields holds an instance that has.
   *
   * @param version changes whenever the answer may have
   */
  default void requireUsable(int version) {}

  /** How many of its first fields have summaries before the struct. */
  default int mirroredFieldCount() {
    return 0;
  }

  /** Only for an instance that has a {@link #mirroredFieldCount}. */
  default MirroredFields mirroredFields() {
    throw new IllegalStateException("the object has no mirrored fields");
  }
}
