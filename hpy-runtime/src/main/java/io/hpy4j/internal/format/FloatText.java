package io.hpy4j.internal.format;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/** Writes floats in decimal, as CPython does. */
public final class FloatText {
  /** The repr turns to an exponent at this power of ten. */
  private static final int REPR_LIMIT = 16;

  private FloatText() {}

  public static String repr(double value) {
    String text = shortest(value);
    return Double.isFinite(value) ? withFraction(text) : text;
  }

  public static String complexRepr(double real, double imaginary) {
    String second = shortest(imaginary) + "j";
    if (Double.compare(real, 0.0) == 0) {
      return second;
    }
    return "(" + shortest(real) + (second.startsWith("-") ? "" : "+") + second + ")";
  }

  /** The repr, but a whole number has no fraction. */
  private static String shortest(double value) {
    String sign = isNegative(value) ? "-" : "";
    double size = Math.abs(value);
    return sign
        + (Double.isFinite(size) ? layOut(ShortestDecimal.of(size), REPR_LIMIT) : special(size));
  }

  static boolean isNegative(double value) {
    return Double.compare(value, 0.0) < 0;
  }

  /**
   * Writes a value that is not negative.
   *
   * @param style {@code e}, {@code f} or {@code g} as in C, or a space for the default of {@code
   *     format}
   * @param alternate whether to keep the point and trailing zeros
   */
  static String format(double size, char style, int precision, boolean alternate) {
    if (!Double.isFinite(size)) {
      return special(size);
    }
    BigDecimal exact = new BigDecimal(size);
    int significant = Math.max(precision, 1);
    int limit = style == ' ' ? significant - 1 : significant;
    String text =
        switch (style) {
          case 'f' -> exact.setScale(precision, RoundingMode.HALF_EVEN).toPlainString();
          case 'e' -> scientific(withDigits(exact, precision + 1));
          default -> {
            BigDecimal digits = withDigits(exact, significant);
            yield layOut(alternate ? digits : digits.stripTrailingZeros(), limit);
          }
        };
    return alternate ? withPoint(text) : style == ' ' ? withFraction(text) : text;
  }

  /** Rounds, or pads with zeros, to so many significant digits. */
  private static BigDecimal withDigits(BigDecimal exact, int count) {
    BigDecimal rounded = exact.round(new MathContext(count, RoundingMode.HALF_EVEN));
    return rounded.setScale(
        rounded.scale() + count - rounded.precision(), RoundingMode.UNNECESSARY);
  }

  private static String layOut(BigDecimal digits, int limit) {
    int exponent = exponentOf(digits);
    return exponent < -4 || exponent >= limit ? scientific(digits) : digits.toPlainString();
  }

  private static int exponentOf(BigDecimal digits) {
    return digits.signum() == 0 ? 0 : digits.precision() - digits.scale() - 1;
  }

  private static String scientific(BigDecimal digits) {
    int exponent = exponentOf(digits);
    return digits.scaleByPowerOfTen(-exponent).toPlainString()
        + (exponent < 0 ? "e-" : "e+")
        + (Math.abs(exponent) < 10 ? "0" : "")
        + Math.abs(exponent);
  }

  private static String withFraction(String text) {
    return text.contains(".") || text.contains("e") ? text : text + ".0";
  }

  static String withPoint(String text) {
    if (text.contains(".")) {
      return text;
    }
    return text.contains("e") ? text.replace("e", ".e") : text + ".";
  }

  private static String special(double size) {
    return Double.isNaN(size) ? "nan" : "inf";
  }

  /** As {@code float.hex}, which writes all thirteen digits and the exponent's sign. */
  public static String hex(double value) {
    if (!Double.isFinite(value)) {
      return repr(value);
    }
    String digits = String.format(Locale.ROOT, value == 0 ? "%a" : "%.13a", value);
    return digits.replaceFirst("p(?!-)", "p+");
  }
}
