package io.hpy4j.internal.jython;

import io.hpy4j.internal.host.InstanceData;
import io.hpy4j.internal.jni.Slot;
import io.hpy4j.internal.types.NativeType;
import org.jspecify.annotations.Nullable;
import org.python.core.Py;
import org.python.core.PyNone;
import org.python.core.PyObject;
import org.python.core.PyObjectDerived;
import org.python.core.PyType;
import org.python.core.Visitproc;

/** A capsule, or an instance of an extension's type whose built-in base is {@code object}. */
class ExtensionInstance extends PyObjectDerived {
  /** Set once, right after construction. */
  @Nullable InstanceData data;

  ExtensionInstance(PyType type) {
    super(type);
  }

  /**
   * Jython goes by the Java class to tell a buffer, so only a type that has one may look like it.
   */
  static ExtensionInstance of(PyType type) {
    for (PyObject ancestor : type.getMro().getArray()) {
      if (ancestor instanceof PyType base
          && TypeRecord.of(base).data() instanceof NativeType data
          && data.slot(Slot.HPy_bf_getbuffer) != null) {
        return new ExportingInstance(type);
      }
    }
    return new ExtensionInstance(type);
  }

  /** C remembers which types the instances of an extension's type belong to. */
  @Override
  public void setType(PyType type) {
    if (TypeRecord.of(getType()).isExtension() || TypeRecord.of(type).isExtension()) {
      throw Py.TypeError("__class__ assignment: not supported for the types of extensions");
    }
    super.setType(type);
  }

  /** Jython would hand null to the visitor of {@code gc.get_referents}. */
  @Override
  public int traverseDictIfAny(Visitproc visitor, Object argument) {
    return fastGetDict() == null ? 0 : super.traverseDictIfAny(visitor, argument);
  }

  @Override
  public int hashCode() {
    if (getType().lookup("__hash__") instanceof PyNone) {
      throw Protocols.typeError("unhashable type: '%s'", this);
    }
    return super.hashCode();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return super.equals(other);
  }
}
