package io.hpy4j.internal.jython;

import io.hpy4j.internal.call.MonitorFinder;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.ConcurrentModificationException;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.python.core.PyList;
import org.python.core.PyModule;
import org.python.core.PyObject;
import org.python.core.PyType;
import org.python.core.Traverseproc;

/**
 * A list holds its monitor while it is sorted or searched, which may call an extension. An
 * extension on another thread that uses the list then needs that monitor while it holds the lock.
 * The JVM does not say which object a thread is blocked on, but the list must be within reach of a
 * handle.
 */
final class ListMonitors implements MonitorFinder {
  private final Supplier<List<Object>> objectsInUse;

  ListMonitors(Supplier<List<Object>> objectsInUse) {
    this.objectsInUse = objectsInUse;
  }

  @Override
  public @Nullable Object findMonitorNeededBy(long threadId) {
    // The JVM says nothing of a virtual thread, for which any list that this one holds will do.
    ThreadInfo blocked = ManagementFactory.getThreadMXBean().getThreadInfo(threadId);
    if (blocked != null && blocked.getLockOwnerId() != Thread.currentThread().getId()) {
      return null;
    }
    Queue<Object> reached = new ArrayDeque<>(objectsInUse.get());
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Object object = reached.poll(); object != null; object = reached.poll()) {
      if (object instanceof PyList
          && Thread.holdsLock(object)
          && (blocked == null
              || blocked.getLockInfo().getIdentityHashCode() == System.identityHashCode(object))) {
        return object;
      } else if (object instanceof Traverseproc parts && isData(object) && seen.add(object)) {
        addParts(parts, reached);
      }
    }
    return null;
  }

  /** The others lead to the whole heap, and nothing looks through them under the lock. */
  private static boolean isData(Object object) {
    return !(object instanceof PyType || object instanceof PyModule);
  }

  private static void addParts(Traverseproc container, Queue<Object> reached) {
    try {
      container.traverse(
          (PyObject part, Object unused) -> {
            if (part instanceof Traverseproc) {
              reached.add(part);
            }
            return 0;
          },
          null);
    } catch (ConcurrentModificationException changedMeanwhile) {
      // The waiting thread asks again.
    }
  }
}
