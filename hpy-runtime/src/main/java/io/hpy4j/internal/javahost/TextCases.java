package io.hpy4j.internal.javahost;

import io.hpy4j.internal.text.CodePoints;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;

/** The methods of str, bytes and bytearray that classify characters and change their case. */
final class TextCases {
  private final TextFlavor flavor;

  TextCases(TextFlavor flavor) {
    this.flavor = flavor;
  }

  void addTo(TypeBuilder<String> builder) {
    builder
        .query("lower", text -> flavor.make(lower(text)))
        .query("upper", text -> flavor.make(upper(text)))
        .query("swapcase", text -> flavor.make(swapCase(text)))
        .query("capitalize", text -> flavor.make(capitalize(text)))
        .query("title", text -> flavor.make(title(text)))
        .query("islower", text -> hasOnlyCase(text, Character::isLowerCase))
        .query("isupper", text -> hasOnlyCase(text, Character::isUpperCase))
        .query(
            "istitle",
            text -> text.codePoints().anyMatch(this::isCased) && title(text).equals(text))
        .query("isalpha", text -> all(text, Character::isLetter))
        .query("isalnum", text -> all(text, point -> Character.isLetter(point) || isNumeric(point)))
        .query("isdigit", text -> all(text, TextCases::isDigit))
        .query("isspace", text -> all(text, flavor::isSpace))
        .query("isascii", TextCases::isAscii);
    if (flavor == TextFlavor.STR) {
      builder
          .query("casefold", text -> each(upper(text), this::lower))
          .query("isdecimal", text -> all(text, Character::isDigit))
          .query("isnumeric", text -> all(text, TextCases::isNumeric))
          .query("isprintable", text -> text.codePoints().allMatch(Quoting::isPrintable))
          .query("isidentifier", TextCases::isIdentifier);
    }
  }

  private static boolean isAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= 0x80) {
        return false;
      }
    }
    return true;
  }

  private String lower(String text) {
    return flavor == TextFlavor.STR || isAscii(text)
        ? text.toLowerCase(Locale.ROOT)
        : each(text, letter -> letter.toLowerCase(Locale.ROOT));
  }

  private String upper(String text) {
    return isAscii(text)
        ? text.toUpperCase(Locale.ROOT)
        : each(text, letter -> letter.toUpperCase(Locale.ROOT));
  }

  private String swapCase(String text) {
    return each(
        text,
        letter -> Character.isUpperCase(letter.codePointAt(0)) ? lower(letter) : upper(letter));
  }

  /** Changes each code point that has a case. */
  private String each(String text, UnaryOperator<String> change) {
    StringBuilder result = new StringBuilder(text.length());
    for (int codePoint : text.codePoints().toArray()) {
      String letter = Character.toString(codePoint);
      result.append(isCased(codePoint) ? change.apply(letter) : letter);
    }
    return result.toString();
  }

  private String capitalize(String text) {
    if (text.isEmpty() || !isCased(text.codePointAt(0))) {
      return lower(text);
    }
    // One letter may become several, as a ligature does.
    int first = text.codePointAt(0);
    String capital = upper(Character.toString(first));
    String head =
        CodePoints.length(capital) == 1
            ? Character.toString(Character.toTitleCase(first))
            : capital.charAt(0) + lower(capital.substring(1));
    return head + lower(text).substring(lower(Character.toString(first)).length());
  }

  private String title(String text) {
    StringBuilder result = new StringBuilder(text.length());
    for (int start = 0; start < text.length(); ) {
      int end = start;
      int last;
      do {
        last = text.codePointAt(end);
        end += Character.charCount(last);
      } while (end < text.length() && isCased(last));
      result.append(capitalize(text.substring(start, end)));
      start = end;
    }
    return result.toString();
  }

  private boolean isCased(int codePoint) {
    return flavor.classifies(codePoint)
        && (Character.isLowerCase(codePoint)
            || Character.isUpperCase(codePoint)
            || Character.isTitleCase(codePoint));
  }

  private boolean hasOnlyCase(String text, IntPredicate hasCase) {
    return text.codePoints().anyMatch(this::isCased)
        && text.codePoints().filter(this::isCased).allMatch(hasCase);
  }

  private boolean all(String text, IntPredicate test) {
    return !text.isEmpty() && text.codePoints().allMatch(test.and(flavor::classifies));
  }

  /** Superscript and circled digits count too. */
  @SuppressWarnings("CharacterGetNumericValue") // Those are the values that Character.digit lacks.
  private static boolean isDigit(int codePoint) {
    int value = Character.getNumericValue(codePoint);
    return Character.isDigit(codePoint)
        || (Character.getType(codePoint) == Character.OTHER_NUMBER && value >= 0 && value <= 9);
  }

  private static boolean isNumeric(int codePoint) {
    int category = Character.getType(codePoint);
    return Character.isDigit(codePoint)
        || category == Character.LETTER_NUMBER
        || category == Character.OTHER_NUMBER;
  }

  static boolean isIdentifier(String text) {
    return !text.isEmpty()
        && (text.startsWith("_") || Character.isUnicodeIdentifierStart(text.codePointAt(0)))
        && text.codePoints()
            .allMatch(
                point ->
                    Character.isUnicodeIdentifierPart(point)
                        && !Character.isIdentifierIgnorable(point));
  }
}
