package io.hpy4j.internal.interpreter;

import java.lang.ref.WeakReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * Remembers one recent entry for each of a fixed number of places, and keeps none alive. Threads
 * race on it harmlessly, as long as the caller checks that an entry is the one that it wants.
 */
public final class WeakCache<T> {
  private final AtomicReferenceArray<@Nullable WeakReference<T>> entries;

  /**
   * @param places a power of two
   */
  public WeakCache(int places) {
    entries = new AtomicReferenceArray<>(places);
  }

  /** The entry that was last put at this hash's place, which may have had another hash. */
  public @Nullable T candidate(int hash) {
    WeakReference<T> entry = entries.getAcquire(hash & (entries.length() - 1));
    return entry == null ? null : entry.get();
  }

  public void put(int hash, T entry) {
    entries.setRelease(hash & (entries.length() - 1), new WeakReference<>(entry));
  }
}
