package io.hpy4j.internal.core;

import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.CMemory;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * One runtime's values of {@code HPyGlobal}s. Runtimes share a library's static data, so the global
 * itself holds only a key, the same for all of them.
 */
public final class Globals {
  private static final AtomicLong LAST_KEY = new AtomicLong();

  private final Map<Long, @Nullable Object> values = new HashMap<>();
  private final Set<Long> listed = new HashSet<>();

  /** Notes a global that a module lists. Only the debug context minds whether one is. */
  public void register(@Address long global) {
    listed.add(keyOf(global));
  }

  public boolean isRegistered(long key) {
    return listed.contains(key);
  }

  /** {@link Host#ABSENT} empties it. */
  public void store(@Address long global, @Nullable Object value) {
    values.put(keyOf(global), value);
  }

  private static long keyOf(@Address long global) {
    if (CMemory.getLong(global) == 0) {
      CMemory.putLong(global, LAST_KEY.incrementAndGet());
    }
    return CMemory.getLong(global);
  }

  public @Nullable Object load(long key) {
    return values.getOrDefault(key, Host.ABSENT);
  }

  void clear() {
    values.clear();
  }
}
