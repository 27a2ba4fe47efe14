package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.host.Host.NO_KEYWORDS;
import static io.hpy4j.internal.javahost.Errors.typeError;
import static io.hpy4j.internal.javahost.Singleton.NOT_IMPLEMENTED;
import static io.hpy4j.internal.javahost.Values.typeNameOf;
import static io.hpy4j.internal.javahost.Values.typeOf;

import io.hpy4j.internal.host.BinaryOperator;
import io.hpy4j.internal.host.HostFunction;
import io.hpy4j.internal.host.TypeSlot;
import io.hpy4j.internal.host.UnaryOperation;
import io.hpy4j.internal.jni.Constant;
import org.jspecify.annotations.Nullable;

/** Dispatches the arithmetic operators, in CPython's order. */
final class Operators {
  private Operators() {}

  static TypeSlot slotOf(BinaryOperator operator) {
    return switch (operator) {
      case ADD -> TypeSlot.ADD;
      case SUBTRACT -> TypeSlot.SUBTRACT;
      case MULTIPLY -> TypeSlot.MULTIPLY;
      case MATRIX_MULTIPLY -> TypeSlot.MATRIX_MULTIPLY;
      case FLOOR_DIVIDE -> TypeSlot.FLOOR_DIVIDE;
      case TRUE_DIVIDE -> TypeSlot.TRUE_DIVIDE;
      case REMAINDER -> TypeSlot.REMAINDER;
      case DIVMOD -> TypeSlot.DIVMOD;
      case LEFT_SHIFT -> TypeSlot.LEFT_SHIFT;
      case RIGHT_SHIFT -> TypeSlot.RIGHT_SHIFT;
      case AND -> TypeSlot.AND;
      case XOR -> TypeSlot.XOR;
      case OR -> TypeSlot.OR;
    };
  }

  private static @Nullable TypeSlot inPlaceSlotOf(BinaryOperator operator) {
    return switch (operator) {
      case ADD -> TypeSlot.IN_PLACE_ADD;
      case SUBTRACT -> TypeSlot.IN_PLACE_SUBTRACT;
      case MULTIPLY -> TypeSlot.IN_PLACE_MULTIPLY;
      case MATRIX_MULTIPLY -> TypeSlot.IN_PLACE_MATRIX_MULTIPLY;
      case FLOOR_DIVIDE -> TypeSlot.IN_PLACE_FLOOR_DIVIDE;
      case TRUE_DIVIDE -> TypeSlot.IN_PLACE_TRUE_DIVIDE;
      case REMAINDER -> TypeSlot.IN_PLACE_REMAINDER;
      case DIVMOD -> null;
      case LEFT_SHIFT -> TypeSlot.IN_PLACE_LEFT_SHIFT;
      case RIGHT_SHIFT -> TypeSlot.IN_PLACE_RIGHT_SHIFT;
      case AND -> TypeSlot.IN_PLACE_AND;
      case XOR -> TypeSlot.IN_PLACE_XOR;
      case OR -> TypeSlot.IN_PLACE_OR;
    };
  }

  private static String symbolOf(BinaryOperator operator) {
    return switch (operator) {
      case ADD -> "+";
      case SUBTRACT -> "-";
      case MULTIPLY -> "*";
      case MATRIX_MULTIPLY -> "@";
      case FLOOR_DIVIDE -> "//";
      case TRUE_DIVIDE -> "/";
      case REMAINDER -> "%";
      case DIVMOD -> "divmod()";
      case LEFT_SHIFT -> "<<";
      case RIGHT_SHIFT -> ">>";
      case AND -> "&";
      case XOR -> "^";
      case OR -> "|";
    };
  }

  static @Nullable Object unary(UnaryOperation operation, @Nullable Object operand) {
    return switch (operation) {
      case NEGATIVE -> unary(TypeSlot.NEGATIVE, "unary -", operand);
      case POSITIVE -> unary(TypeSlot.POSITIVE, "unary +", operand);
      case ABSOLUTE -> unary(TypeSlot.ABSOLUTE, "abs()", operand);
      case INVERT -> unary(TypeSlot.INVERT, "unary ~", operand);
      case INDEX -> Conversions.index(operand);
      case INT -> Conversions.toInt(operand);
      case FLOAT -> Conversions.toFloat(operand);
      case REPR -> Conversions.repr(operand);
      case STR -> Conversions.str(operand);
      case BYTES -> BytesType.from(operand);
    };
  }

  private static @Nullable Object unary(TypeSlot slot, String symbol, @Nullable Object operand) {
    HostFunction function = typeOf(operand).slot(slot);
    if (function == null) {
      throw typeError("bad operand type for " + symbol + ": '" + typeNameOf(operand) + "'");
    }
    return Calls.slot(function, operand);
  }

  static @Nullable Object binary(
      BinaryOperator operator, @Nullable Object left, @Nullable Object right) {
    Object result;
    if (left instanceof Long first && right instanceof Long second) {
      result = Ints.apply(operator, first, second);
    } else if (left instanceof Double first && right instanceof Double second) {
      result = Floats.apply(operator, first, second);
    } else {
      result = eitherSide(slotOf(operator), left, new Object[] {right});
    }
    return result != NOT_IMPLEMENTED ? result : asSequences(operator, left, right, false);
  }

  static @Nullable Object inPlace(
      BinaryOperator operator, @Nullable Object left, @Nullable Object right) {
    @Nullable Object[] others = {right};
    TypeSlot slot = inPlaceSlotOf(operator);
    Object result = slot == null ? NOT_IMPLEMENTED : attempt(typeOf(left).slot(slot), left, others);
    if (result == NOT_IMPLEMENTED) {
      result = eitherSide(slotOf(operator), left, others);
    }
    return result != NOT_IMPLEMENTED ? result : asSequences(operator, left, right, true);
  }

  static @Nullable Object power(
      @Nullable Object base, @Nullable Object exponent, @Nullable Object modulus, boolean inPlace) {
    @Nullable Object[] others = {exponent, modulus};
    Object result =
        inPlace
            ? attempt(typeOf(base).slot(TypeSlot.IN_PLACE_POWER), base, others)
            : NOT_IMPLEMENTED;
    if (result == NOT_IMPLEMENTED) {
      result = eitherSide(TypeSlot.POWER, base, others);
    }
    TypeObject third = typeOf(modulus);
    if (result == NOT_IMPLEMENTED
        && !third.shares(TypeSlot.POWER, typeOf(base))
        && !third.shares(TypeSlot.POWER, typeOf(exponent))) {
      result = attempt(third.slot(TypeSlot.POWER), base, others);
    }
    if (result != NOT_IMPLEMENTED) {
      return result;
    }
    String symbol = inPlace ? "**=" : "** or pow()";
    throw modulus == null
        ? unsupported(symbol, base, exponent)
        : typeError(
            "unsupported operand type(s) for %s: '%s', '%s', '%s'"
                .formatted(symbol, typeNameOf(base), typeNameOf(exponent), third.fullName));
  }

  /** Tries the left operand's slot, then the right's; the right's first if it is a subtype. */
  private static @Nullable Object eitherSide(
      TypeSlot slot, @Nullable Object left, @Nullable Object[] others) {
    TypeObject leftType = typeOf(left);
    TypeObject rightType = typeOf(others[0]);
    HostFunction ofLeft = leftType.slot(slot);
    HostFunction ofRight = rightType.slot(slot);
    if (ofRight == null || ofRight.equals(ofLeft)) {
      return attempt(ofLeft, left, others);
    }
    boolean rightFirst = rightType.isSubtypeOf(leftType);
    Object result = attempt(rightFirst ? ofRight : ofLeft, left, others);
    return result != NOT_IMPLEMENTED
        ? result
        : attempt(rightFirst ? ofLeft : ofRight, left, others);
  }

  private static @Nullable Object attempt(
      @Nullable HostFunction slot, @Nullable Object left, @Nullable Object[] others) {
    return slot == null ? NOT_IMPLEMENTED : slot.call(left, others, NO_KEYWORDS);
  }

  private static @Nullable Object asSequences(
      BinaryOperator operator, @Nullable Object left, @Nullable Object right, boolean inPlace) {
    TypeObject type = typeOf(left);
    if (operator == BinaryOperator.ADD) {
      HostFunction concat = preferring(inPlace, type, TypeSlot.IN_PLACE_CONCAT, TypeSlot.CONCAT);
      if (concat != null) {
        return Calls.slot(concat, left, right);
      }
    } else if (operator == BinaryOperator.MULTIPLY) {
      HostFunction repeat = preferring(inPlace, type, TypeSlot.IN_PLACE_REPEAT, TypeSlot.REPEAT);
      if (repeat != null) {
        return repeat(repeat, left, right);
      }
      repeat = typeOf(right).slot(TypeSlot.REPEAT);
      if (repeat != null && !(inPlace && Containers.hasSequenceTable(type))) {
        return repeat(repeat, right, left);
      }
    }
    throw unsupported(symbolOf(operator) + (inPlace ? "=" : ""), left, right);
  }

  private static @Nullable HostFunction preferring(
      boolean inPlace, TypeObject type, TypeSlot inPlaceSlot, TypeSlot plainSlot) {
    return type.slot(inPlace && type.has(inPlaceSlot) ? inPlaceSlot : plainSlot);
  }

  private static @Nullable Object repeat(
      HostFunction slot, @Nullable Object sequence, @Nullable Object count) {
    if (!Indices.isIndex(count)) {
      throw typeError("can't multiply sequence by non-int of type '" + typeNameOf(count) + "'");
    }
    return Calls.slot(slot, sequence, Indices.exact(count, Constant.OverflowError));
  }

  private static RuntimeException unsupported(
      String symbol, @Nullable Object left, @Nullable Object right) {
    return typeError(
        "unsupported operand type(s) for %s: '%s' and '%s'"
            .formatted(symbol, typeNameOf(left), typeNameOf(right)));
  }
}
