package io.hpy4j.internal.format;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.LongStream;

/**
 * Finds the decimal with the fewest digits that reads back as a double, and of those the nearest.
 * Java 17's own digits read back right, but past fifteen they may be neither.
 */
final class ShortestDecimal {
  /** Two decimals of this many digits never read as one normal double. */
  private static final int SAFE_DIGITS = 15;

  private static final int FRACTION_BITS = 52;

  /** Each that a long can hold. */
  private static final long[] POWERS_OF_FIVE =
      LongStream.iterate(1, power -> 5 * power).limit(28).toArray();

  private ShortestDecimal() {}

  /** The value is finite and not negative. The result has no trailing zeros. */
  static BigDecimal of(double size) {
    return size >= 1e-9 && size < 1e15 ? byScaling(size) : byTrial(size);
  }

  /** In this range, scaling to about 18 digits is exact in 128 bits. */
  private static BigDecimal byScaling(double size) {
    int scale = 17 - (int) Math.floor(Math.log10(size));
    int exponent = Math.getExponent(size) - FRACTION_BITS;
    long significand = (long) Math.scalb(size, -exponent);
    // In quarters of the last bit, the values that read back lie within two of this one.
    long quarters = 4 * significand;
    Scaling scaling = new Scaling(POWERS_OF_FIVE[scale], 2 - exponent - scale);
    long below = quarters - (significand == 1L << FRACTION_BITS ? 1 : 2);
    long above = quarters + 2;
    boolean ownsTies = significand % 2 == 0;
    long least = scaling.floor(below) + (scaling.isExact(below) && ownsTies ? 0 : 1);
    long most = scaling.floor(above) - (scaling.isExact(above) && !ownsTies ? 1 : 0);
    long unit = 1;
    while ((least + 9) / 10 <= most / 10) {
      least = (least + 9) / 10;
      most /= 10;
      unit *= 10;
      scale--;
    }
    long scaled = scaling.floor(quarters);
    long digits = scaled / unit;
    long excess = 2 * (scaled % unit) - unit;
    if (excess > 0 || (excess == 0 && (digits % 2 != 0 || !scaling.isExact(quarters)))) {
      digits++;
    }
    return BigDecimal.valueOf(Math.max(least, Math.min(digits, most)), scale);
  }

  /** Multiplies by a factor, and divides by a power of two below 2^64. */
  private record Scaling(long factor, int shift) {
    long floor(long value) {
      return Math.multiplyHigh(value, factor) << (Long.SIZE - shift) | (value * factor) >>> shift;
    }

    boolean isExact(long value) {
      return Long.numberOfTrailingZeros(value) >= shift;
    }
  }

  private static BigDecimal byTrial(double size) {
    BigDecimal digits = new BigDecimal(Double.toString(size)).stripTrailingZeros();
    boolean isNormal = size >= Double.MIN_NORMAL;
    if (size == 0 || (isNormal && digits.precision() <= SAFE_DIGITS)) {
      return digits;
    }
    BigDecimal exact = new BigDecimal(size);
    for (int precision = isNormal ? SAFE_DIGITS : 1; ; precision++) {
      // At a power of two the gap above is the wider, so a farther decimal may be the one that
      // fits.
      for (RoundingMode mode : List.of(RoundingMode.HALF_EVEN, RoundingMode.UP)) {
        BigDecimal candidate = exact.round(new MathContext(precision, mode));
        if (Double.parseDouble(candidate.toString()) == size) {
          return candidate.stripTrailingZeros();
        }
      }
    }
  }
}
