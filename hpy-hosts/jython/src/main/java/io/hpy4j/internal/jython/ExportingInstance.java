package io.hpy4j.internal.jython;

import io.hpy4j.HPyBuffer;
import org.python.core.BufferProtocol;
import org.python.core.PyBuffer;
import org.python.core.PyException;
import org.python.core.PyType;

/** An instance whose type has {@code HPy_bf_getbuffer}. */
final class ExportingInstance extends ExtensionInstance implements BufferProtocol {
  ExportingInstance(PyType type) {
    super(type);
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
