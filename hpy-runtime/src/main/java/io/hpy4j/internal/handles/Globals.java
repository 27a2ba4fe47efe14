package io.hpy4j.internal.handles;

import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.CMemory;
import io.hpy4j.internal.jni.Handles;
import io.hpy4j.internal.jni.Mirrors;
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
  private final Mirrors mirrors;
  private final Host host;
  private final HandleTable handles;

  /** The pinned handles that C duplicates to load a global. */
  private final long[] mirrored = new long[Mirrors.GLOBALS];

  /** Of the global that last took each place. */
  private final long[] keys = new long[Mirrors.GLOBALS];

  public Globals(Host host, HandleTable handles, Mirrors mirrors) {
    this.host = host;
    this.handles = handles;
    this.mirrors = mirrors;
  }

  /** Notes a global that a module lists. Only the debug context minds whether one is. */
  public void register(@Address long global) {
    listed.add(keyOf(global));
  }

  public boolean isRegistered(long key) {
    return listed.contains(key);
  }

  /** {@link Host#ABSENT} empties it. */
  public void store(@Address long global, @Nullable Object value) {
    long key = keyOf(global);
    values.put(key, value);
    mirror(key, value);
  }

  /** Lets C load a global, in place of any other that had its place. */
  private void mirror(long key, @Nullable Object value) {
    int place = Mirrors.placeOfGlobal(key);
    mirrors.putGlobal(place, 0, Handles.NULL);
    handles.unpin(mirrored[place]);
    mirrored[place] = Handles.NULL;
    keys[place] = key;
    if (value == null || value == Host.ABSENT || suitsMirror(value)) {
      mirrored[place] = handles.pinStored(value);
      mirrors.putGlobal(place, key, mirrored[place]);
    }
  }

  /**
   * A handle that is never closed would keep its last snapshot, with all that has been removed
   * since.
   */
  private boolean suitsMirror(Object value) {
    return switch (host.kindOf(value)) {
      case LIST, TUPLE, DICT -> false;
      default -> true;
    };
  }

  private static long keyOf(@Address long global) {
    if (CMemory.getLong(global) == 0) {
      CMemory.putLong(global, LAST_KEY.incrementAndGet());
    }
    return CMemory.getLong(global);
  }

  public @Nullable Object load(long key) {
    Object value = values.getOrDefault(key, Host.ABSENT);
    if (keys[Mirrors.placeOfGlobal(key)] != key) {
      mirror(key, value);
    }
    return value;
  }

  public void clear() {
    values.clear();
  }
}
