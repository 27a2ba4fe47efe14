package io.hpy4j.internal.numbers;

import io.hpy4j.internal.text.InvalidInputException;
import java.math.BigInteger;
import java.util.Locale;

/** Writes an int, which is a {@code Long} or a {@code BigInteger}. */
public final class IntText {
  /** Conversion to and from decimal takes quadratic time, so CPython bounds it. */
  static final int MOST_DIGITS = 4300;

  private IntText() {}

  public static String decimal(Number value) throws InvalidInputException {
    // No decimal digit takes as many as four bits, so a longer number is surely too long.
    if (!(value instanceof BigInteger big) || big.bitLength() <= 4 * MOST_DIGITS) {
      String text = value.toString();
      if (text.length() <= MOST_DIGITS + (isNegative(value) ? 1 : 0)) {
        return text;
      }
    }
    throw tooManyDigits("");
  }

  /** The digits without a sign. The codes {@code b o x X} name a base, and any other means ten. */
  public static String digits(Number value, char code) throws InvalidInputException {
    BigInteger size =
        (value instanceof BigInteger big ? big : BigInteger.valueOf(value.longValue())).abs();
    return switch (code) {
      case 'b' -> size.toString(2);
      case 'o' -> size.toString(8);
      case 'x' -> size.toString(16);
      case 'X' -> size.toString(16).toUpperCase(Locale.ROOT);
      default -> decimal(size);
    };
  }

  public static boolean isNegative(Number value) {
    return value instanceof BigInteger big ? big.signum() < 0 : value.longValue() < 0;
  }

  static InvalidInputException tooManyDigits(String detail) {
    return new InvalidInputException(
        "Exceeds the limit (%s digits) for integer string conversion%s; use sys.set_int_max_str_digits() to increase the limit"
            .formatted(MOST_DIGITS, detail));
  }
}
