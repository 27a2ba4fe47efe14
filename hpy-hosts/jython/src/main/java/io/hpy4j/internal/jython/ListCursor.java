package io.hpy4j.internal.jython;

import org.jspecify.annotations.Nullable;
import org.python.core.PyList;
import org.python.core.PyListIterator;
import org.python.core.PyObject;

/** Jython's iterator over a list, but one that can tell its place and take many steps at once. */
@SuppressWarnings("serial") // It is as serializable as its list.
final class ListCursor extends PyListIterator {
  private static final int ENDED = -1;

  private final PyList list;

  /** Guarded by the list's monitor. */
  private int index;

  ListCursor(PyList list) {
    super(list);
    this.list = list;
    objtype = list.__iter__().getType();
  }

  @Override
  public @Nullable PyObject __iternext__() {
    return advance(1);
  }

  /** Gives the item of the last step, or null at the end. */
  @Nullable PyObject advance(long steps) {
    synchronized (list) {
      index = index == ENDED || index + steps > list.size() ? ENDED : (int) (index + steps);
      return index == ENDED ? null : list.pyget(index - 1);
    }
  }

  /** Negative once it has ended. */
  int nextIndex() {
    synchronized (list) {
      return index;
    }
  }
}
