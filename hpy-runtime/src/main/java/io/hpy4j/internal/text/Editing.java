package io.hpy4j.internal.text;

import java.util.function.IntPredicate;

/** Replaces and removes parts of a text. */
public final class Editing {
  private Editing() {}

  /** Replaces at most so many occurrences, or all if that number is negative. */
  public static String replace(String text, String old, String replacement, long most) {
    long remaining = most;
    StringBuilder result = new StringBuilder();
    int copied = 0;
    for (int at = Searching.indexOf(text, old, 0); at >= 0 && remaining != 0; remaining--) {
      result.append(text, copied, at).append(replacement);
      copied = at + old.length();
      at = Searching.indexOf(text, old, old.isEmpty() ? at + 1 : copied);
    }
    return result.append(text, copied, text.length()).toString();
  }

  public static String removePrefix(String text, String prefix) {
    return Searching.startsWith(text, prefix) ? text.substring(prefix.length()) : text;
  }

  public static String removeSuffix(String text, String suffix) {
    return Searching.endsWith(text, suffix)
        ? text.substring(0, text.length() - suffix.length())
        : text;
  }

  /** Keeps at most so many code points, or all if that number is negative. */
  public static String truncate(String text, int most) {
    return most >= 0 && most < CodePoints.length(text) ? CodePoints.substring(text, 0, most) : text;
  }

  public static String stripAnyOf(String text, String characters, boolean left, boolean right) {
    return strip(
        text,
        codePoint -> Searching.indexOf(characters, Character.toString(codePoint), 0) >= 0,
        left,
        right);
  }

  public static String strip(String text, IntPredicate strips, boolean left, boolean right) {
    int start = 0;
    int end = text.length();
    while (left && start < end && strips.test(text.codePointAt(start))) {
      start = text.offsetByCodePoints(start, 1);
    }
    while (right && start < end && strips.test(text.codePointBefore(end))) {
      end = text.offsetByCodePoints(end, -1);
    }
    return text.substring(start, end);
  }
}
