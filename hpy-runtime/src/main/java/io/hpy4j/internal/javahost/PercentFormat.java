package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.host.Host.ABSENT;
import static io.hpy4j.internal.javahost.Errors.overflowError;
import static io.hpy4j.internal.javahost.Errors.typeError;
import static io.hpy4j.internal.javahost.Errors.valueError;
import static io.hpy4j.internal.javahost.Values.typeNameOf;
import static io.hpy4j.internal.javahost.Values.typeOf;

import io.hpy4j.internal.host.TypeSlot;
import io.hpy4j.internal.jni.Kind;
import io.hpy4j.internal.text.CodePoints;
import io.hpy4j.internal.text.Escapes;
import java.math.BigInteger;
import java.util.Collections;
import java.util.Iterator;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** One use of the {@code %} operator on str, bytes or bytearray. */
final class PercentFormat {
  private final TextFlavor flavor;
  private final String template;
  private final @Nullable Object operand;
  private Iterator<?> values;
  private int offset;

  // The conversion that is being read.
  private String flags = "";
  private long width;
  private int precision;

  PercentFormat(TextFlavor flavor, String template, @Nullable Object operand) {
    this.flavor = flavor;
    this.template = template;
    this.operand = operand;
    this.values =
        (Values.kindOf(operand) == Kind.TUPLE
                ? Values.list(operand)
                : Collections.singleton(operand))
            .iterator();
  }

  String format() {
    StringBuilder result = new StringBuilder();
    while (offset < template.length()) {
      char next = template.charAt(offset++);
      if (next != '%' || accept('%')) {
        result.append(next);
      } else {
        result.append(convert());
      }
    }
    if (values.hasNext() && !isMapping()) {
      throw typeError(
          "not all arguments converted during " + (isStr() ? "string" : "bytes") + " formatting");
    }
    return result.toString();
  }

  private boolean isStr() {
    return flavor == TextFlavor.STR;
  }

  private boolean isMapping() {
    return typeOf(operand).has(TypeSlot.SUBSCRIPT)
        && Values.kindOf(operand) != Kind.TUPLE
        && !Values.isStr(operand)
        && (isStr() || !BytesType.isBytesOrArray(operand));
  }

  private boolean accept(char expected) {
    boolean found = offset < template.length() && template.charAt(offset) == expected;
    offset += found ? 1 : 0;
    return found;
  }

  private String acceptAll(String allowed) {
    int start = offset;
    while (offset < template.length() && allowed.indexOf(template.charAt(offset)) >= 0) {
      offset++;
    }
    return template.substring(start, offset);
  }

  private @Nullable Object nextValue() {
    if (!values.hasNext()) {
      throw typeError("not enough arguments for format string");
    }
    return values.next();
  }

  private String convert() {
    if (accept('(')) {
      readKey();
    }
    flags = acceptAll("-+ #0");
    width = readCount("width", Long.MAX_VALUE);
    if (width < 0) {
      flags += "-";
      width = -width;
    }
    precision = accept('.') ? (int) Math.max(readCount("precision", Integer.MAX_VALUE - 3), 0) : -1;
    if (offset < template.length() && "hlL".indexOf(template.charAt(offset)) >= 0) {
      offset++;
    }
    if (offset == template.length()) {
      throw valueError("incomplete format");
    }
    return convert(template.codePointAt(offset++), nextValue());
  }

  private void readKey() {
    if (!isMapping()) {
      throw typeError("format requires a mapping");
    }
    int start = offset;
    for (int depth = 1; depth > 0; offset++) {
      if (offset == template.length()) {
        throw valueError("incomplete format key");
      }
      depth += template.charAt(offset) == '(' ? 1 : template.charAt(offset) == ')' ? -1 : 0;
    }
    Object key = (isStr() ? flavor : TextFlavor.BYTES).make(template.substring(start, offset - 1));
    values = Collections.singleton(Containers.getItem(operand, key)).iterator();
  }

  private long readCount(String noun, long most) {
    BigInteger count;
    if (accept('*')) {
      Object value = nextValue();
      if (!Values.isInt(value)) {
        throw typeError("* wants int");
      }
      count = BigInteger.valueOf(Indices.size(value));
    } else {
      count = new BigInteger("0" + acceptAll("0123456789"));
    }
    if (count.abs().compareTo(BigInteger.valueOf(most)) > 0) {
      throw valueError(noun + " too big");
    }
    return count.longValue();
  }

  private String convert(int code, @Nullable Object value) {
    return switch (code) {
      case 's' -> text(isStr() ? Conversions.str(value) : bytes(value));
      case 'r' -> text(isStr() ? Conversions.repr(value) : Escapes.ascii(Conversions.repr(value)));
      case 'a' -> text(Escapes.ascii(Conversions.repr(value)));
      case 'c' -> pad("", character(value), false);
      case 'd', 'i', 'u', 'o', 'x', 'X' -> integer((char) code, value);
      case 'e', 'E', 'f', 'F', 'g', 'G' -> real((char) code, value);
      default -> {
        if (code == 'b' && !isStr()) {
          yield text(bytes(value));
        }
        throw valueError(
            "unsupported format character '%c' (0x%x) at index %s"
                .formatted(
                    code >= ' ' && code < 0x7F ? code : '?',
                    code,
                    template.codePointCount(0, offset - 1)));
      }
    };
  }

  private String bytes(@Nullable Object value) {
    String text = flavor.find(value);
    if (text == null && typeOf(value).lookup("__bytes__") == ABSENT) {
      throw typeError(
          "%b requires a bytes-like object, or an object that implements __bytes__, not '"
              + typeNameOf(value)
              + "'");
    }
    return text != null ? text : flavor.read(BytesType.from(value));
  }

  private String text(String text) {
    boolean isCut = precision >= 0 && precision < CodePoints.length(text);
    return pad("", isCut ? CodePoints.substring(text, 0, precision) : text, false);
  }

  private String character(@Nullable Object value) {
    String text = flavor.find(value);
    if (text != null && CodePoints.length(text) == 1) {
      return text;
    } else if (!Indices.isIndex(value)) {
      throw typeError(
          isStr()
              ? "%c requires int or char"
              : "%c requires an integer in range(256) or a single byte");
    }
    long codePoint = Indices.clamped(value);
    if (codePoint < 0 || codePoint > (isStr() ? Character.MAX_CODE_POINT : 0xFF)) {
      throw overflowError("%c arg not in range(" + (isStr() ? "0x110000" : "256") + ")");
    }
    return Character.toString((int) codePoint);
  }

  private String integer(char code, @Nullable Object value) {
    boolean isDecimal = "diu".indexOf(code) >= 0;
    if (!Indices.isIndex(value) && !(isDecimal && typeOf(value).has(TypeSlot.INT))) {
      throw typeError(
          "%%%c format: %s is required, not %s"
              .formatted(code, isDecimal ? "a real number" : "an integer", typeNameOf(value)));
    }
    Number number = isDecimal ? Conversions.toInt(value) : Conversions.index(value);
    String digits = FormatSpec.digits(number, isDecimal ? 'd' : code);
    String prefix = flags.contains("#") && !isDecimal ? "0" + code : "";
    return pad(
        sign(Ints.signum(number) < 0) + prefix,
        "0".repeat(TextMethods.spare(digits, precision)) + digits,
        true);
  }

  private String real(char code, @Nullable Object value) {
    if (!isStr() && !Conversions.isReal(value)) {
      throw typeError("float argument required, not " + typeNameOf(value));
    }
    double number = Conversions.toDouble(value);
    String digits =
        FloatText.format(
            Math.abs(number),
            Character.toLowerCase(code),
            precision < 0 ? 6 : precision,
            flags.contains("#"));
    return pad(
        sign(FloatText.isNegative(number)),
        Character.isUpperCase(code) ? digits.toUpperCase(Locale.ROOT) : digits,
        true);
  }

  private String sign(boolean isNegative) {
    return isNegative ? "-" : flags.contains("+") ? "+" : flags.contains(" ") ? " " : "";
  }

  private String pad(String prefix, String body, boolean isNumber) {
    int spare = TextMethods.spare(prefix + body, width);
    if (flags.contains("-")) {
      return prefix + body + " ".repeat(spare);
    }
    return isNumber && flags.contains("0")
        ? prefix + "0".repeat(spare) + body
        : " ".repeat(spare) + prefix + body;
  }
}
