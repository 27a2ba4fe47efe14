package io.hpy4j.internal.jython;

import io.hpy4j.HPyLoadException;
import io.hpy4j.internal.host.HostFunction;
import io.hpy4j.internal.host.OsErrorNumbers;
import io.hpy4j.internal.jni.Constant;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.python.core.JyAttribute;
import org.python.core.Py;
import org.python.core.PyBaseException;
import org.python.core.PyException;
import org.python.core.PyInteger;
import org.python.core.PyObject;
import org.python.core.PyType;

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
    JyAttribute.setAttr(exception, Attachments.THROWN, raised);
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
      return Values.py(function.call(self, arguments, keywords));
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
      throw toPython(e);
    }
  }

  /** Makes an exception from the arguments that Python 3 would take, which it may change. */
  static PyObject instantiate(PyType type, PyObject[] arguments, String[] keywords) {
    if (keywords.length == 0 && arguments.length >= 2 && arguments.length <= 5) {
      if (type.isSubType((PyType) Py.EnvironmentError) && isInherited(type, Py.EnvironmentError)) {
        return osError(type, arguments);
      }
      if (type.isSubType((PyType) Py.UnicodeError) && arguments.length >= 4) {
        // The reason and the encoding must be strs.
        arguments[arguments.length - 1] = Strings.asStr(arguments[arguments.length - 1]);
        arguments[0] = arguments.length == 5 ? Strings.asStr(arguments[0]) : arguments[0];
      }
    }
    return type.__call__(arguments, keywords);
  }

  private static boolean isInherited(PyType type, PyObject base) {
    return Values.isSame(type.lookup("__init__"), ((PyType) base).lookup("__init__"));
  }

  /** The arguments are errno, strerror, filename, Windows's code, and a second filename. */
  private static PyObject osError(PyType type, PyObject[] arguments) {
    PyObject chosen =
        Values.isSame(type, Py.OSError) && arguments[0] instanceof PyInteger errno
            ? Py3Builtins.constant(OsErrorNumbers.subclassFor(errno.getValue()))
            : type;
    arguments[1] = Strings.asStr(arguments[1]);
    PyObject error = chosen.__call__(Arrays.copyOf(arguments, Math.min(arguments.length, 3)));
    error.__setattr__("filename2", arguments.length == 5 ? arguments[4] : Py.None);
    return error;
  }
}
