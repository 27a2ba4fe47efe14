package io.hpy4j.internal.graalpy;

import io.hpy4j.internal.interpreter.WeakCache;
import org.graalvm.polyglot.Value;
import org.jspecify.annotations.Nullable;

/** Remembers what {@code export} has said, so that Python is asked only once. Any thread may. */
final class RecentObjects {
  static final int UNKNOWN = -1;

  private record CodedClass(Value type, int code) {}

  private final WeakCache<CodedClass> classes = new WeakCache<>(256);
  private final WeakCache<PythonObject> records = new WeakCache<>(4096);

  /** For a class whose instances all have one code. */
  void addClass(Value type, int code) {
    classes.put(type.hashCode(), new CodedClass(type, code));
  }

  int codeOfInstances(Value type) {
    CodedClass entry = classes.candidate(type.hashCode());
    return entry != null && type.equals(entry.type) ? entry.code : UNKNOWN;
  }

  /** For the one record of a type, a function or an extension's instance. */
  void addRecord(PythonObject record) {
    if (record.value != null) {
      records.put(record.value.hashCode(), record);
    }
  }

  /** Null if the object is not here, or its class has been changed. */
  @Nullable PythonObject recordOf(Value object) {
    PythonObject record = records.candidate(object.hashCode());
    return record != null
            && object.equals(record.value)
            && (record.type == null || record.knownType() != null)
        ? record
        : null;
  }
}
