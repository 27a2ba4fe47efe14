package io.hpy4j.internal.jython;

import io.hpy4j.HPyLoadException;
import io.hpy4j.internal.host.HostFunction;
import io.hpy4j.internal.host.OsErrorNumbers;
import io.hpy4j.internal.jni.Constant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.python.core.JyAttribute;
import org.python.core.Py;
import org.python.core.PyBaseException;
import org.python.core.PyException;
import org.python.core.PyInteger;
import org.python.core.PyObject;

/**
 * Converts between exceptions and what Java throws.
 *
 * <p>Python 2 keeps a traceback beside its exception, not in it. So an exception that C holds
 * remembers how it was thrown, until it is thrown again.
 */
final class Errors {
  private Errors() {}

  static PyException toThrowable(PyObject exception) {
    if (JyAttribute.getAttr(exception, Attachments.THROWN) instanceof PyException original) {
      JyAttribute.delAttr(exception, Attachments.THROWN);
      return original;
    }
    return new PyException(exception.getType(), exception);
  }

  static PyObject toException(Throwable thrown) {
    PyException raised = toPython(thrown);
    try {
      raised.normalize();
    } catch (PyException fromConstructor) {
      return toException(fromConstructor);
    }
    // Jython can also raise Java's exceptions and old-style instances. C sees a stand-in.
    PyObject exception = raised.value;
    if (!(exception instanceof PyBaseException)) {
      exception = Py.RuntimeError.__call__(exception);
    }
    exception = withSubclassOfErrno(exception);
    JyAttribute.setAttr(exception, Attachments.THROWN, raised);
    return exception;
  }

  /** Python 2 raises a plain IOError where C would match FileNotFoundError. This stands in. */
  private static PyObject withSubclassOfErrno(PyObject exception) {
    Object type = exception.getType();
    if ((type == Py.OSError || type == Py.IOError)
        && exception.__findattr__("errno") instanceof PyInteger errno) {
      Constant subclass = OsErrorNumbers.subclassFor(errno.getValue());
      if (subclass != Constant.OSError) {
        PyObject standIn = Py3Builtins.constant(subclass).__call__();
        for (String name : List.of("args", "errno", "strerror", "filename")) {
          standIn.__setattr__(name, exception.__getattr__(name));
        }
        return standIn;
      }
    }
    return exception;
  }

  static PyException toPython(Throwable thrown) {
    if (thrown instanceof PyException raised) {
      return raised;
    } else if (thrown instanceof StackOverflowError) {
      return Py3Builtins.raise(Constant.RecursionError, "maximum recursion depth exceeded");
    } else if (thrown instanceof OutOfMemoryError) {
      return new PyException(Py.MemoryError);
    }
    PyObject exception =
        thrown instanceof HPyLoadException
            ? Py.ImportError.__call__(Strings.str(String.valueOf(thrown.getMessage())))
            : Py.RuntimeError.__call__(Strings.str(thrown.toString()));
    exception.__setattr__("__cause__", Py.java2py(thrown));
    PyException raised = new PyException(exception.getType(), exception);
    raised.initCause(thrown);
    return raised;
  }

  /** Calls a function of the runtime on behalf of Python code. */
  static PyObject call(
      HostFunction function, @Nullable Object self, PyObject[] arguments, String[] keywords) {
    try {
      return Values.py(function.call(self, arguments, Strings.textsOf(keywords)));
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
      throw toPython(e);
    }
  }
}
