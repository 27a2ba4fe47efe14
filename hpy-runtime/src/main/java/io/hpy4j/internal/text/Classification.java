package io.hpy4j.internal.text;

import java.util.function.IntPredicate;

/** Python's tests of what a text is made of, such as {@code isalpha} and {@code istitle}. */
public final class Classification {
  private Classification() {}

  public static boolean isAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= 0x80) {
        return false;
      }
    }
    return true;
  }

  public static boolean isLower(String text, Alphabet alphabet) {
    return hasOnlyCase(text, alphabet, Character::isLowerCase);
  }

  public static boolean isUpper(String text, Alphabet alphabet) {
    return hasOnlyCase(text, alphabet, Character::isUpperCase);
  }

  public static boolean isTitle(String text, Alphabet alphabet) {
    return text.codePoints().anyMatch(alphabet::isCased)
        && CaseMapping.title(text, alphabet).equals(text);
  }

  public static boolean isAlphabetic(String text, Alphabet alphabet) {
    return all(text, alphabet, Character::isLetter);
  }

  public static boolean isAlphanumeric(String text, Alphabet alphabet) {
    return all(text, alphabet, point -> Character.isLetter(point) || isNumeral(point));
  }

  public static boolean isDigits(String text, Alphabet alphabet) {
    return all(text, alphabet, Classification::isDigit);
  }

  public static boolean isSpaces(String text, Alphabet alphabet) {
    return all(text, alphabet, alphabet::isSpace);
  }

  public static boolean isDecimal(String text) {
    return all(text, Alphabet.UNICODE, Character::isDigit);
  }

  public static boolean isNumeric(String text) {
    return all(text, Alphabet.UNICODE, Classification::isNumeral);
  }

  public static boolean isIdentifier(String text) {
    return !text.isEmpty()
        && (text.startsWith("_") || Character.isUnicodeIdentifierStart(text.codePointAt(0)))
        && text.codePoints()
            .allMatch(
                point ->
                    Character.isUnicodeIdentifierPart(point)
                        && !Character.isIdentifierIgnorable(point));
  }

  public static boolean isPrintable(String text) {
    return text.codePoints().allMatch(Classification::isPrintable);
  }

  public static boolean isPrintable(int codePoint) {
    return switch (Character.getType(codePoint)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.SURROGATE,
          Character.PRIVATE_USE,
          Character.UNASSIGNED,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR,
          Character.SPACE_SEPARATOR ->
          codePoint == ' ';
      default -> true;
    };
  }

  private static boolean hasOnlyCase(String text, Alphabet alphabet, IntPredicate hasCase) {
    return text.codePoints().anyMatch(alphabet::isCased)
        && text.codePoints().filter(alphabet::isCased).allMatch(hasCase);
  }

  private static boolean all(String text, Alphabet alphabet, IntPredicate test) {
    return !text.isEmpty() && text.codePoints().allMatch(test.and(alphabet::classifies));
  }

  /** Superscript and circled digits count too. */
  @SuppressWarnings("CharacterGetNumericValue") // Those are the values that Character.digit lacks.
  private static boolean isDigit(int codePoint) {
    int value = Character.getNumericValue(codePoint);
    return Character.isDigit(codePoint)
        || (Character.getType(codePoint) == Character.OTHER_NUMBER && value >= 0 && value <= 9);
  }

  private static boolean isNumeral(int codePoint) {
    int category = Character.getType(codePoint);
    return Character.isDigit(codePoint)
        || category == Character.LETTER_NUMBER
        || category == Character.OTHER_NUMBER;
  }
}
