package io.hpy4j.internal.text;

/**
 * Looks for a part of a text. A lone surrogate does not match half of a pair, as it would for
 * String's own methods. Offsets count chars.
 */
public final class Searching {
  private Searching() {}

  private static boolean occursAt(String text, String part, int offset) {
    return text.startsWith(part, offset)
        && !splitsPair(text, offset)
        && !splitsPair(text, offset + part.length());
  }

  private static boolean splitsPair(String text, int offset) {
    return offset > 0
        && offset < text.length()
        && Character.isSurrogatePair(text.charAt(offset - 1), text.charAt(offset));
  }

  public static int indexOf(String text, String part, int from) {
    int offset = from > text.length() ? -1 : text.indexOf(part, from);
    while (offset >= 0 && !occursAt(text, part, offset)) {
      offset = text.indexOf(part, offset + 1);
    }
    return offset;
  }

  static int lastIndexOf(String text, String part, int from) {
    int offset = text.lastIndexOf(part, from);
    while (offset >= 0 && !occursAt(text, part, offset)) {
      offset = text.lastIndexOf(part, offset - 1);
    }
    return offset;
  }

  public static boolean startsWith(String text, String prefix) {
    return occursAt(text, prefix, 0);
  }

  public static boolean endsWith(String text, String suffix) {
    return occursAt(text, suffix, text.length() - suffix.length());
  }

  /** The offset of the first or the last occurrence, or -1. */
  public static int find(String text, String part, boolean fromEnd) {
    return fromEnd ? lastIndexOf(text, part, text.length()) : indexOf(text, part, 0);
  }

  /** How many occurrences there are that do not overlap. */
  public static long count(String text, String part) {
    long count = 0;
    for (int offset = indexOf(text, part, 0); offset >= 0; count++) {
      offset = indexOf(text, part, offset + Math.max(part.length(), 1));
    }
    return count;
  }
}
