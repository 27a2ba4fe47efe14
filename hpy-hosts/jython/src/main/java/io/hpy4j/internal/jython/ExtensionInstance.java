package io.hpy4j.internal.jython;

import io.hpy4j.HPyBuffer;
import io.hpy4j.internal.host.InstanceData;
import org.jspecify.annotations.Nullable;
import org.python.core.BufferProtocol;
import org.python.core.Py;
import org.python.core.PyBuffer;
import org.python.core.PyException;
import org.python.core.PyNone;
import org.python.core.PyObjectDerived;
import org.python.core.PyType;
import org.python.core.Visitproc;

/** A capsule, or an instance of an extension's type whose built-in base is {@code object}. */
final class ExtensionInstance extends PyObjectDerived implements BufferProtocol {
  /** Set once, right after construction. */
  @Nullable InstanceData data;

  ExtensionInstance(PyType type) {
    super(type);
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

  @Override
  public PyBuffer getBuffer(int flags) {
    HPyBuffer view;
    try {
      view = data == null ? null : data.exportBuffer();
    } catch (RuntimeException e) {
      throw Errors.toPython(e);
    }
    if (view == null) {
      // This is how BufferProtocol says that one object of a class has no buffer.
      throw new ClassCastException("the type has no HPy_bf_getbuffer");
    }
    try {
      return new NativeBuffer(flags, this, view);
    } catch (PyException refused) {
      view.close();
      throw refused;
    }
  }
}
