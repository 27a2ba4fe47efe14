package io.hpy4j.internal.lifetime;

import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.ContextFreeCalls;
import io.hpy4j.internal.jni.Crash;
import org.jspecify.annotations.Nullable;

/**
 * A {@code tp_traverse} or a {@code tp_destroy}.
 *
 * @param offset where the data that it receives starts in the struct; 0 unless its type extends a
 *     base of unknown size
 */
public record StructFunction(@Address long address, int offset, Crash.@Nullable Listener onCrash) {
  void destroy(@Address long struct) {
    ContextFreeCalls.destroy(onCrash, address, struct + offset);
  }

  /** As {@link ContextFreeCalls#markFields}. */
  void markFields(@Address long struct, long lowest, @Address long marks, int count) {
    ContextFreeCalls.markFields(onCrash, address, struct + offset, lowest, marks, count);
  }
}
