package io.hpy4j.internal.jython;

import io.hpy4j.internal.codecs.Codecs;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.host.OsErrorNumbers;
import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.python.core.ArgParser;
import org.python.core.Py;
import org.python.core.PyBaseException;
import org.python.core.PyBuiltinMethod;
import org.python.core.PyFunction;
import org.python.core.PyInteger;
import org.python.core.PyNone;
import org.python.core.PyObject;
import org.python.core.PyString;
import org.python.core.PyTuple;
import org.python.core.PyType;
import org.python.core.PyUnicode;

/** Calls from C. The API and HPy's helpers call a few built-ins with Python 3's arguments. */
final class Py3Calls {
  private Py3Calls() {}

  /** It may change the arguments. */
  static PyObject call(Host host, PyObject callable, PyObject[] arguments, String[] keywords) {
    if (callable instanceof PyType type && type.isSubType(PyBaseException.TYPE)) {
      return newException(type, arguments, keywords);
    } else if (keywords.length == 0) {
      PyObject bytes = arguments.length < 2 ? null : passSurrogates(host, callable, arguments);
      return bytes != null ? bytes : FileNumbers.orSame(callable.__call__(arguments, keywords));
    } else if (callable instanceof PyFunction function
        && function.__name__.equals("namedtuple")
        && String.valueOf(function.__module__).equals("collections")) {
      return namedTuple(function, arguments, keywords);
    }
    return callable.__call__(
        arguments, Arrays.stream(keywords).map(String::intern).toArray(String[]::new));
  }

  /**
   * Does {@code unicode.encode} with "surrogatepass", which is C's only way to read a lone
   * surrogate. Jython would write a question mark. Gives null for any other call.
   */
  private static @Nullable PyObject passSurrogates(
      Host host, PyObject callable, PyObject[] arguments) {
    int count = arguments.length;
    if (!(arguments[count - 1] instanceof PyString errors
        && errors.getString().equals("surrogatepass")
        && arguments[count - 2] instanceof PyString encoding)) {
      return null;
    }
    PyObject receiver = null;
    if (count == 3 && Values.isSame(callable, PyUnicode.TYPE.lookup("encode"))) {
      receiver = arguments[0];
    } else if (count == 2
        && callable instanceof PyBuiltinMethod method
        && !(method instanceof BuiltinFunction)
        && method.fastGetName().asString().equals("encode")) {
      receiver = method.getSelf();
    }
    return receiver instanceof PyUnicode text
        ? Strings.fromBytes(
            Codecs.encode(host, text.getString(), encoding.getString(), errors.getString()))
        : null;
  }

  /** Struct sequences are named tuples with {@code defaults}, which Python 2 does not know. */
  private static PyObject namedTuple(PyObject factory, PyObject[] arguments, String[] keywords) {
    String[] names = {"typename", "field_names", "verbose", "rename", "defaults", "module"};
    ArgParser parser = new ArgParser("namedtuple", arguments, keywords, names, 2);
    PyObject type =
        factory.__call__(
            parser.getPyObject(0),
            parser.getPyObject(1),
            parser.getPyObject(2, Py.False),
            parser.getPyObject(3, Py.False));
    PyObject defaults = parser.getPyObject(4, Py.None);
    if (!(defaults instanceof PyNone)) {
      type.__getattr__("__new__").__setattr__("__defaults__", PyTuple.fromIterable(defaults));
    }
    PyObject module = parser.getPyObject(5, Py.None);
    if (!(module instanceof PyNone)) {
      type.__setattr__("__module__", Strings.asStr(module));
    }
    // Python 2 writes the first name into the repr, and the helpers rename the class.
    PyObject repr = type.__getattr__("__repr__");
    Classes.addMethod(
        (PyType) type,
        "__repr__",
        (self, values, unused) -> {
          String text = repr.__call__(Values.py(self)).asString();
          return new PyString(
              Values.py(self).getType().getName() + text.substring(text.indexOf('(')));
        });
    return type;
  }

  private static PyObject newException(PyType type, PyObject[] arguments, String[] keywords) {
    if (keywords.length == 0 && arguments.length >= 2 && arguments.length <= 5) {
      if (type.isSubType((PyType) Py.EnvironmentError) && isInherited(type, Py.EnvironmentError)) {
        return osError(type, arguments);
      }
      if (arguments.length >= 4
          && Stream.of(Py.UnicodeEncodeError, Py.UnicodeDecodeError, Py.UnicodeTranslateError)
              .anyMatch(base -> type.isSubType((PyType) base))) {
        adaptUnicodeError(type, arguments);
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

  /** The encoding and the reason must be strs, and what could not be encoded a unicode. */
  private static void adaptUnicodeError(PyType type, PyObject[] arguments) {
    int subject = arguments.length - 4;
    arguments[0] = subject == 0 ? arguments[0] : Strings.asStr(arguments[0]);
    arguments[subject + 3] = Strings.asStr(arguments[subject + 3]);
    if (!type.isSubType((PyType) Py.UnicodeDecodeError)
        && arguments[subject] instanceof PyString text) {
      arguments[subject] = Strings.unicode(Strings.lenientText(text));
    }
  }
}
