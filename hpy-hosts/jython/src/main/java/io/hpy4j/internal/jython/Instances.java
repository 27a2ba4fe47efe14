package io.hpy4j.internal.jython;

import io.hpy4j.internal.host.InstanceData;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.python.core.JyAttribute;
import org.python.core.Py;
import org.python.core.PyObject;
import org.python.core.PyType;
import org.python.core.Slotted;

/** Makes instances without calling their types, and finds their native parts. */
final class Instances {
  private Instances() {}

  /** As {@code tp_alloc}. */
  static PyObject allocate(PyType type) {
    PyType builtin = (PyType) type.getStatic();
    if (Values.isSame(builtin, PyObject.TYPE) && TypeRecord.of(type).data() != null) {
      ExtensionInstance instance = ExtensionInstance.of(type);
      instance.data = newData(instance);
      return instance;
    }
    PyObject constructor = builtin.lookup("__new__");
    if (constructor == null || type.isSubType(PyType.TYPE)) {
      throw Py.TypeError("cannot create '" + TypeRecord.nameOf(type) + "' instances");
    }
    return withData(constructor.__call__(type));
  }

  /** Gives a new object its native part, if its type calls for one. */
  static PyObject withData(PyObject instance) {
    dataOf(instance);
    return instance;
  }

  /**
   * Python code can get past our {@code __new__} by calling a built-in base's. Such an instance
   * gets its zeroed struct here, before C sees it.
   */
  static @Nullable InstanceData dataOf(@Nullable Object object) {
    if (object instanceof ExtensionInstance instance) {
      return instance.data;
    }
    if (!(object instanceof PyObject instance
        && object instanceof Slotted
        && TypeRecord.of(instance.getType()).data() != null)) {
      return null;
    }
    if (JyAttribute.getAttr(instance, Attachments.INSTANCE_DATA) instanceof InstanceData known) {
      return known;
    }
    TypeRecord.requireOneLayout(instance.getType());
    // Allocating takes the runtime's lock, so it must not happen inside the monitor.
    InstanceData data = newData(instance);
    synchronized (instance) {
      if (JyAttribute.getAttr(instance, Attachments.INSTANCE_DATA) instanceof InstanceData first) {
        return first;
      }
      JyAttribute.setAttr(instance, Attachments.INSTANCE_DATA, data);
    }
    return data;
  }

  private static InstanceData newData(PyObject instance) {
    return Objects.requireNonNull(TypeRecord.of(instance.getType()).data()).allocate(instance);
  }
}
