package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.host.Host.ABSENT;
import static io.hpy4j.internal.javahost.Errors.typeError;
import static io.hpy4j.internal.javahost.Errors.valueError;
import static io.hpy4j.internal.javahost.Values.typeNameOf;

import io.hpy4j.internal.text.CodePoints;
import java.math.BigInteger;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Python's {@code format}, with the specifications that str, int and float understand. */
final class FormatSpec {
  private static final Pattern SYNTAX =
      Pattern.compile(
          "(?:(?<fill>.)?(?<align>[<>=^]))?(?<sign>[-+ ])?(?<z>z)?(?<alternate>#)?(?<zero>0)?"
              + "(?<width>\\d{1,9})?(?<grouping>[,_])?(?:\\.(?<precision>\\d{1,9}))?(?<code>[^.])?",
          Pattern.DOTALL);

  private final Matcher parts;
  private final @Nullable Object value;
  private final int precision;

  private FormatSpec(String specification, @Nullable Object value) {
    this.parts = SYNTAX.matcher(specification);
    this.value = value;
    if (!parts.matches()) {
      throw valueError(
          "Invalid format specifier '"
              + specification
              + "' for object of type '"
              + typeNameOf(value)
              + "'");
    }
    this.precision = Integer.parseInt(part("precision", "-1"));
  }

  static String format(@Nullable Object value, String specification) {
    Object custom = Calls.special(value, "__format__", specification);
    if (custom != ABSENT) {
      return TextFlavor.STR.read(custom, "__format__ must return a str, not " + typeNameOf(custom));
    } else if (specification.isEmpty()) {
      return Conversions.str(value);
    }
    return switch (Values.kindOf(value)) {
      case STR -> new FormatSpec(specification, value).text();
      case BOOL, INT -> new FormatSpec(specification, value).integer();
      case FLOAT -> new FormatSpec(specification, value).real(Values.real(value));
      default ->
          throw typeError(
              "unsupported format string passed to " + typeNameOf(value) + ".__format__");
    };
  }

  /** The digits of an int, without a sign. The code is one of {@code d b o x X}. */
  static String digits(Number number, char code) {
    BigInteger size = Ints.toBig(number).abs();
    return switch (code) {
      case 'b' -> size.toString(2);
      case 'o' -> size.toString(8);
      case 'x' -> size.toString(16);
      case 'X' -> size.toString(16).toUpperCase(Locale.ROOT);
      default -> IntType.toDecimal(size);
    };
  }

  private boolean has(String name) {
    return parts.group(name) != null;
  }

  private String part(String name, String fallback) {
    return Objects.requireNonNullElse(parts.group(name), fallback);
  }

  /** The presentation type, which must be one of those allowed. */
  private char code(String fallback, String allowed) {
    String code = part("code", fallback);
    String grouping = part("grouping", "");
    if (!grouping.isEmpty()
        && !(" deEfFgG%" + (grouping.equals("_") ? "boxX" : "")).contains(code)) {
      throw valueError("Cannot specify '" + grouping + "' with '" + code + "'.");
    } else if (has("code") && !allowed.contains(code)) {
      throw valueError(
          "Unknown format code '" + code + "' for object of type '" + typeNameOf(value) + "'");
    }
    return code.charAt(0);
  }

  private static void refuse(boolean isGiven, String what, String where) {
    if (isGiven) {
      throw valueError(what + " not allowed " + where);
    }
  }

  private String text() {
    code("s", "s");
    String where = "in string format specifier";
    refuse(has("sign"), part("sign", "").equals(" ") ? "Space" : "Sign", where);
    refuse(has("z"), "Negative zero coercion (z)", where);
    refuse(has("alternate"), "Alternate form (#)", where);
    refuse(part("align", "").equals("="), "'=' alignment", where);
    String text = Values.string(value);
    boolean isCut = precision >= 0 && precision < CodePoints.length(text);
    return pad("", isCut ? CodePoints.substring(text, 0, precision) : text, part("align", "<"));
  }

  private String integer() {
    Number number = Values.integer(value);
    char code = code("d", "dnboxXceEfFgG%");
    if ("eEfFgG%".indexOf(code) >= 0) {
      return real(Ints.toDouble(number));
    }
    refuse(precision >= 0, "Precision", "in integer format specifier");
    refuse(has("z"), "Negative zero coercion (z)", "in integer format specifier");
    if (code == 'c') {
      refuse(has("sign"), "Sign", "with integer format specifier 'c'");
      refuse(has("alternate"), "Alternate form (#)", "with integer format specifier 'c'");
      return pad("", new PercentFormat(TextFlavor.STR, "%c", number).format(), numberAlignment());
    }
    boolean isDecimal = code == 'd' || code == 'n';
    String prefix = has("alternate") && !isDecimal ? "0" + code : "";
    return number(
        sign(Ints.signum(number) < 0) + prefix, digits(number, code), "", isDecimal ? 3 : 4);
  }

  private String real(double number) {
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
    String rest = TextMethods.strip(text, Character::isDigit, true, false);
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
    int spare = TextMethods.spare(prefix + body, width());
    return switch (alignment) {
      case "<" -> prefix + body + fill.repeat(spare);
      case ">" -> fill.repeat(spare) + prefix + body;
      case "=" -> prefix + fill.repeat(spare) + body;
      default -> fill.repeat(spare / 2) + prefix + body + fill.repeat(spare - spare / 2);
    };
  }
}
