package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.host.Host.ABSENT;
import static io.hpy4j.internal.javahost.Errors.overflowError;
import static io.hpy4j.internal.javahost.Errors.typeError;
import static io.hpy4j.internal.javahost.Errors.valueError;
import static io.hpy4j.internal.javahost.Values.typeNameOf;
import static io.hpy4j.internal.javahost.Values.typeOf;

import io.hpy4j.internal.format.PercentSpec;
import io.hpy4j.internal.format.PercentTemplate;
import io.hpy4j.internal.host.TypeSlot;
import io.hpy4j.internal.jni.Kind;
import io.hpy4j.internal.numbers.IntText;
import io.hpy4j.internal.text.CodePoints;
import io.hpy4j.internal.text.Escapes;
import io.hpy4j.internal.text.InvalidInputException;
import io.hpy4j.internal.text.Padding;
import java.util.Collections;
import java.util.Iterator;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** One use of the {@code %} operator on str, bytes or bytearray. */
final class PercentFormat {
  private final TextFlavor flavor;
  private final PercentTemplate template;
  private final @Nullable Object operand;
  private Iterator<?> values;

  PercentFormat(TextFlavor flavor, String template, @Nullable Object operand) {
    this.flavor = flavor;
    this.template = new PercentTemplate(template);
    this.operand = operand;
    this.values =
        (Values.kindOf(operand) == Kind.TUPLE
                ? Values.list(operand)
                : Collections.singleton(operand))
            .iterator();
  }

  String format() {
    StringBuilder result = new StringBuilder();
    LongSupplier counts = this::nextCount;
    try {
      while (template.copyUpToConversion(result)) {
        if (template.hasKey()) {
          selectByKey();
        }
        PercentSpec spec = template.readSpec(counts);
        result.append(convert(spec, nextValue()));
      }
    } catch (InvalidInputException refusal) {
      throw valueError(refusal);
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

  private @Nullable Object nextValue() {
    if (!values.hasNext()) {
      throw typeError("not enough arguments for format string");
    }
    return values.next();
  }

  private long nextCount() {
    Object value = nextValue();
    if (!Values.isInt(value)) {
      throw typeError("* wants int");
    }
    return Indices.size(value);
  }

  private void selectByKey() throws InvalidInputException {
    if (!isMapping()) {
      throw typeError("format requires a mapping");
    }
    Object key = (isStr() ? flavor : TextFlavor.BYTES).make(template.readKey());
    values = Collections.singleton(Containers.getItem(operand, key)).iterator();
  }

  private String convert(PercentSpec spec, @Nullable Object value) throws InvalidInputException {
    return switch (spec.code()) {
      case 's' -> text(spec, isStr() ? Conversions.str(value) : bytes(value));
      case 'r' ->
          text(spec, isStr() ? Conversions.repr(value) : Escapes.ascii(Conversions.repr(value)));
      case 'a' -> text(spec, Escapes.ascii(Conversions.repr(value)));
      case 'c' -> text(spec, character(value));
      case 'd', 'i', 'u', 'o', 'x', 'X' -> integer(spec, value);
      case 'e', 'E', 'f', 'F', 'g', 'G' -> real(spec, value);
      default -> {
        if (spec.code() == 'b' && !isStr()) {
          yield text(spec, bytes(value));
        }
        throw template.unsupported(spec);
      }
    };
  }

  /** The width is checked only now, since an error in the value comes before a MemoryError. */
  private static String text(PercentSpec spec, String text) {
    return spec.text(text, Indices.allocatable(spec.width()));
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

  private static String integer(PercentSpec spec, @Nullable Object value)
      throws InvalidInputException {
    boolean isDecimal = spec.isDecimal();
    if (!Indices.isIndex(value) && !(isDecimal && typeOf(value).has(TypeSlot.INT))) {
      throw typeError(
          "%%%c format: %s is required, not %s"
              .formatted(
                  spec.code(), isDecimal ? "a real number" : "an integer", typeNameOf(value)));
    }
    Number number = isDecimal ? Conversions.toInt(value) : Conversions.index(value);
    String digits = IntText.digits(number, (char) spec.code());
    String filled = Padding.alignRight(digits, Indices.allocatable(spec.precision()), "0");
    return spec.integer(IntText.isNegative(number), filled, Indices.allocatable(spec.width()));
  }

  private String real(PercentSpec spec, @Nullable Object value) {
    if (!isStr() && !Conversions.isReal(value)) {
      throw typeError("float argument required, not " + typeNameOf(value));
    }
    return spec.real(Conversions.toDouble(value), Indices.allocatable(spec.width()));
  }
}
