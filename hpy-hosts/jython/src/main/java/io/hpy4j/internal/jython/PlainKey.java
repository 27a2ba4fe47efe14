package io.hpy4j.internal.jython;

import io.hpy4j.internal.host.DirectAccess;
import io.hpy4j.internal.host.Host;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.python.core.PyDictionary;
import org.python.core.PyInteger;
import org.python.core.PyObject;
import org.python.core.PyUnicode;

/**
 * Stands for an exact {@code unicode} or {@code int} in one look-up of a dict's map, which shows it
 * each key with the same hash. It compares only with keys of its own class, and so runs no user
 * code.
 */
final class PlainKey {
  private final PyObject key;
  private @Nullable PyObject found;
  private boolean metOtherClass;

  private PlainKey(PyObject key) {
    this.key = key;
  }

  private static @Nullable PlainKey of(@Nullable Object key) {
    return key != null && (key.getClass() == PyUnicode.class || key.getClass() == PyInteger.class)
        ? new PlainKey((PyObject) key)
        : null;
  }

  /** As {@link DirectAccess#lookUp}. */
  static Object find(PyDictionary dict, @Nullable Object key) {
    PlainKey plain = of(key);
    return plain == null ? DirectAccess.UNSURE : plain.findIn(dict.getMap());
  }

  @SuppressWarnings("CollectionIncompatibleType") // This does the comparing.
  private Object findIn(Map<PyObject, PyObject> map) {
    Object value = map.get(this);
    return metOtherClass ? DirectAccess.UNSURE : value == null ? Host.ABSENT : value;
  }

  /** As {@link DirectAccess#tryChange}. */
  static boolean tryChange(PyDictionary dict, @Nullable Object key, @Nullable Object value) {
    PlainKey plain = of(key);
    if (plain == null || plain.findIn(dict.getMap()) == DirectAccess.UNSURE) {
      return false;
    }
    // The map knows the key that it holds by its identity.
    PyObject stored = plain.found != null ? plain.found : plain.key;
    if (value == Host.ABSENT) {
      return dict.getMap().remove(stored) != null;
    }
    dict.getMap().put(stored, Values.py(value));
    return true;
  }

  @Override
  public int hashCode() {
    return key.hashCode();
  }

  @Override
  @SuppressWarnings("EqualsGetClass") // A subclass may have its own equality.
  public boolean equals(@Nullable Object stored) {
    if (stored == null || stored.getClass() != key.getClass()) {
      metOtherClass = true;
      return false;
    }
    boolean isEqual =
        key instanceof PyUnicode text
            ? text.getString().equals(((PyUnicode) stored).getString())
            : ((PyInteger) key).getValue() == ((PyInteger) stored).getValue();
    found = isEqual ? (PyObject) stored : found;
    return isEqual;
  }
}
