package io.hpy4j.internal.graalpy;

import java.lang.ref.WeakReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.graalvm.polyglot.Value;
import org.jspecify.annotations.Nullable;

/**
 * Finds the one record of a type, a function or an extension's instance by its identity, with no
 * Python code. It keeps none alive. Threads race on it harmlessly: an entry is checked before it is
 * used.
 */
final class RecentRecords {
  private static final int PLACES = 4096;

  private final AtomicReferenceArray<@Nullable WeakReference<PythonObject>> entries =
      new AtomicReferenceArray<>(PLACES);

  private static int placeOf(Value instance) {
    return instance.hashCode() & (PLACES - 1);
  }

  void add(PythonObject instance) {
    if (instance.value != null) {
      entries.setRelease(placeOf(instance.value), new WeakReference<>(instance));
    }
  }

  /** Null if the object is not here, or its class has been changed. */
  @Nullable PythonObject find(Value object) {
    WeakReference<PythonObject> entry = entries.getAcquire(placeOf(object));
    PythonObject record = entry == null ? null : entry.get();
    return record != null
            && object.equals(record.value)
            && (record.type == null || record.knownType() != null)
        ? record
        : null;
  }
}
