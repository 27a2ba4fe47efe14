package io.hpy4j.internal.jython;

import io.hpy4j.HPyException;
import io.hpy4j.internal.host.Docstring;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.host.HostFunction;
import io.hpy4j.internal.host.MethodDefinition;
import io.hpy4j.internal.javahost.JavaHost;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.jni.Kind;
import java.math.BigInteger;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.python.core.Py;
import org.python.core.PyFloat;
import org.python.core.PyList;
import org.python.core.PyObject;
import org.python.core.PyObjectDerived;
import org.python.core.PySequenceList;
import org.python.core.PyString;
import org.python.core.PyTuple;
import org.python.core.PyType;
import org.python.core.PyUnicode;
import org.python.core.codecs;

/**
 * The methods that an extension expects of built-in objects and Python 2 lacks, such as {@code
 * int.to_bytes}. Only C sees them. Those of numbers and strings are the Java host's.
 */
final class Py3Methods {
  private static final Host JAVA = JavaHost.DETACHED;

  private Py3Methods() {}

  /** Null if the object's own attribute, or its lack of one, is right. */
  static @Nullable PyObject find(Host host, PyObject object, String name) {
    if (name.equals("__next__")) {
      return Protocols.has(object, "__next__") ? null : Protocols.special(object, "next");
    } else if (object instanceof PyList list) {
      return ofList(list, name);
    } else if (name.startsWith("_") || !isScalarOrItsType(object) || ownServes(object, name)) {
      return null;
    }
    Object method = JAVA.findAttribute(toJava(object), name);
    return method == Host.ABSENT
        ? null
        : bound(
            object,
            name,
            (self, arguments, keywords) -> borrow(host, method, object, name, arguments, keywords));
  }

  private static @Nullable PyObject ofList(PyList list, String name) {
    boolean copies = name.equals("copy");
    if (!(copies || name.equals("clear")) || list.getType().lookup(Strings.name(name)) != null) {
      return null;
    }
    return bound(
        list,
        name,
        (self, arguments, keywords) -> {
          if (arguments.length > 0) {
            throw Py.TypeError("list." + name + "() takes no arguments");
          } else if (copies) {
            return new PyList(list.getArray());
          }
          list.clear();
          return Py.None;
        });
  }

  private static PyObject bound(PyObject self, String name, HostFunction function) {
    return BuiltinFunction.function(
        new MethodDefinition(name, Docstring.NONE, function), self, "builtins");
  }

  private static boolean isScalarOrItsType(PyObject object) {
    if (object instanceof PyObjectDerived) {
      return false;
    }
    int id = TypeRecord.idOf(object instanceof PyType ? object : object.getType());
    return id >= Kind.Codes.BOOL && id <= Kind.Codes.BYTES;
  }

  /** Python 2 has these two, but with ASCII as their default and with fewer error handlers. */
  private static boolean ownServes(PyObject object, String name) {
    boolean isCodec =
        object instanceof PyString
            && name.equals(object instanceof PyUnicode ? "encode" : "decode");
    return !isCodec && object.__findattr__(Strings.name(name)) != null;
  }

  private static PyObject borrow(
      Host host,
      @Nullable Object method,
      PyObject self,
      String name,
      @Nullable Object[] arguments,
      String[] keywords) {
    @Nullable Object[] converted = new Object[arguments.length];
    for (int i = 0; i < converted.length; i++) {
      PyObject argument = Values.py(arguments[i]);
      converted[i] =
          takesText(self, name, i) && argument instanceof PyString text
              ? Strings.lenientText(text)
              : toJava(argument);
    }
    try {
      return toJython(JAVA.call(method, converted, keywords));
    } catch (HPyException error) {
      PyObject own = self.__findattr__(Strings.name(name));
      if (own != null && error.typeName().equals("LookupError")) {
        // Jython has codecs and error handlers of its own, but may ignore an unknown handler.
        if (arguments.length > 1 && error.pythonMessage().startsWith("unknown error handler")) {
          codecs.lookup_error(Values.py(arguments[1]).toString());
        }
        return Py3Calls.call(host, own, Values.pyArray(arguments), keywords);
      }
      PyObject type = Py3Builtins.constant(Constant.valueOf(error.typeName()));
      PyObject[] details = ((PyTuple) toJython(error.value().get("args"))).getArray();
      throw Errors.toThrowable(Py3Calls.call(host, type, details, Host.NO_KEYWORDS));
    }
  }

  /** Python 2 passes a {@code str} for text and for bytes alike. */
  private static boolean takesText(PyObject self, String name, int position) {
    return switch (name) {
      case "decode", "fromhex", "to_bytes" -> true;
      case "from_bytes" -> position > 0;
      default -> self instanceof PyUnicode;
    };
  }

  private static @Nullable Object toJava(PyObject object) {
    return switch (Values.kindOf(object)) {
      case NONE -> null;
      case BOOL -> object.__nonzero__();
      case INT -> Values.intValue(object);
      case FLOAT -> ((PyFloat) object).getValue();
      case STR -> ((PyUnicode) object).getString();
      case LIST, TUPLE ->
          JAVA.newList(
              Arrays.stream(((PySequenceList) object).getArray())
                  .map(Py3Methods::toJava)
                  .toArray());
      case TYPE -> typeInJava(object);
      case BYTES, DICT, OTHER -> {
        byte[] bytes = Values.bytesLike(object);
        if (bytes == null) {
          throw Protocols.typeError("a built-in method cannot take a '%s' here", object);
        }
        yield JAVA.newBytes(bytes);
      }
    };
  }

  private static @Nullable Object typeInJava(PyObject type) {
    return JAVA.constant(
        switch (TypeRecord.idOf(type)) {
          case Kind.Codes.BOOL -> Constant.BoolType;
          case Kind.Codes.INT -> Constant.LongType;
          case Kind.Codes.FLOAT -> Constant.FloatType;
          case Kind.Codes.STR -> Constant.UnicodeType;
          case Kind.Codes.BYTES -> Constant.BytesType;
          default -> Constant.TypeType;
        });
  }

  private static PyObject toJython(@Nullable Object value) {
    if (value == null) {
      return Py.None;
    }
    return switch (JAVA.kindOf(value)) {
      case BOOL -> Py.newBoolean((Boolean) value);
      case INT ->
          value instanceof BigInteger big
              ? Values.newInt(big)
              : Py.newInteger(((Number) value).longValue());
      case FLOAT -> new PyFloat(JAVA.floatValue(value));
      case STR -> Strings.unicode(JAVA.strValue(value));
      case BYTES -> Strings.fromBytes(JAVA.bytesValue(value));
      default ->
          new PyTuple(
              Arrays.stream(JAVA.items(value)).map(Py3Methods::toJython).toArray(PyObject[]::new));
    };
  }
}
