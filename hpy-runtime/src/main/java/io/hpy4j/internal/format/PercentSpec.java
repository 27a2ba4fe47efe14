package io.hpy4j.internal.format;

import io.hpy4j.internal.text.Editing;
import io.hpy4j.internal.text.Padding;
import java.util.Locale;

/**
 * One conversion of the {@code %} operator, such as {@code %-8.3f}, which lays out a value. Its
 * methods take the width as an int, once the caller has checked that so long a string can be made.
 *
 * @param precision -1 if there is none
 * @param code the code point that ends the conversion
 */
public record PercentSpec(String flags, long width, int precision, int code) {
  public boolean isDecimal() {
    return code == 'd' || code == 'i' || code == 'u';
  }

  /** The precision cuts any text but that of {@code %c}. */
  public String text(String text, int checkedWidth) {
    return pad("", code == 'c' ? text : Editing.truncate(text, precision), checkedWidth, false);
  }

  /** The digits have no sign, and are filled out to the precision already. */
  public String integer(boolean isNegative, String digits, int checkedWidth) {
    String prefix = flags.contains("#") && !isDecimal() ? "0" + (char) code : "";
    return pad(sign(isNegative) + prefix, digits, checkedWidth, true);
  }

  public String real(double number, int checkedWidth) {
    String digits =
        FloatText.format(
            Math.abs(number),
            Character.toLowerCase((char) code),
            precision < 0 ? 6 : precision,
            flags.contains("#"));
    return pad(
        sign(FloatText.isNegative(number)),
        Character.isUpperCase(code) ? digits.toUpperCase(Locale.ROOT) : digits,
        checkedWidth,
        true);
  }

  private String sign(boolean isNegative) {
    return isNegative ? "-" : flags.contains("+") ? "+" : flags.contains(" ") ? " " : "";
  }

  private String pad(String prefix, String body, int checkedWidth, boolean isNumber) {
    int spare = Padding.spare(prefix + body, checkedWidth);
    if (flags.contains("-")) {
      return prefix + body + " ".repeat(spare);
    }
    return isNumber && flags.contains("0")
        ? prefix + "0".repeat(spare) + body
        : " ".repeat(spare) + prefix + body;
  }
}
