package io.hpy4j.internal.text;

import java.util.Locale;
import java.util.function.UnaryOperator;

/** Changes the case of a text, as the methods of str and bytes do. */
public final class CaseMapping {
  private CaseMapping() {}

  public static String lower(String text, Alphabet alphabet) {
    return alphabet == Alphabet.UNICODE || Classification.isAscii(text)
        ? text.toLowerCase(Locale.ROOT)
        : each(text, alphabet, letter -> letter.toLowerCase(Locale.ROOT));
  }

  public static String upper(String text, Alphabet alphabet) {
    return Classification.isAscii(text)
        ? text.toUpperCase(Locale.ROOT)
        : each(text, alphabet, letter -> letter.toUpperCase(Locale.ROOT));
  }

  public static String swapCase(String text, Alphabet alphabet) {
    return each(
        text,
        alphabet,
        letter ->
            Character.isUpperCase(letter.codePointAt(0))
                ? lower(letter, alphabet)
                : upper(letter, alphabet));
  }

  public static String fold(String text) {
    Alphabet alphabet = Alphabet.UNICODE;
    return each(upper(text, alphabet), alphabet, letter -> lower(letter, alphabet));
  }

  /** Changes each code point that has a case. */
  private static String each(String text, Alphabet alphabet, UnaryOperator<String> change) {
    StringBuilder result = new StringBuilder(text.length());
    for (int codePoint : text.codePoints().toArray()) {
      String letter = Character.toString(codePoint);
      result.append(alphabet.isCased(codePoint) ? change.apply(letter) : letter);
    }
    return result.toString();
  }

  public static String capitalize(String text, Alphabet alphabet) {
    if (text.isEmpty() || !alphabet.isCased(text.codePointAt(0))) {
      return lower(text, alphabet);
    }
    // One letter may become several, as a ligature does.
    int first = text.codePointAt(0);
    String capital = upper(Character.toString(first), alphabet);
    String head =
        CodePoints.length(capital) == 1
            ? Character.toString(Character.toTitleCase(first))
            : capital.charAt(0) + lower(capital.substring(1), alphabet);
    return head
        + lower(text, alphabet).substring(lower(Character.toString(first), alphabet).length());
  }

  public static String title(String text, Alphabet alphabet) {
    StringBuilder result = new StringBuilder(text.length());
    for (int start = 0; start < text.length(); ) {
      int end = start;
      int last;
      do {
        last = text.codePointAt(end);
        end += Character.charCount(last);
      } while (end < text.length() && alphabet.isCased(last));
      result.append(capitalize(text.substring(start, end), alphabet));
      start = end;
    }
    return result.toString();
  }
}
