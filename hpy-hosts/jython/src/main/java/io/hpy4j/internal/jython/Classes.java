package io.hpy4j.internal.jython;

import io.hpy4j.internal.host.Docstring;
import io.hpy4j.internal.host.HostFunction;
import io.hpy4j.internal.host.MethodDefinition;
import io.hpy4j.internal.host.PropertyDefinition;
import java.lang.reflect.Method;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.python.core.Py;
import org.python.core.PyNewWrapper;
import org.python.core.PyObject;
import org.python.core.PyStringMap;
import org.python.core.PyTuple;
import org.python.core.PyType;

/** Makes new-style classes from Java. */
final class Classes {
  private Classes() {}

  /** The name is dotted. No code of the metatype runs, apart from its {@code mro}. */
  static PyType define(PyType metatype, String name, PyObject namespace, PyObject... bases) {
    int dot = name.lastIndexOf('.');
    namespace.__setitem__(
        "__module__", Strings.str(dot < 0 ? "__builtin__" : name.substring(0, dot)));
    return (PyType)
        PyType.newType(
            (PyNewWrapper) PyType.TYPE.lookup("__new__"),
            metatype,
            Strings.encoded(name.substring(dot + 1)),
            new PyTuple(bases),
            namespace);
  }

  /** A final class whose instances have no attributes of their own. */
  static PyType sealed(String name, HostFunction constructor) {
    PyObject namespace = new PyStringMap();
    namespace.__setitem__("__slots__", Py.EmptyTuple);
    PyType type = define(PyType.TYPE, name, namespace);
    type.__setattr__("__new__", new Constructor(type, constructor));
    forbidSubclasses(type);
    return type;
  }

  /** A constructor that always fails. */
  @SuppressWarnings("DoNotCallSuggester") // It is there to be called.
  static PyObject refuse(@Nullable Object type, @Nullable Object[] arguments, String[] keywords) {
    throw Py.TypeError(
        "cannot create '" + TypeRecord.nameOf((PyType) Values.py(type)) + "' instances");
  }

  static void addMethod(PyType type, String name, HostFunction function) {
    type.__setattr__(
        name, BuiltinFunction.method(type, new MethodDefinition(name, Docstring.NONE, function)));
  }

  static void addGetter(PyType type, String name, Function<PyObject, PyObject> getter) {
    HostFunction function = (self, arguments, keywords) -> getter.apply(Values.py(self));
    type.__setattr__(
        name, new Property(type, new PropertyDefinition(name, null, false, function, null)));
  }

  /** Jython has the flag, but offers it only to classes that its own build has processed. */
  static void forbidSubclasses(PyType type) {
    try {
      Method setter = PyType.class.getDeclaredMethod("setIsBaseType", boolean.class);
      setter.setAccessible(true);
      setter.invoke(type, false);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("HPy4J needs Jython 2.7.4", e);
    }
  }
}
