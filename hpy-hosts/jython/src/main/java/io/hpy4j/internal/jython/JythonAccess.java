package io.hpy4j.internal.jython;

import static java.util.Objects.requireNonNull;

import io.hpy4j.internal.host.DirectAccess;
import io.hpy4j.internal.jni.Address;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.python.core.Py;
import org.python.core.PyDictionary;
import org.python.core.PyInteger;
import org.python.core.PyList;
import org.python.core.PyObject;
import org.python.core.PySequenceList;
import org.python.core.PyTuple;
import org.python.core.PyType;
import org.python.core.PyUnicode;

/** Reads Jython's own lists, tuples and dicts, and makes instances of plain extension types. */
final class JythonAccess implements DirectAccess {
  /** Recently changed dicts that no snapshot holds. Guarded by the runtime's lock. */
  private final List<WeakReference<Object>> unread =
      new ArrayList<>(Collections.nCopies(4, new WeakReference<>(null)));

  private int nextToReplace;

  @Override
  public int lengthOf(Object container) {
    Class<?> type = container.getClass();
    return type == PyDictionary.class || type == PyList.class || type == PyTuple.class
        ? ((PyObject) container).__len__()
        : -1;
  }

  @Override
  public Object itemAt(Object sequence, int index) {
    PyObject item = ((PySequenceList) sequence).pyget(index);
    if (item == null) {
      throw new ConcurrentModificationException();
    }
    return item;
  }

  /** A list takes its monitor for each item. */
  @Override
  public Object @Nullable [] copyItems(Object sequence, int first, int count) {
    return sequence instanceof PyList list
        ? ((PyList) list.__getslice__(Py.newInteger(first), Py.newInteger(first + count)))
            .getArray()
        : null;
  }

  @Override
  public @Nullable Object @Nullable [] entriesOf(Object dict) {
    Map<PyObject, PyObject> map = ((PyDictionary) dict).getMap();
    @Nullable Object[] entries = new Object[2 * map.size()];
    int at = 0;
    for (Map.Entry<PyObject, PyObject> entry : map.entrySet()) {
      if (entry.getKey().getClass() != PyUnicode.class) {
        return null;
      }
      entries[at++] = entry.getKey();
      entries[at++] = entry.getValue();
    }
    return entries;
  }

  @Override
  public Object lookUp(@Nullable Object container, @Nullable Object key) {
    if (container != null && container.getClass() == PyDictionary.class) {
      return PlainKey.find((PyDictionary) container, key);
    } else if (container instanceof PySequenceList
        && key != null
        && key.getClass() == PyInteger.class) {
      int index = ((PyInteger) key).getValue();
      return index >= 0 && index < lengthOf(container) ? itemAt(container, index) : UNSURE;
    }
    return UNSURE;
  }

  @Override
  public boolean tryChange(
      @Nullable Object container, @Nullable Object key, @Nullable Object value) {
    if (container == null || container.getClass() != PyDictionary.class) {
      return false;
    } else if (placeAmongUnread(container) < 0) {
      // The caller now ends every snapshot, so the next change will be in none.
      unread.set(Math.floorMod(nextToReplace++, unread.size()), new WeakReference<>(container));
      return false;
    }
    return PlainKey.tryChange((PyDictionary) container, key, value);
  }

  @Override
  public void noteReadAhead(Object container) {
    int place = container instanceof PyDictionary ? placeAmongUnread(container) : -1;
    if (place >= 0) {
      unread.get(place).clear();
    }
  }

  private int placeAmongUnread(Object dict) {
    int place = unread.size() - 1;
    while (place >= 0 && !unread.get(place).refersTo(dict)) {
      place--;
    }
    return place;
  }

  @Override
  public Object iterate(Object sequence) {
    return sequence instanceof PyList list
        ? new ListCursor(list)
        : ((PyObject) sequence).__iter__();
  }

  @Override
  public long positionOf(@Nullable Object iterator) {
    return iterator instanceof ListCursor cursor ? cursor.nextIndex() : -1;
  }

  @Override
  public void advance(Object iterator, long steps) {
    if (iterator instanceof ListCursor cursor) {
      cursor.advance(steps);
      return;
    }
    for (long step = 0; step < steps; step++) {
      ((PyObject) iterator).__iternext__();
    }
  }

  @Override
  public boolean canAdopt(Object type) {
    return Values.isSame(((PyType) type).getStatic(), PyObject.TYPE);
  }

  @Override
  public Object adopt(Object type, @Address long struct) {
    ExtensionInstance instance = ExtensionInstance.of((PyType) type);
    instance.data = requireNonNull(TypeRecord.of((PyType) type).data()).adopt(instance, struct);
    return instance;
  }
}
