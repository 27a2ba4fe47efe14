package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.javahost.Errors.overflowError;
import static io.hpy4j.internal.javahost.Errors.typeError;
import static io.hpy4j.internal.javahost.Errors.valueError;
import static io.hpy4j.internal.javahost.Singleton.NOT_IMPLEMENTED;

import io.hpy4j.Tuple;
import io.hpy4j.internal.format.FloatText;
import io.hpy4j.internal.hashing.HashFormulas;
import io.hpy4j.internal.host.BinaryOperator;
import io.hpy4j.internal.host.Comparison;
import io.hpy4j.internal.host.TypeSlot;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The type {@code float}. */
final class FloatType {
  /** Rounding to more decimal places than this, on either side of the point, changes no more. */
  private static final int MOST_PLACES = 400;

  private FloatType() {}

  static void define(TypeObject type) {
    TypeBuilder<Double> builder =
        new TypeBuilder<>(type, Values::real)
            .constructor(
                "float(x=, /)",
                (subtype, arguments) ->
                    Allocation.withValue(subtype, Conversions.toFloat(arguments.get(0, 0.0))))
            .unary(TypeSlot.REPR, FloatText::repr)
            .slot(
                TypeSlot.HASH,
                (self, arguments, keywords) -> HashFormulas.ofFloat(Values.real(self), self))
            .compare(FloatType::compare)
            .slot(TypeSlot.POWER, (base, others, keywords) -> power(base, others[0], others[1]))
            .unary(TypeSlot.NEGATIVE, value -> -value)
            .unary(TypeSlot.ABSOLUTE, value -> Math.abs(value))
            .unary(TypeSlot.BOOL, value -> value != 0)
            .unary(TypeSlot.INT, Floats::truncate)
            .query("is_integer", value -> Double.isFinite(value) && value == Math.rint(value))
            .query("as_integer_ratio", FloatType::ratio)
            .query("hex", FloatText::hex)
            .method("__round__(ndigits=, /)", FloatType::round)
            .getter("imag", value -> 0.0);
    TypeBuilder.Getter<Double> itself = value -> value;
    builder
        .unary(TypeSlot.POSITIVE, itself)
        .unary(TypeSlot.FLOAT, itself)
        .query("conjugate", itself)
        .getter("real", itself);
    for (BinaryOperator operator :
        List.of(
            BinaryOperator.ADD,
            BinaryOperator.SUBTRACT,
            BinaryOperator.MULTIPLY,
            BinaryOperator.TRUE_DIVIDE,
            BinaryOperator.FLOOR_DIVIDE,
            BinaryOperator.REMAINDER,
            BinaryOperator.DIVMOD)) {
      builder.slot(
          Operators.slotOf(operator),
          (left, others, keywords) ->
              isOperand(left) && isOperand(others[0])
                  ? Floats.apply(operator, operand(left), operand(others[0]))
                  : NOT_IMPLEMENTED);
    }
  }

  static boolean isOperand(@Nullable Object object) {
    return Values.isFloat(object) || Values.isInt(object);
  }

  static double operand(@Nullable Object object) {
    return Values.isFloat(object) ? Values.real(object) : Ints.toDouble(Values.integer(object));
  }

  static Object compare(double value, @Nullable Object other, Comparison comparison) {
    if (Values.isFloat(other)) {
      return Floats.compare(comparison, value, Values.real(other));
    }
    return Values.isInt(other)
        ? Floats.compareWithInt(comparison, value, Values.integer(other))
        : NOT_IMPLEMENTED;
  }

  private static Object power(
      @Nullable Object base, @Nullable Object exponent, @Nullable Object modulus) {
    if (modulus != null) {
      throw typeError("pow() 3rd argument not allowed unless all arguments are integers");
    }
    return isOperand(base) && isOperand(exponent)
        ? Floats.power(operand(base), operand(exponent))
        : NOT_IMPLEMENTED;
  }

  private static Tuple ratio(double value) {
    if (Double.isNaN(value)) {
      throw valueError("cannot convert NaN to integer ratio");
    } else if (Double.isInfinite(value)) {
      throw overflowError("cannot convert Infinity to integer ratio");
    }
    int doublings = 0;
    double scaled = value;
    for (; scaled != Math.rint(scaled); doublings++) {
      scaled *= 2;
    }
    return TupleValue.wrap(
        Floats.truncate(scaled), Ints.normalize(BigInteger.ONE.shiftLeft(doublings)));
  }

  private static Object round(double value, Arguments arguments) {
    if (!arguments.hasValue(0)) {
      return Floats.truncate(Math.rint(value));
    }
    long places = Math.max(-MOST_PLACES, Math.min(MOST_PLACES, Indices.clamped(arguments.get(0))));
    if (!Double.isFinite(value)) {
      return value;
    }
    BigDecimal rounded = new BigDecimal(value).setScale((int) places, RoundingMode.HALF_EVEN);
    double result = Math.copySign(Double.parseDouble(rounded.toString()), value);
    if (Double.isInfinite(result)) {
      throw overflowError("rounded value too large to represent");
    }
    return result;
  }
}
