package io.hpy4j.internal.handles;

import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.jni.Snapshot;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The record of a {@link Snapshot}: the objects that it describes, each at its place. */
final class ReadObjects {
  @Nullable Object[] objects = Host.NO_ARGUMENTS;

  /** Gives {@link Host#ABSENT} if no object has that place. */
  Object find(int place) {
    Object object = place < objects.length ? objects[place] : null;
    return object == null ? Host.ABSENT : object;
  }

  /** The keys that C was shown of the dict at a place. Another thread may have changed it since. */
  @Nullable Object[] keysOf(int place) {
    @Nullable Object[] entries = (@Nullable Object[]) find(place + 1);
    int length = 0;
    while (hasKeyAt(entries, length)) {
      length++;
    }
    @Nullable Object[] keys = new Object[length];
    Arrays.setAll(keys, i -> entries[2 * i]);
    return keys;
  }

  static boolean hasKeyAt(@Nullable Object[] entries, int position) {
    return 2 * position < entries.length
        && entries[2 * position] != null
        && entries[2 * position] != Host.ABSENT;
  }
}
