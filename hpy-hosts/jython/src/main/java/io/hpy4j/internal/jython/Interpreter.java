package io.hpy4j.internal.jython;

import io.hpy4j.internal.host.UnaryOperation;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.text.Classification;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.python.core.AbstractDict;
import org.python.core.CodeFlag;
import org.python.core.Py;
import org.python.core.PyCode;
import org.python.core.PyException;
import org.python.core.PyObject;
import org.python.core.PyString;
import org.python.core.PySystemState;
import org.python.core.PyTuple;
import org.python.core.PyType;
import org.python.core.ThreadState;
import org.python.core.__builtin__;

/** What belongs to one {@code sys}: its modules, its warnings and its streams. */
final class Interpreter {
  /** Modules of the standard library that Python 3 has renamed. */
  private static final Map<String, String> PYTHON_2_NAMES =
      Map.of(
          "collections.abc", "_abcoll",
          "copyreg", "copy_reg",
          "queue", "Queue",
          "reprlib", "repr",
          "_thread", "thread");

  private final PySystemState system;
  private final PyObject builtins;
  private final PyObject contextVariables;

  Interpreter(PySystemState system) {
    this.system = system;
    builtins = provide(Py3Builtins.MODULE, new Py3Builtins.BuiltinsModule(system.getBuiltins()));
    contextVariables = provide(ContextVariables.MODULE, ContextVariables.newModule());
  }

  /** Python 3's own names stay free, since libraries import them to tell the versions apart. */
  private PyObject provide(String name, PyObject module) {
    return system.modules.invoke("setdefault", Strings.str(name), module);
  }

  PyObject builtinNames() {
    return system.getBuiltins();
  }

  /**
   * Comes before anything that may run Python code. Jython finds {@code sys} through the thread,
   * and one that is running no Python code, such as the finalizers', may have another's.
   */
  void claimThread() {
    ThreadState thread = Py.getThreadState(system);
    if (thread.frame == null) {
      thread.setSystemState(system);
    }
  }

  /** Uses this interpreter even when the caller is another's code. */
  private PyObject inside(Supplier<PyObject> action) {
    PySystemState previous = Py.setSystemState(system);
    try {
      return action.get();
    } finally {
      Py.setSystemState(previous);
    }
  }

  PyObject importModule(String name) {
    return switch (name) {
      case "builtins" -> builtins;
      case "contextvars" -> contextVariables;
      default ->
          inside(() -> importAbsolutely(Strings.name(PYTHON_2_NAMES.getOrDefault(name, name))));
    };
  }

  private PyObject importAbsolutely(String name) {
    try {
      // With a name to import from it, the result is the module and not its top package.
      return __builtin__.__import__(name, null, null, new PyTuple(Strings.str("__name__")), 0);
    } catch (PyException e) {
      e.normalize();
      if (Values.isSame(e.type, Py.ImportError)
          && Protocols.unary(UnaryOperation.STR, e.value) instanceof PyString message
          && message.getString().startsWith("No module named ")) {
        e.type = Py3Builtins.constant(Constant.ModuleNotFoundError);
        e.value = e.type.__call__(Strings.asStr(message));
      }
      throw e;
    }
  }

  /** An extension's source is meant for Python 3, so it gets the nearest that Python 2 has. */
  PyObject compile(String source, String fileName, String mode) {
    int features =
        CodeFlag.CO_FUTURE_DIVISION.flag
            | CodeFlag.CO_FUTURE_ABSOLUTE_IMPORT.flag
            | CodeFlag.CO_FUTURE_PRINT_FUNCTION.flag;
    PyObject[] arguments = {
      Classification.isAscii(source) ? Strings.str(source) : Strings.unicode(source),
      Strings.str(fileName),
      Strings.str(mode),
      Py.newInteger(features),
      Py.True
    };
    return inside(
        () -> PySystemState.getDefaultBuiltins().__finditem__("compile").__call__(arguments));
  }

  PyObject evaluate(PyObject code, PyObject globals, PyObject locals) {
    if (!(code instanceof PyCode compiled)) {
      throw Protocols.typeError("expected a code object, not %s", code);
    } else if (!(globals instanceof AbstractDict)) {
      throw Protocols.typeError("globals must be a dict, not %s", globals);
    } else if (!Protocols.has(locals, "__getitem__")) {
      throw Protocols.typeError("locals must be a mapping, not %s", locals);
    }
    return inside(() -> Py.runCode(compiled, locals, globals));
  }

  void warn(PyType category, String message, long stackLevel) {
    if (!category.isSubType((PyType) Py.Warning)) {
      throw Protocols.typeError("category must be a Warning subclass, not '%s'", category);
    }
    PyObject[] arguments = {Strings.str(message), category, Py.newInteger(stackLevel)};
    inside(() -> importAbsolutely("warnings").invoke("warn", arguments));
  }

  void writeUnraisable(PyObject exception, @Nullable PyObject origin) {
    PyException error = Errors.toThrowable(exception);
    String place = origin == null ? "" : " in: " + describe(origin);
    inside(
        () -> {
          try {
            Py.stderr.println(Strings.str("Exception ignored" + place));
            Py.displayException(error.type, error.value, error.traceback, null);
          } catch (PyException brokenStream) {
            System.err.println("Exception ignored" + place + ": " + describe(exception));
          }
          return Py.None;
        });
  }

  private static String describe(PyObject object) {
    try {
      return Strings.lenientText(object.__repr__());
    } catch (PyException e) {
      return "<object repr() failed>";
    }
  }
}
