package io.hpy4j.internal.jython;

import io.hpy4j.internal.hashing.HashFormulas;
import io.hpy4j.internal.host.BinaryOperator;
import io.hpy4j.internal.host.Comparison;
import io.hpy4j.internal.host.UnaryOperation;
import io.hpy4j.internal.jni.Kind;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.python.core.Py;
import org.python.core.PyByteArray;
import org.python.core.PyClass;
import org.python.core.PyException;
import org.python.core.PyFloat;
import org.python.core.PyInstance;
import org.python.core.PyInteger;
import org.python.core.PyIterator;
import org.python.core.PyLong;
import org.python.core.PyNone;
import org.python.core.PyObject;
import org.python.core.PyString;
import org.python.core.PyType;
import org.python.core.PyUnicode;
import org.python.core.Slotted;
import org.python.core.__builtin__;

/** Python 3's conversions and operators, on top of Python 2's special methods. */
final class Protocols {
  private Protocols() {}

  /** A bound special method, or null. An old-style instance has its own. The name is interned. */
  static @Nullable PyObject special(PyObject object, String name) {
    if (object instanceof PyInstance) {
      return object.__findattr__(name);
    }
    PyObject method = object.getType().lookup(name);
    return method == null ? null : method.__get__(object, object.getType());
  }

  /** As {@link #special}, but runs no user code. */
  static boolean has(PyObject object, String name) {
    return object instanceof PyInstance instance
        ? definesInClass(instance.instclass, name)
        : object.getType().lookup(name) != null;
  }

  private static boolean definesInClass(PyClass type, String name) {
    return type.__dict__.__finditem__(name) != null
        || Arrays.stream(type.__bases__.getArray())
            .anyMatch(base -> definesInClass((PyClass) base, name));
  }

  static boolean isNumber(PyObject object) {
    return has(object, "__int__") || has(object, "__float__") || has(object, "__index__");
  }

  static PyException typeError(String format, PyObject... operands) {
    Object[] names =
        Arrays.stream(operands).map(operand -> TypeRecord.nameOf(Values.typeOf(operand))).toArray();
    return Py.TypeError(format.formatted(names));
  }

  static double floatValue(PyObject object) {
    if (has(object, "__float__")) {
      return object.__float__().getValue();
    } else if (has(object, "__index__")) {
      return index(object).__float__().getValue();
    }
    throw typeError("must be real number, not %s", object);
  }

  private static PyObject index(PyObject operand) {
    PyObject object = FileNumbers.orSame(operand);
    if (object instanceof PyInteger || object instanceof PyLong) {
      return exactInt(object);
    } else if (has(object, "__index__")) {
      return exactInt(object.__index__());
    }
    throw typeError("'%s' object cannot be interpreted as an integer", object);
  }

  private static PyObject exactInt(PyObject integer) {
    return integer instanceof PyLong big
        ? Values.newInt(big.getValue())
        : Py.newInteger(((PyInteger) integer).getValue());
  }

  static PyObject unary(UnaryOperation operation, PyObject operand) {
    return switch (operation) {
      case NEGATIVE -> operand.__neg__();
      case POSITIVE -> operand.__pos__();
      case ABSOLUTE -> operand.__abs__();
      case INVERT -> operand.__invert__();
      case INDEX -> index(operand);
      case INT ->
          exactInt(PyInteger.TYPE.__call__(orIndex(FileNumbers.orSame(operand), "__int__")));
      case FLOAT -> PyFloat.TYPE.__call__(orIndex(operand, "__float__"));
      case REPR -> repr(operand);
      case STR -> str(operand);
      case BYTES -> bytes(operand);
    };
  }

  private static PyObject orIndex(PyObject object, String conversion) {
    return !has(object, conversion) && has(object, "__index__") ? index(object) : object;
  }

  private static PyObject text(PyString string) {
    return string instanceof PyUnicode ? string : Strings.unicode(Strings.lenientText(string));
  }

  /** An extension cannot tell a long from an int, so it gets no "L". */
  private static PyObject repr(PyObject object) {
    return text(Values.isIntType(object.getType()) ? object.__str__() : object.__repr__());
  }

  private static PyObject str(PyObject object) {
    Object type = object.getType();
    if (type == PyUnicode.TYPE || type == PyString.TYPE) {
      return object;
    } else if (type == PyFloat.TYPE) {
      return repr(object); // Python 2's str would round it to 12 digits.
    }
    try {
      return text(object.__str__());
    } catch (PyException e) {
      if (!e.match(Py.UnicodeEncodeError)) {
        throw e;
      }
      return object instanceof PyUnicode text
          ? Strings.unicode(text.getString())
          : object.__unicode__();
    }
  }

  private static PyObject bytes(PyObject object) {
    PyObject method = special(object, "__bytes__");
    if (method != null) {
      PyObject result = method.__call__();
      if (Values.kindOf(result) != Kind.BYTES) {
        throw typeError("__bytes__ returned non-bytes (type %s)", result);
      }
      return result;
    }
    byte[] bytes = Values.bytesLike(object);
    if (bytes != null) {
      return PyString.TYPE.equals(object.getType()) ? object : Strings.fromBytes(bytes);
    }
    if (object instanceof PyUnicode || !(has(object, "__iter__") || has(object, "__getitem__"))) {
      throw typeError("cannot convert '%s' object to bytes", object);
    }
    PyObject iterator = object.__iter__();
    if (!(iterator instanceof PyIterator || has(iterator, "next"))) {
      throw typeError("cannot convert '%s' object to bytes", object);
    }
    return PyByteArray.TYPE.__call__(iterator).__str__();
  }

  static PyObject binary(BinaryOperator operator, PyObject left, PyObject right) {
    return switch (operator) {
      case ADD -> left._add(right);
      case SUBTRACT -> left._sub(right);
      case MULTIPLY -> left._mul(right);
      case MATRIX_MULTIPLY -> matrixProduct(left, right, "@");
      case FLOOR_DIVIDE -> left._floordiv(right);
      case TRUE_DIVIDE -> left._truediv(right);
      case REMAINDER -> left._mod(right);
      case DIVMOD -> left._divmod(right);
      case LEFT_SHIFT -> left._lshift(right);
      case RIGHT_SHIFT -> left._rshift(right);
      case AND -> left._and(right);
      case XOR -> left._xor(right);
      case OR -> left._or(right);
    };
  }

  static PyObject inPlace(BinaryOperator operator, PyObject left, PyObject right) {
    return switch (operator) {
      case ADD -> left._iadd(right);
      case SUBTRACT -> left._isub(right);
      case MULTIPLY -> left._imul(right);
      case MATRIX_MULTIPLY -> {
        PyObject result = attempt(left, "__imatmul__", right);
        yield result != null ? result : matrixProduct(left, right, "@=");
      }
      case FLOOR_DIVIDE -> left._ifloordiv(right);
      case TRUE_DIVIDE -> left._itruediv(right);
      case REMAINDER -> left._imod(right);
      case DIVMOD -> left._divmod(right);
      case LEFT_SHIFT -> left._ilshift(right);
      case RIGHT_SHIFT -> left._irshift(right);
      case AND -> left._iand(right);
      case XOR -> left._ixor(right);
      case OR -> left._ior(right);
    };
  }

  /** Gives null if the method is missing or returns NotImplemented. */
  private static @Nullable PyObject attempt(PyObject self, String name, PyObject... arguments) {
    PyObject method = special(self, name);
    Object result = method == null ? Py.NotImplemented : method.__call__(arguments);
    return result == Py.NotImplemented ? null : (PyObject) result;
  }

  @SuppressWarnings("ReferenceEquality") // Types and their methods are compared by identity.
  private static PyObject matrixProduct(PyObject left, PyObject right, String symbol) {
    PyType leftType = left.getType();
    PyType rightType = right.getType();
    boolean reflects = left.fastGetClass() != right.fastGetClass();
    boolean reflectsFirst =
        rightType.isSubType(leftType)
            && rightType.lookup("__rmatmul__") != leftType.lookup("__rmatmul__");
    PyObject result = reflectsFirst ? attempt(right, "__rmatmul__", left) : null;
    if (result == null) {
      result = attempt(left, "__matmul__", right);
    }
    if (result == null && reflects && !reflectsFirst) {
      result = attempt(right, "__rmatmul__", left);
    }
    if (result == null) {
      throw typeError("unsupported operand type(s) for " + symbol + ": '%s' and '%s'", left, right);
    }
    return result;
  }

  static PyObject power(PyObject base, PyObject exponent, PyObject modulus, boolean inPlace) {
    if (modulus instanceof PyNone) {
      return inPlace ? base._ipow(exponent) : base._pow(exponent);
    }
    PyObject result = null;
    if (inPlace) {
      // Only an extension's method takes the modulus. CPython drops it for a Python class.
      result =
          special(base, "__ipow__") instanceof BuiltinFunction
              ? attempt(base, "__ipow__", exponent, modulus)
              : attempt(base, "__ipow__", exponent);
    }
    return result != null ? result : __builtin__.pow(base, exponent, modulus);
  }

  static PyObject compare(Comparison comparison, PyObject left, PyObject right) {
    return switch (comparison) {
      case LT -> left._lt(right);
      case LE -> left._le(right);
      case EQ -> left._eq(right);
      case NE -> left._ne(right);
      case GT -> left._gt(right);
      case GE -> left._ge(right);
    };
  }

  /** Jython's hashes have 32 bits, but an extension gets all 64 of its own. */
  static long hash(PyObject object) {
    long hash =
        object instanceof Slotted && special(object, "__hash__") instanceof BuiltinFunction own
            ? Values.intValue(index(own.__call__())).longValue()
            : object.hashCode();
    return HashFormulas.valid(hash);
  }
}
