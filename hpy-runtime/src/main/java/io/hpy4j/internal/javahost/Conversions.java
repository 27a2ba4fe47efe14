package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.javahost.Errors.typeError;
import static io.hpy4j.internal.javahost.Values.typeNameOf;
import static io.hpy4j.internal.javahost.Values.typeOf;
import static java.util.Objects.requireNonNull;

import io.hpy4j.internal.format.FloatText;
import io.hpy4j.internal.format.Quoting;
import io.hpy4j.internal.host.HostFunction;
import io.hpy4j.internal.host.TypeSlot;
import org.jspecify.annotations.Nullable;

/** Dispatches the conversions to bool, int, float and str. */
final class Conversions {
  private Conversions() {}

  static boolean isTrue(@Nullable Object object) {
    if (object instanceof Boolean truth) {
      return truth;
    } else if (object == null) {
      return false;
    } else if (object instanceof String text) {
      return !text.isEmpty();
    }
    TypeObject type = typeOf(object);
    HostFunction slot = type.slot(TypeSlot.BOOL);
    if (slot == null) {
      slot =
          type.slot(type.has(TypeSlot.MAPPING_LENGTH) ? TypeSlot.MAPPING_LENGTH : TypeSlot.LENGTH);
    }
    return slot == null || Ints.signum(Values.integer(Calls.slot(slot, object))) != 0;
  }

  static boolean isNumber(@Nullable Object object) {
    return isReal(object) || typeOf(object).has(TypeSlot.INT) || object instanceof Complex;
  }

  /** Whether {@link #toDouble} accepts the object's type. */
  static boolean isReal(@Nullable Object object) {
    TypeObject type = typeOf(object);
    return type.has(TypeSlot.FLOAT) || type.has(TypeSlot.INDEX);
  }

  /** {@code operator.index(object)} */
  static Number index(@Nullable Object object) {
    if (Values.isInt(object)) {
      return Values.integer(object);
    }
    HostFunction slot = typeOf(object).slot(TypeSlot.INDEX);
    if (slot == null) {
      throw typeError("'" + typeNameOf(object) + "' object cannot be interpreted as an integer");
    }
    return checkedInt("__index__", Calls.slot(slot, object));
  }

  /** {@code int(object)} */
  static Number toInt(@Nullable Object object) {
    TypeObject type = typeOf(object);
    if (type.is(Types.INT)) {
      return Values.integer(object);
    }
    HostFunction slot = type.slot(TypeSlot.INT);
    if (slot != null) {
      return checkedInt("__int__", Calls.slot(slot, object));
    } else if (type.has(TypeSlot.INDEX)) {
      return index(object);
    }
    String text = NumberParser.textOf(object);
    if (text == null) {
      throw typeError(
          "int() argument must be a string, a bytes-like object or a real number, not '%s'"
              .formatted(type.fullName));
    }
    return NumberParser.parseInt(text, 10, object);
  }

  private static Number checkedInt(String method, @Nullable Object result) {
    if (!Values.isInt(result)) {
      throw typeError(method + " returned non-int (type " + typeNameOf(result) + ")");
    }
    return Values.integer(result);
  }

  /** As {@code PyFloat_AsDouble}. */
  static double toDouble(@Nullable Object object) {
    if (Values.isFloat(object)) {
      return Values.real(object);
    } else if (object instanceof Long small) {
      return small.doubleValue();
    } else if (!isReal(object)) {
      throw typeError("must be real number, not " + typeNameOf(object));
    }
    return throughSlots(object);
  }

  /** {@code float(object)} */
  static Double toFloat(@Nullable Object object) {
    if (object instanceof Double value) {
      return value;
    } else if (isReal(object)) {
      return throughSlots(object);
    }
    String text = NumberParser.textOf(object);
    if (text == null) {
      throw typeError(
          "float() argument must be a string or a real number, not '" + typeNameOf(object) + "'");
    }
    return NumberParser.parseFloat(text, object);
  }

  private static double throughSlots(@Nullable Object object) {
    HostFunction slot = typeOf(object).slot(TypeSlot.FLOAT);
    if (slot == null) {
      return Ints.toDouble(index(object));
    }
    Object result = Calls.slot(slot, object);
    if (!Values.isFloat(result)) {
      throw typeError(
          typeNameOf(object) + ".__float__ returned non-float (type " + typeNameOf(result) + ")");
    }
    return Values.real(result);
  }

  static String repr(@Nullable Object object) {
    return object instanceof String text
        ? Quoting.ofStr(text)
        : toText(TypeSlot.REPR, " while getting the repr of an object", object);
  }

  static String str(@Nullable Object object) {
    return object instanceof String text
        ? text
        : toText(TypeSlot.STR, " while getting the str of an object", object);
  }

  private static String toText(TypeSlot slot, String where, @Nullable Object object) {
    // These are the commonest, and need no type to be defined.
    if (object instanceof Long) {
      return object.toString();
    } else if (object instanceof Double value) {
      return FloatText.repr(value);
    }
    Object result;
    Recursion.enter(where);
    try {
      result = Calls.slot(requireNonNull(typeOf(object).slot(slot)), object);
    } finally {
      Recursion.leave();
    }
    if (!Values.isStr(result)) {
      throw typeError(
          slot.dunders.get(0) + " returned non-string (type " + typeNameOf(result) + ")");
    }
    return Values.string(result);
  }
}
