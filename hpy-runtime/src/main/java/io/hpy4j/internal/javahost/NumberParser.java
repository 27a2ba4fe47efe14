package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.javahost.Errors.valueError;

import io.hpy4j.internal.numbers.NumberGrammar;
import io.hpy4j.internal.text.Editing;
import io.hpy4j.internal.text.InvalidInputException;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** Gives {@link NumberGrammar} the text of an object, and raises the errors for what it refuses. */
final class NumberParser {
  /** An error quotes no more of the input than this. */
  private static final int LONGEST_QUOTE = 200;

  private NumberParser() {}

  /** The normalized text of a str or a bytes-like object; null for another. */
  static @Nullable String textOf(@Nullable Object object) {
    TextFlavor flavor = Values.isStr(object) ? TextFlavor.STR : TextFlavor.BYTES;
    String text = flavor.find(object);
    return text == null ? null : NumberGrammar.normalize(text, flavor.alphabet);
  }

  /** A base of zero means that the prefix tells. The source is quoted in an error. */
  static Number parseInt(String text, int base, @Nullable Object source) {
    Number value;
    try {
      value = NumberGrammar.parseInt(text, base);
    } catch (InvalidInputException refusal) {
      throw valueError(refusal);
    }
    if (value == null) {
      String quote = Conversions.repr(Values.isStr(source) ? source : BytesType.from(source));
      throw valueError(
          "invalid literal for int() with base %s: %s"
              .formatted(base, Editing.truncate(quote, LONGEST_QUOTE)));
    }
    return value instanceof BigInteger big ? Ints.normalize(big) : value;
  }

  static Double parseFloat(String text, @Nullable Object source) {
    Double value = NumberGrammar.parseFloat(text);
    if (value == null) {
      throw valueError("could not convert string to float: " + Conversions.repr(source));
    }
    return value;
  }

  static Complex parseComplex(String text) {
    NumberGrammar.ComplexParts parts = NumberGrammar.parseComplex(text);
    if (parts == null) {
      throw valueError("complex() arg is a malformed string");
    }
    return new Complex(parts.real(), parts.imaginary());
  }
}
