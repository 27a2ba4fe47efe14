package io.hpy4j.internal.debug;

import io.hpy4j.internal.handles.ArgumentReader;
import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.CMemory;
import java.util.function.LongUnaryOperator;

/** Copies arrays of handles between the two contexts. */
final class HandleArrays {
  private HandleArrays() {}

  /**
   * Gives a new array, which the caller frees; or 0 for one that the inner context should judge.
   */
  static @Address long translate(@Address long array, long count, LongUnaryOperator translation) {
    if (array == 0 || count < 0 || count > ArgumentReader.MAX_SIZE) {
      return 0;
    }
    long copy = CMemory.allocate(count * Long.BYTES);
    try {
      for (long at = 0; at < count * Long.BYTES; at += Long.BYTES) {
        CMemory.putLong(copy + at, translation.applyAsLong(CMemory.getLong(array + at)));
      }
    } catch (RuntimeException | Error e) {
      CMemory.free(copy);
      throw e;
    }
    return copy;
  }
}
