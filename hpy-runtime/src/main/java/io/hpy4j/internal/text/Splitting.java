package io.hpy4j.internal.text;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Cuts a text into parts. Each result is a new list that the caller may change. A negative limit on
 * the number of cuts means that there is none.
 */
public final class Splitting {
  private Splitting() {}

  /** The separator is not empty. */
  public static List<String> split(String text, String separator, long most, boolean fromEnd) {
    return fromEnd ? splitBackward(text, separator, most) : splitForward(text, separator, most);
  }

  private static List<String> splitForward(String text, String separator, long most) {
    List<String> parts = new ArrayList<>();
    int start = 0;
    for (int at = Searching.indexOf(text, separator, 0); at >= 0 && parts.size() != most; ) {
      parts.add(text.substring(start, at));
      start = at + separator.length();
      at = Searching.indexOf(text, separator, start);
    }
    parts.add(text.substring(start));
    return parts;
  }

  private static List<String> splitBackward(String text, String separator, long most) {
    List<String> parts = new ArrayList<>();
    int end = text.length();
    for (int at = Searching.lastIndexOf(text, separator, end); at >= 0 && parts.size() != most; ) {
      parts.add(text.substring(at + separator.length(), end));
      end = at;
      at = Searching.lastIndexOf(text, separator, end - separator.length());
    }
    parts.add(text.substring(0, end));
    Collections.reverse(parts);
    return parts;
  }

  /** Cuts at each run of spaces. */
  public static List<String> words(String text, Alphabet alphabet, long most, boolean fromEnd) {
    List<String> words = new ArrayList<>();
    int length = text.length();
    IntPredicate isSpaceAt =
        step -> alphabet.isSpace(text.charAt(fromEnd ? length - 1 - step : step));
    for (int step = 0; step < length; step++) {
      if (!isSpaceAt.test(step)) {
        int start = step;
        while (step < length && (words.size() == most || !isSpaceAt.test(step))) {
          step++;
        }
        words.add(
            fromEnd ? text.substring(length - step, length - start) : text.substring(start, step));
      }
    }
    if (fromEnd) {
      Collections.reverse(words);
    }
    return words;
  }

  public static List<String> lines(String text, Alphabet alphabet, boolean keepEnds) {
    List<String> lines = new ArrayList<>();
    for (int start = 0; start < text.length(); ) {
      int end = start;
      while (end < text.length() && !alphabet.isLineBreak(text.charAt(end))) {
        end++;
      }
      int next = Math.min(end + (text.startsWith("\r\n", end) ? 2 : 1), text.length());
      lines.add(text.substring(start, keepEnds ? next : end));
      start = next;
    }
    return lines;
  }
}
