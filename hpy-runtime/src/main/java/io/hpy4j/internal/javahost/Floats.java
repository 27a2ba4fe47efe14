package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.javahost.Errors.overflowError;
import static io.hpy4j.internal.javahost.Errors.valueError;
import static io.hpy4j.internal.javahost.Singleton.NOT_IMPLEMENTED;

import io.hpy4j.internal.host.BinaryOperator;
import io.hpy4j.internal.host.Comparison;
import io.hpy4j.internal.jni.Constant;
import java.math.BigDecimal;

/** Arithmetic on floats. */
final class Floats {
  /** The errno with which C's {@code pow} reports an overflow. */
  private static final long RANGE_ERRNO = 34;

  private Floats() {}

  /** Gives NotImplemented for an operator that floats lack. */
  static Object apply(BinaryOperator operator, double left, double right) {
    return switch (operator) {
      case ADD -> left + right;
      case SUBTRACT -> left - right;
      case MULTIPLY -> left * right;
      case TRUE_DIVIDE -> left / divisor(right, "float division by zero");
      case FLOOR_DIVIDE -> floorDivide(left, divisor(right, "float floor division by zero"));
      case REMAINDER -> remainder(left, divisor(right, "float modulo"));
      case DIVMOD ->
          TupleValue.wrap(
              floorDivide(left, divisor(right, "float divmod()")), remainder(left, right));
      default -> NOT_IMPLEMENTED;
    };
  }

  private static double divisor(double value, String message) {
    if (value == 0) {
      throw Errors.zeroDivision(message);
    }
    return value;
  }

  private static double remainder(double left, double right) {
    double truncated = left % right;
    if (truncated == 0) {
      return Math.copySign(0.0, right);
    }
    return truncated < 0 == right < 0 ? truncated : truncated + right;
  }

  private static double floorDivide(double left, double right) {
    double truncated = left % right;
    double quotient = (left - truncated) / right;
    if (truncated != 0 && truncated < 0 != right < 0) {
      quotient -= 1;
    }
    if (quotient == 0) {
      return Math.copySign(0.0, left / right);
    }
    // The division may have left the quotient just short of a whole number.
    double floor = Math.floor(quotient);
    return quotient - floor > 0.5 ? floor + 1 : floor;
  }

  static Object power(double base, double exponent) {
    // Java gives NaN for these, and C gives one.
    if (base == 1 || (base == -1 && Double.isInfinite(exponent))) {
      return 1.0;
    } else if (!Double.isFinite(base) || !Double.isFinite(exponent)) {
      return Math.pow(base, exponent);
    } else if (base == 0 && exponent < 0) {
      throw Errors.zeroDivision("0.0 cannot be raised to a negative power");
    } else if (base < 0 && exponent != Math.rint(exponent)) {
      return new Complex(base, 0).power(new Complex(exponent, 0));
    }
    double result = Math.pow(base, exponent);
    if (Double.isInfinite(result)) {
      throw new Raised(
          new ExceptionObject(
              ExceptionTypes.of(Constant.OverflowError),
              TupleValue.wrap(RANGE_ERRNO, "Numerical result out of range")));
    }
    return result;
  }

  static boolean compare(Comparison comparison, double left, double right) {
    if (Double.isNaN(left) || Double.isNaN(right)) {
      return comparison == Comparison.NE;
    }
    return comparison.holdsFor(left < right ? -1 : left > right ? 1 : 0);
  }

  /** Compares exactly, without rounding the int. */
  static boolean compareWithInt(Comparison comparison, double left, Number right) {
    if (!Double.isFinite(left)) {
      return compare(comparison, left, 0);
    } else if (right instanceof Long small && Ints.isExactDouble(small)) {
      return compare(comparison, left, small.doubleValue());
    }
    return comparison.holdsFor(new BigDecimal(left).compareTo(new BigDecimal(Ints.toBig(right))));
  }

  /** {@code int(value)} */
  static Number truncate(double value) {
    if (Double.isNaN(value)) {
      throw valueError("cannot convert float NaN to integer");
    } else if (Double.isInfinite(value)) {
      throw overflowError("cannot convert float infinity to integer");
    }
    return Math.abs(value) < 0x1p63
        ? (Number) (long) value
        : Ints.normalize(new BigDecimal(value).toBigInteger());
  }
}
