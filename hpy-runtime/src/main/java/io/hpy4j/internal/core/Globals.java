package io.hpy4j.internal.core;

import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.CMemory;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * One runtime's values of {@code HPyGlobal}s. Runtimes share a library's static data, so the global
 * itself holds only a key, the same for all of them.
 */
public final class Globals {
  private static final AtomicLong LAST_KEY = new AtomicLong();

  private final Map<Long, @Nullable Object> values = new HashMap<>();

  /** {@link Host#ABSENT} empties it. */
  public void store(@Address long global, @Nullable Object value) {
    long key = CMemory.getLong(global);
    if (key == 0) {
      key = LAST_KEY.incrementAndGet();
      CMemory.putLong(global, key);
    }
    values.put(key, value);
  }

  public @Nullable Object load(long key) {
    return values.getOrDefault(key, Host.ABSENT);
  }

  void clear() {
    values.clear();
  }
}
