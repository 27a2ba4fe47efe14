package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.host.Host.ABSENT;
import static io.hpy4j.internal.javahost.Errors.typeError;
import static io.hpy4j.internal.javahost.Errors.valueError;
import static io.hpy4j.internal.javahost.Values.typeNameOf;

import io.hpy4j.internal.format.FormatSpec;
import io.hpy4j.internal.text.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** Dispatches Python's {@code format}. A {@link FormatSpec} lays out the built-in values. */
final class Formatting {
  private Formatting() {}

  static String format(@Nullable Object value, String specification) {
    Object custom = Calls.special(value, "__format__", specification);
    if (custom != ABSENT) {
      return TextFlavor.STR.read(custom, "__format__ must return a str, not " + typeNameOf(custom));
    } else if (specification.isEmpty()) {
      return Conversions.str(value);
    }
    String typeName = typeNameOf(value);
    try {
      return switch (Values.kindOf(value)) {
        case STR -> new FormatSpec(specification, typeName).text(Values.string(value));
        case BOOL, INT -> formatInt(new FormatSpec(specification, typeName), Values.integer(value));
        case FLOAT -> new FormatSpec(specification, typeName).real(Values.real(value));
        default ->
            throw typeError("unsupported format string passed to " + typeName + ".__format__");
      };
    } catch (InvalidInputException refusal) {
      throw valueError(refusal);
    }
  }

  private static String formatInt(FormatSpec spec, Number number) throws InvalidInputException {
    return switch (spec.intPresentation()) {
      case INTEGER -> spec.integer(number);
      case CHARACTER -> spec.character(new PercentFormat(TextFlavor.STR, "%c", number).format());
      case REAL -> spec.real(Ints.toDouble(number));
    };
  }
}
