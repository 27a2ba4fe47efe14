package io.hpy4j.internal.jython;

import io.hpy4j.internal.host.InstanceData;
import io.hpy4j.internal.jni.Constant;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.python.core.Py;
import org.python.core.PyBoolean;
import org.python.core.PyComplex;
import org.python.core.PyDictionary;
import org.python.core.PyException;
import org.python.core.PyFloat;
import org.python.core.PyList;
import org.python.core.PyLong;
import org.python.core.PyMemoryView;
import org.python.core.PyModule;
import org.python.core.PyObject;
import org.python.core.PyObjectDerived;
import org.python.core.PySlice;
import org.python.core.PyString;
import org.python.core.PyStringMap;
import org.python.core.PySystemState;
import org.python.core.PyTuple;
import org.python.core.PyType;
import org.python.core.PyUnicode;
import org.python.expose.ExposeAsSuperclass;

/**
 * The context's constants, with the types that Python 2 lacks. Like Jython's own types, these are
 * shared by all interpreters.
 */
final class Py3Builtins {
  /** Under this name, Python code can import what an extension gets as {@code builtins}. */
  static final String MODULE = "hpy4j_builtins";

  private static final Map<Constant, PyObject> CONSTANTS = new EnumMap<>(Constant.class);

  /** The names that are new in Python 3, or mean something else there. */
  private static final Map<String, PyObject> ADDITIONS = new HashMap<>();

  private static final PyType CAPSULE = Classes.sealed("PyCapsule", Classes::refuse);

  private static final PyType NAMESPACE =
      Classes.define(PyType.TYPE, MODULE + ".SimpleNamespace", new PyStringMap());

  static {
    Classes.addMethod(
        CAPSULE,
        "__repr__",
        (self, arguments, keywords) -> Strings.str(String.valueOf(Instances.dataOf(self))));
    CONSTANTS.putAll(
        Map.ofEntries(
            Map.entry(Constant.BaseObjectType, PyObject.TYPE),
            Map.entry(Constant.TypeType, PyType.TYPE),
            Map.entry(Constant.BoolType, PyBoolean.TYPE),
            Map.entry(Constant.LongType, PyLong.TYPE),
            Map.entry(Constant.FloatType, PyFloat.TYPE),
            Map.entry(Constant.UnicodeType, PyUnicode.TYPE),
            Map.entry(Constant.TupleType, PyTuple.TYPE),
            Map.entry(Constant.ListType, PyList.TYPE),
            Map.entry(Constant.DictType, PyDictionary.TYPE),
            Map.entry(Constant.ComplexType, PyComplex.TYPE),
            Map.entry(Constant.BytesType, PyString.TYPE),
            Map.entry(Constant.MemoryViewType, PyMemoryView.TYPE),
            Map.entry(Constant.SliceType, PySlice.TYPE),
            Map.entry(Constant.CapsuleType, CAPSULE)));
    addException(Constant.StopAsyncIteration, Py.Exception);
    addException(Constant.ModuleNotFoundError, Py.ImportError);
    addException(Constant.RecursionError, Py.RuntimeError);
    addException(Constant.ResourceWarning, Py.Warning);
    // Python 2 code expects either base for these.
    Stream.of(
            Constant.BlockingIOError,
            Constant.ChildProcessError,
            Constant.ConnectionError,
            Constant.FileExistsError,
            Constant.FileNotFoundError,
            Constant.InterruptedError,
            Constant.IsADirectoryError,
            Constant.NotADirectoryError,
            Constant.PermissionError,
            Constant.ProcessLookupError,
            Constant.TimeoutError)
        .forEach(name -> addException(name, Py.OSError, Py.IOError));
    Stream.of(
            Constant.BrokenPipeError,
            Constant.ConnectionAbortedError,
            Constant.ConnectionRefusedError,
            Constant.ConnectionResetError)
        .forEach(name -> addException(name, constant(Constant.ConnectionError)));
    PyObject python2 = PySystemState.getDefaultBuiltins();
    for (Constant constant : Constant.values()) {
      if (constant != Constant.Builtins) {
        CONSTANTS.computeIfAbsent(constant, name -> python2.__getitem__(Strings.str(name.name())));
      }
    }
    Map.of("str", "unicode", "chr", "unichr", "range", "xrange")
        .forEach((name, older) -> ADDITIONS.put(name, python2.__getitem__(Strings.str(older))));
  }

  private Py3Builtins() {}

  private static void addException(Constant name, PyObject... bases) {
    PyType type = Classes.define(PyType.TYPE, MODULE + "." + name, new PyStringMap(), bases);
    CONSTANTS.put(name, type);
    ADDITIONS.put(name.name(), type);
  }

  /** Any but {@code Builtins}, which belongs to an interpreter. */
  static PyObject constant(Constant constant) {
    return Objects.requireNonNull(CONSTANTS.get(constant));
  }

  static PyException raise(Constant type, String message) {
    return Errors.toThrowable(constant(type).__call__(Strings.str(message)));
  }

  static PyObject newCapsule(InstanceData data) {
    ExtensionInstance capsule = new ExtensionInstance(CAPSULE);
    capsule.data = data;
    return capsule;
  }

  static PyObject newNamespace(Map<String, @Nullable Object> attributes) {
    PyObject namespace = new PyObjectDerived(NAMESPACE);
    attributes.forEach(
        (name, value) -> namespace.__setattr__(Strings.name(name), Values.py(value)));
    return namespace;
  }

  /** An interpreter's {@code __builtin__}, with the additions in front of it. */
  static final class BuiltinsModule extends PyModule implements ExposeAsSuperclass {
    private final PyObject python2;

    BuiltinsModule(PyObject python2) {
      super(MODULE);
      this.python2 = python2;
      ADDITIONS.forEach((name, value) -> __dict__.__setitem__(Strings.name(name), value));
    }

    @Override
    public @Nullable PyObject __findattr_ex__(String name) {
      PyObject own = super.__findattr_ex__(name);
      return own != null ? own : python2.__finditem__(name);
    }

    @Override
    public void __setattr__(String name, PyObject value) {
      (__dict__.__finditem__(name) != null ? __dict__ : python2).__setitem__(name, value);
    }

    @Override
    public void __delattr__(String name) {
      if (__dict__.__finditem__(name) == null && python2.__finditem__(name) != null) {
        python2.__delitem__(name);
      } else {
        super.__delattr__(name);
      }
    }
  }
}
