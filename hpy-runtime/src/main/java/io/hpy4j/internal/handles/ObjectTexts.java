package io.hpy4j.internal.handles;

import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.CTexts;
import io.hpy4j.internal.lifetime.Reclaimer;
import io.hpy4j.internal.lifetime.Remains;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The C strings that belong to objects: one for each, freed when the object has died. Guarded by
 * the runtime's lock.
 */
final class ObjectTexts {
  private final Reclaimer reclaimer;
  private @Nullable Entry[] buckets = new Entry[16];
  private int count;

  ObjectTexts(Reclaimer reclaimer) {
    this.reclaimer = reclaimer;
  }

  private final class Entry extends Remains {
    private final int hash;
    private final @Address long text;
    private boolean isKnownUtf8;
    private @Nullable Entry nextInBucket;

    Entry(Object life, @Address long text) {
      super(life, reclaimer);
      hash = System.identityHashCode(life);
      this.text = text;
    }

    @Override
    protected boolean runsDestructors() {
      return false;
    }

    @Override
    protected void destroy() {
      remove(this);
      reclaimer.noteBytes(-CTexts.size(text));
      CTexts.free(text);
    }
  }

  private int bucketOf(int hash) {
    return hash & (buckets.length - 1);
  }

  private @Nullable Entry entryOf(Object life) {
    Entry entry = count == 0 ? null : buckets[bucketOf(System.identityHashCode(life))];
    while (entry != null && !entry.refersTo(life)) {
      entry = entry.nextInBucket;
    }
    return entry;
  }

  /** Gives 0 if the object has none. */
  @Address
  long find(Object life) {
    Entry entry = entryOf(life);
    return entry == null ? 0 : entry.text;
  }

  /** For bytes that have a string here. */
  void noteUtf8(Object life) {
    Objects.requireNonNull(entryOf(life)).isKnownUtf8 = true;
  }

  boolean isKnownUtf8(Object life) {
    Entry entry = entryOf(life);
    return entry != null && entry.isKnownUtf8;
  }

  /** Takes over a string from {@link CTexts}, even if it fails. */
  void add(Object life, @Address long text) {
    Entry entry;
    try {
      reclaimer.noteAllocation();
      if (count == buckets.length) {
        rehash(new Entry[2 * count]);
      }
      entry = new Entry(life, text);
    } catch (RuntimeException | Error e) {
      CTexts.free(text);
      throw e;
    }
    link(entry);
    count++;
    reclaimer.noteBytes(CTexts.size(text));
    reclaimer.track(entry);
  }

  private void rehash(@Nullable Entry[] larger) {
    @Nullable Entry[] smaller = buckets;
    buckets = larger;
    for (Entry first : smaller) {
      for (Entry entry = first; entry != null; ) {
        Entry next = entry.nextInBucket;
        link(entry);
        entry = next;
      }
    }
  }

  private void link(Entry entry) {
    entry.nextInBucket = buckets[bucketOf(entry.hash)];
    buckets[bucketOf(entry.hash)] = entry;
  }

  private void remove(Entry dead) {
    Entry before = null;
    for (Entry entry = buckets[bucketOf(dead.hash)];
        entry != null && entry != dead;
        entry = entry.nextInBucket) {
      before = entry;
    }
    if (before == null) {
      buckets[bucketOf(dead.hash)] = dead.nextInBucket;
    } else {
      before.nextInBucket = dead.nextInBucket;
    }
    count--;
  }
}
