package io.hpy4j.internal.jython;

import io.hpy4j.internal.host.HostFunction;
import java.util.Arrays;
import org.python.core.Py;
import org.python.core.PyNewWrapper;
import org.python.core.PyObject;
import org.python.core.PyType;

/** The {@code __new__} of a type that we make. */
final class Constructor extends PyNewWrapper {
  private final HostFunction function;

  /** The function takes the class as {@code self}. */
  Constructor(PyType owner, HostFunction function) {
    super(owner, "__new__", -1, -1);
    this.function = function;
  }

  /** For a type without {@code tp_new}: what it inherits, and then the native part. */
  static Constructor inherited(PyType owner) {
    return new Constructor(
        owner,
        (self, arguments, keywords) -> {
          PyType type = (PyType) Values.py(self);
          PyObject next = type.super_lookup(owner, "__new__");
          if (!Values.isSame(next, PyObject.TYPE.lookup("__new__"))) {
            return Instances.withData(
                next.__get__(null, type).__call__(type, Values.pyArray(arguments), keywords));
          }
          if (arguments.length > 0
              && Values.isSame(type.lookup("__init__"), PyObject.TYPE.lookup("__init__"))) {
            throw Py.TypeError(TypeRecord.nameOf(type) + "() takes no arguments");
          }
          return Instances.allocate(type);
        });
  }

  @Override
  public PyObject new_impl(boolean init, PyType type, PyObject[] arguments, String[] keywords) {
    return Errors.call(function, type, arguments, keywords);
  }

  /** The inherited method would only accept a type that is written in Java. */
  @Override
  public PyObject __call__(PyObject[] arguments, String[] keywords) {
    if (arguments.length == keywords.length
        || !(arguments[0] instanceof PyType type && type.isSubType(for_type))) {
      String name = TypeRecord.nameOf(for_type);
      throw Py.TypeError(name + ".__new__(X): X must be a subtype of " + name);
    }
    return new_impl(false, type, Arrays.copyOfRange(arguments, 1, arguments.length), keywords);
  }
}
