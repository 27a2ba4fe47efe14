package io.hpy4j.internal.numbers;

import io.hpy4j.internal.text.Alphabet;
import io.hpy4j.internal.text.Editing;
import io.hpy4j.internal.text.InvalidInputException;
import java.math.BigInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the text that {@code int}, {@code float} and {@code complex} accept. Each parser takes what
 * {@link #normalize} gives, and gives null if that is malformed.
 */
public final class NumberGrammar {
  private static final String REAL =
      "(?:(?:\\d++\\.?+\\d*+|\\.\\d++)(?:e[+-]?\\d++)?+|inf(?:inity)?+|nan)";
  private static final Pattern FLOAT = Pattern.compile("[+-]?" + REAL);
  private static final Pattern COMPLEX =
      Pattern.compile("(?:([+-]?" + REAL + ")(?=[+-]|$))?(?:([+-]?" + REAL + "?)j)?");
  private static final Pattern GROUPING = Pattern.compile("(?<=\\d)_(?=\\d)");

  private static final int DIGITS_OF_A_LONG = 18;

  public record ComplexParts(double real, double imaginary) {}

  private NumberGrammar() {}

  /** The text as lower-case ASCII, stripped. */
  public static String normalize(String text, Alphabet alphabet) {
    if (isPlainDecimal(text, /* mayHavePoint= */ true)) {
      return text;
    }
    StringBuilder ascii = new StringBuilder(text.length());
    for (int codePoint : text.codePoints().toArray()) {
      if (codePoint < 0x80) {
        ascii.append(Character.toLowerCase((char) codePoint));
      } else if (alphabet == Alphabet.UNICODE && Character.isDigit(codePoint)) {
        ascii.append(Character.digit(codePoint, 10));
      } else {
        ascii.append(alphabet.isSpace(codePoint) ? ' ' : '?');
      }
    }
    return Editing.strip(ascii.toString(), Alphabet.ASCII::isSpace, true, true);
  }

  /** Whether it is ASCII digits, perhaps after a minus sign, as nearly all numbers are. */
  private static boolean isPlainDecimal(String text, boolean mayHavePoint) {
    int start = text.startsWith("-") ? 1 : 0;
    int point = mayHavePoint ? text.indexOf('.', start + 1) : -1;
    for (int i = start; i < text.length(); i++) {
      if (i != point && (text.charAt(i) < '0' || text.charAt(i) > '9')) {
        return false;
      }
    }
    return text.length() > start;
  }

  /**
   * Gives a Long, or a BigInteger that may be small. A base of zero means that the prefix tells.
   *
   * @throws InvalidInputException if it is well formed but has too many digits
   */
  public static @Nullable Number parseInt(String text, int base) throws InvalidInputException {
    if (base == 10
        && text.length() <= DIGITS_OF_A_LONG
        && isPlainDecimal(text, /* mayHavePoint= */ false)) {
      return Long.valueOf(text);
    }
    boolean negative = text.startsWith("-");
    String body = negative || text.startsWith("+") ? text.substring(1) : text;
    int prefixBase =
        body.startsWith("0x") ? 16 : body.startsWith("0o") ? 8 : body.startsWith("0b") ? 2 : 0;
    int radix = base != 0 ? base : prefixBase != 0 ? prefixBase : 10;
    if (radix == prefixBase) {
      body = body.substring(body.startsWith("_", 2) ? 3 : 2);
    }
    String digits = body.replace("_", "");
    boolean isWellFormed =
        !digits.isEmpty()
            && !("_" + body + "_").contains("__")
            && digits.chars().allMatch(digit -> Character.digit(digit, radix) >= 0);
    if (isWellFormed && Integer.bitCount(radix) > 1 && digits.length() > IntText.MOST_DIGITS) {
      throw IntText.tooManyDigits(": value has " + digits.length() + " digits");
    }
    BigInteger value = isWellFormed ? new BigInteger(digits, radix) : null;
    boolean looksOctal = base == 0 && prefixBase == 0 && digits.startsWith("0");
    if (value == null || (looksOctal && value.signum() != 0)) {
      return null;
    }
    return negative ? value.negate() : value;
  }

  public static @Nullable Double parseFloat(String text) {
    if (isPlainDecimal(text, /* mayHavePoint= */ true)) {
      return Double.valueOf(text);
    }
    String plain = GROUPING.matcher(text).replaceAll("");
    if (!FLOAT.matcher(plain).matches()) {
      return null;
    }
    return toDouble(plain);
  }

  public static @Nullable ComplexParts parseComplex(String text) {
    String plain = GROUPING.matcher(text).replaceAll("");
    if (plain.startsWith("(") && plain.endsWith(")")) {
      plain = plain.substring(1, plain.length() - 1).strip();
    }
    Matcher parts = COMPLEX.matcher(plain);
    if (plain.isEmpty() || !parts.matches()) {
      return null;
    }
    String real = parts.group(1);
    String imaginary = parts.group(2);
    return new ComplexParts(
        real == null ? 0 : toDouble(real),
        imaginary == null ? 0 : toDouble(imaginary.matches("[+-]?") ? imaginary + "1" : imaginary));
  }

  private static double toDouble(String text) {
    if (text.contains("n")) {
      double size = text.contains("inf") ? Double.POSITIVE_INFINITY : Double.NaN;
      return Math.copySign(size, text.startsWith("-") ? -1 : 1);
    }
    return Double.parseDouble(text);
  }
}
