package io.hpy4j.internal.graalpy;

import java.lang.ref.WeakReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.graalvm.polyglot.Value;
import org.jspecify.annotations.Nullable;

/**
 * Remembers the code that {@code export} gives all the instances of a class, so that Python is
 * asked about only the first. It keeps no class alive. Threads race on it harmlessly.
 */
final class RecentClasses {
  static final int UNKNOWN = -1;

  private static final int PLACES = 256;

  private record Entry(Value type, int code) {}

  private final AtomicReferenceArray<@Nullable WeakReference<Entry>> entries =
      new AtomicReferenceArray<>(PLACES);

  private static int placeOf(Value type) {
    return type.hashCode() & (PLACES - 1);
  }

  void add(Value type, int code) {
    entries.setRelease(placeOf(type), new WeakReference<>(new Entry(type, code)));
  }

  int find(Value type) {
    WeakReference<Entry> reference = entries.getAcquire(placeOf(type));
    Entry entry = reference == null ? null : reference.get();
    return entry != null && type.equals(entry.type) ? entry.code : UNKNOWN;
  }
}
