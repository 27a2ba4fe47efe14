package io.hpy4j.internal.format;

import io.hpy4j.internal.numbers.IntText;
import io.hpy4j.internal.text.Editing;
import io.hpy4j.internal.text.InvalidInputException;
import io.hpy4j.internal.text.Padding;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A specification of Python's {@code format}, which lays out a str, an int or a float. */
public final class FormatSpec {
  private static final Pattern SYNTAX =
      Pattern.compile(
          "(?:(?<fill>.)?(?<align>[<>=^]))?(?<sign>[-+ ])?(?<z>z)?(?<alternate>#)?(?<zero>0)?"
              + "(?<width>\\d{1,9})?(?<grouping>[,_])?(?:\\.(?<precision>\\d{1,9}))?(?<code>[^.])?",
          Pattern.DOTALL);

  /** The ways to show an int, each of which has its own method. */
  public enum IntPresentation {
    INTEGER,
    CHARACTER,
    REAL
  }

  private final Matcher parts;
  private final String typeName;
  private final int precision;

  /** The name of the value's type is only for the messages. */
  public FormatSpec(String specification, String typeName) throws InvalidInputException {
    this.parts = SYNTAX.matcher(specification);
    this.typeName = typeName;
    if (!parts.matches()) {
      throw new InvalidInputException(
          "Invalid format specifier '" + specification + "' for object of type '" + typeName + "'");
    }
    this.precision = Integer.parseInt(part("precision", "-1"));
  }

  private boolean has(String name) {
    return parts.group(name) != null;
  }

  private String part(String name, String fallback) {
    return Objects.requireNonNullElse(parts.group(name), fallback);
  }

  /** The presentation type, which must be one of those allowed. */
  private char code(String fallback, String allowed) throws InvalidInputException {
    String code = part("code", fallback);
    String grouping = part("grouping", "");
    if (!grouping.isEmpty()
        && !(" deEfFgG%" + (grouping.equals("_") ? "boxX" : "")).contains(code)) {
      throw new InvalidInputException("Cannot specify '" + grouping + "' with '" + code + "'.");
    } else if (has("code") && !allowed.contains(code)) {
      throw new InvalidInputException(
          "Unknown format code '" + code + "' for object of type '" + typeName + "'");
    }
    return code.charAt(0);
  }

  private static void refuse(boolean isGiven, String what, String where)
      throws InvalidInputException {
    if (isGiven) {
      throw new InvalidInputException(what + " not allowed " + where);
    }
  }

  public String text(String text) throws InvalidInputException {
    code("s", "s");
    String where = "in string format specifier";
    refuse(has("sign"), part("sign", "").equals(" ") ? "Space" : "Sign", where);
    refuse(has("z"), "Negative zero coercion (z)", where);
    refuse(has("alternate"), "Alternate form (#)", where);
    refuse(part("align", "").equals("="), "'=' alignment", where);
    return pad("", Editing.truncate(text, precision), part("align", "<"));
  }

  /** Checks the specification for an int, and tells which method is to lay that out. */
  public IntPresentation intPresentation() throws InvalidInputException {
    char code = code("d", "dnboxXceEfFgG%");
    if ("eEfFgG%".indexOf(code) >= 0) {
      return IntPresentation.REAL;
    }
    refuse(precision >= 0, "Precision", "in integer format specifier");
    refuse(has("z"), "Negative zero coercion (z)", "in integer format specifier");
    if (code != 'c') {
      return IntPresentation.INTEGER;
    }
    refuse(has("sign"), "Sign", "with integer format specifier 'c'");
    refuse(has("alternate"), "Alternate form (#)", "with integer format specifier 'c'");
    return IntPresentation.CHARACTER;
  }

  public String character(String character) {
    return pad("", character, numberAlignment());
  }

  public String integer(Number number) throws InvalidInputException {
    char code = part("code", "d").charAt(0);
    boolean isDecimal = code == 'd' || code == 'n';
    String prefix = has("alternate") && !isDecimal ? "0" + code : "";
    return number(
        sign(IntText.isNegative(number)) + prefix,
        IntText.digits(number, code),
        "",
        isDecimal ? 3 : 4);
  }

  public String real(double number) throws InvalidInputException {
    char code = code(" ", "eEfFgGn%");
    double size = Math.abs(code == '%' ? number * 100 : number);
    String text;
    if (code == ' ' && precision < 0) {
      text = FloatText.repr(size);
      text = has("alternate") && Double.isFinite(size) ? FloatText.withPoint(text) : text;
    } else {
      char style = code == '%' ? 'f' : Character.toLowerCase(code);
      text = FloatText.format(size, style, precision < 0 ? 6 : precision, has("alternate"));
    }
    boolean dropsSign = has("z") && Double.isFinite(size) && Double.parseDouble(text) == 0;
    text =
        (Character.isUpperCase(code) ? text.toUpperCase(Locale.ROOT) : text)
            + (code == '%' ? "%" : "");
    String rest = Editing.strip(text, Character::isDigit, true, false);
    String whole = text.substring(0, text.length() - rest.length());
    return number(sign(FloatText.isNegative(number) && !dropsSign), whole, rest, 3);
  }

  private String sign(boolean isNegative) {
    return isNegative ? "-" : part("sign", "").replace("-", "");
  }

  private String numberAlignment() {
    return part("align", has("zero") ? "=" : ">");
  }

  private String fill() {
    return part("fill", has("zero") ? "0" : " ");
  }

  private int width() {
    return Integer.parseInt(part("width", "0"));
  }

  private String number(String prefix, String whole, String rest, int groupSize) {
    if (!has("grouping") || whole.isEmpty()) {
      return pad(prefix, whole + rest, numberAlignment());
    }
    // Zeros that pad a number are grouped as its digits are.
    boolean padsWithZeros = fill().equals("0") && numberAlignment().equals("=");
    int least = padsWithZeros ? width() - prefix.length() - rest.length() : 0;
    StringBuilder reversed = new StringBuilder();
    for (int count = 0; count < whole.length() || reversed.length() < least; count++) {
      if (count > 0 && count % groupSize == 0) {
        reversed.append(part("grouping", ""));
      }
      reversed.append(count < whole.length() ? whole.charAt(whole.length() - 1 - count) : '0');
    }
    return pad(prefix, reversed.reverse() + rest, numberAlignment());
  }

  private String pad(String prefix, String body, String alignment) {
    String fill = fill();
    int spare = Padding.spare(prefix + body, width());
    return switch (alignment) {
      case "<" -> prefix + body + fill.repeat(spare);
      case ">" -> fill.repeat(spare) + prefix + body;
      case "=" -> prefix + fill.repeat(spare) + body;
      default -> fill.repeat(spare / 2) + prefix + body + fill.repeat(spare - spare / 2);
    };
  }
}
