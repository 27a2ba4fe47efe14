package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.javahost.Errors.overflowError;
import static io.hpy4j.internal.javahost.Errors.valueError;
import static io.hpy4j.internal.javahost.Singleton.NOT_IMPLEMENTED;

import io.hpy4j.internal.host.BinaryOperator;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** Arithmetic on ints. Each is a {@code Long} if it fits one, or else a {@code BigInteger}. */
final class Ints {
  /** The most bits that a BigInteger can have. */
  private static final long MOST_BITS = Integer.MAX_VALUE;

  /** The shift past which CPython's count of digits overflows. */
  private static final BigInteger OVERFLOWING_SHIFT = BigInteger.valueOf(30).shiftLeft(61);

  private static final int PRECISION = 53;

  private Ints() {}

  static Number normalize(BigInteger value) {
    return value.bitLength() < Long.SIZE ? (Number) value.longValue() : value;
  }

  static BigInteger toBig(Number value) {
    return value instanceof BigInteger big ? big : BigInteger.valueOf(value.longValue());
  }

  static int signum(Number value) {
    return value instanceof BigInteger big ? big.signum() : Long.signum(value.longValue());
  }

  static int compare(Number left, Number right) {
    return left instanceof Long first && right instanceof Long second
        ? first.compareTo(second)
        : toBig(left).compareTo(toBig(right));
  }

  static double toDouble(Number value) {
    double result = value.doubleValue();
    if (Double.isInfinite(result)) {
      throw overflowError("int too large to convert to float");
    }
    return result;
  }

  static Number negate(Number value) {
    return value instanceof Long small && small != Long.MIN_VALUE
        ? (Number) (-small)
        : normalize(toBig(value).negate());
  }

  /** Gives NotImplemented for an operator that ints lack. */
  static Object apply(BinaryOperator operator, Number left, Number right) {
    if (signum(right) == 0) {
      checkDivision(operator);
    }
    if (left instanceof Long first && right instanceof Long second) {
      Object result = applySmall(operator, first, second);
      if (result != null) {
        return result;
      }
    }
    try {
      Object result = applyBig(operator, toBig(left), toBig(right));
      return result instanceof BigInteger big ? normalize(big) : result;
    } catch (ArithmeticException tooManyBits) {
      throw Errors.noMemory();
    }
  }

  private static void checkDivision(BinaryOperator operator) {
    switch (operator) {
      case TRUE_DIVIDE -> throw Errors.zeroDivision("division by zero");
      case REMAINDER -> throw Errors.zeroDivision("integer modulo by zero");
      case FLOOR_DIVIDE, DIVMOD -> throw Errors.zeroDivision("integer division or modulo by zero");
      default -> {}
    }
  }

  /** Gives null where the result needs the general way. */
  private static @Nullable Object applySmall(BinaryOperator operator, long left, long right) {
    return switch (operator) {
      case ADD -> {
        long sum = left + right;
        yield ((left ^ sum) & (right ^ sum)) < 0 ? null : sum;
      }
      case SUBTRACT -> {
        long difference = left - right;
        yield ((left ^ right) & (left ^ difference)) < 0 ? null : difference;
      }
      case MULTIPLY -> Math.multiplyHigh(left, right) == (left * right) >> 63 ? left * right : null;
      case FLOOR_DIVIDE -> left == Long.MIN_VALUE ? null : Math.floorDiv(left, right);
      case TRUE_DIVIDE ->
          isExactDouble(left) && isExactDouble(right) ? (double) left / right : null;
      case REMAINDER -> Math.floorMod(left, right);
      case RIGHT_SHIFT -> right < 0 ? null : left >> Math.min(right, 63);
      case AND -> left & right;
      case XOR -> left ^ right;
      case OR -> left | right;
      case DIVMOD, LEFT_SHIFT, MATRIX_MULTIPLY -> null;
    };
  }

  static boolean isExactDouble(long value) {
    return -(1L << PRECISION) <= value && value <= 1L << PRECISION;
  }

  private static Object applyBig(BinaryOperator operator, BigInteger left, BigInteger right) {
    return switch (operator) {
      case ADD -> left.add(right);
      case SUBTRACT -> left.subtract(right);
      case MULTIPLY -> left.multiply(right);
      case FLOOR_DIVIDE -> floorDivide(left, right)[0];
      case TRUE_DIVIDE -> trueDivide(left, right);
      case REMAINDER -> floorDivide(left, right)[1];
      case DIVMOD -> {
        BigInteger[] parts = floorDivide(left, right);
        yield TupleValue.wrap(normalize(parts[0]), normalize(parts[1]));
      }
      case LEFT_SHIFT -> shiftLeft(left, checkedShift(right));
      case RIGHT_SHIFT ->
          left.shiftRight(checkedShift(right).min(BigInteger.valueOf(MOST_BITS)).intValue());
      case AND -> left.and(right);
      case XOR -> left.xor(right);
      case OR -> left.or(right);
      case MATRIX_MULTIPLY -> NOT_IMPLEMENTED;
    };
  }

  /** The quotient, and a remainder with the divisor's sign. */
  private static BigInteger[] floorDivide(BigInteger left, BigInteger right) {
    BigInteger[] parts = left.divideAndRemainder(right);
    if (parts[1].signum() == -right.signum()) {
      parts[0] = parts[0].subtract(BigInteger.ONE);
      parts[1] = parts[1].add(right);
    }
    return parts;
  }

  private static BigInteger checkedShift(BigInteger count) {
    if (count.signum() < 0) {
      throw valueError("negative shift count");
    }
    return count;
  }

  private static BigInteger shiftLeft(BigInteger value, BigInteger count) {
    if (value.signum() == 0) {
      return value;
    } else if (count.compareTo(OVERFLOWING_SHIFT) >= 0) {
      throw overflowError("too many digits in integer");
    } else if (count.compareTo(BigInteger.valueOf(MOST_BITS - value.bitLength())) > 0) {
      throw Errors.noMemory();
    }
    return value.shiftLeft(count.intValue());
  }

  /** Rounds once, half to even, from the exact quotient. */
  private static double trueDivide(BigInteger left, BigInteger right) {
    BigInteger dividend = left.abs();
    BigInteger divisor = right.abs();
    // The scaled quotient keeps two or three bits more than the result, which may be subnormal.
    int lowestExponent = Double.MIN_EXPONENT + 1;
    int scale =
        Math.max(dividend.bitLength() - divisor.bitLength(), lowestExponent) - PRECISION - 2;
    BigInteger[] parts =
        dividend
            .shiftLeft(Math.max(-scale, 0))
            .divideAndRemainder(divisor.shiftLeft(Math.max(scale, 0)));
    long quotient = parts[0].longValue() | parts[1].signum();
    int spare = Math.max(parts[0].bitLength(), lowestExponent - scale) - PRECISION;
    long rounded = (quotient + (1L << (spare - 1)) - 1 + ((quotient >> spare) & 1)) >> spare;
    double result = Math.scalb((double) rounded, scale + spare);
    if (Double.isInfinite(result)) {
      throw overflowError("integer division result too large for a float");
    }
    return left.signum() < 0 == right.signum() < 0 ? result : -result;
  }

  static Object power(Number base, Number exponent) {
    if (signum(exponent) < 0) {
      return Floats.power(toDouble(base), toDouble(exponent));
    }
    BigInteger value = toBig(base);
    BigInteger count = toBig(exponent);
    int bits = value.abs().bitLength();
    if (bits <= 1) {
      // Only the parity of the exponent matters to 0, 1 and -1, and whether it is zero.
      return normalize(value.pow(count.signum() == 0 ? 0 : count.testBit(0) ? 1 : 2));
    } else if (count.compareTo(BigInteger.valueOf(MOST_BITS / bits)) > 0) {
      throw Errors.noMemory();
    }
    return normalize(value.pow(count.intValue()));
  }

  static Number power(Number base, Number exponent, Number modulus) {
    BigInteger divisor = toBig(modulus);
    if (divisor.signum() == 0) {
      throw valueError("pow() 3rd argument cannot be 0");
    }
    if (signum(exponent) < 0 && !toBig(base).gcd(divisor).equals(BigInteger.ONE)) {
      throw valueError("base is not invertible for the given modulus");
    }
    return normalize(floorDivide(toBig(base).modPow(toBig(exponent), divisor.abs()), divisor)[1]);
  }
}
