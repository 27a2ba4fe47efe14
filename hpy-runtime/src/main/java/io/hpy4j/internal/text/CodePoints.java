package io.hpy4j.internal.text;

import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Indexes a Java string by code point, as Python does. A surrogate pair is one code point.
 *
 * <p>The places of the pairs in a few recent long strings are remembered, so that walking a string
 * by index does not scan it at each step.
 */
public final class CodePoints {
  private static final int LONGEST_SCANNED = 64;

  /** Threads race on this harmlessly: an entry never changes, and a lost one is made again. */
  private static final @Nullable Pairs[] RECENT = new Pairs[8];

  private static final AtomicInteger NEXT_TO_REPLACE = new AtomicInteger();

  /** The code-point indices of a string's surrogate pairs, in order. */
  private static final class Pairs {
    final WeakReference<String> text;
    final int[] indices;

    Pairs(String text) {
      this.text = new WeakReference<>(text);
      int[] found = new int[text.length() - text.codePointCount(0, text.length())];
      for (int offset = 0, count = 0; count < found.length; offset++) {
        if (Character.isSupplementaryCodePoint(text.codePointAt(offset))) {
          found[count] = offset - count;
          count++;
        }
      }
      this.indices = found;
    }
  }

  private CodePoints() {}

  public static int length(String text) {
    return text.length() <= LONGEST_SCANNED
        ? text.codePointCount(0, text.length())
        : text.length() - pairsOf(text).length;
  }

  /** The index must be in range. */
  public static int at(String text, int index) {
    return text.codePointAt(offset(text, index));
  }

  /** The indices must be in range and in order. */
  public static String substring(String text, int start, int end) {
    return text.substring(offset(text, start), offset(text, end));
  }

  /** The index in chars of the code point at an index, which may be the length. */
  public static int offset(String text, int index) {
    if (text.length() <= LONGEST_SCANNED) {
      return text.offsetByCodePoints(0, index);
    }
    int found = Arrays.binarySearch(pairsOf(text), index);
    return index + (found >= 0 ? found : -found - 1);
  }

  /** Negative, zero or positive, by the order of code points. */
  public static int compare(String left, String right) {
    // UTF-16 orders code points as they are, but for a pair against a char above the surrogates.
    if (isShortWithoutPairs(left) && isShortWithoutPairs(right)) {
      return left.compareTo(right);
    }
    for (int offset = 0; offset < left.length() && offset < right.length(); offset++) {
      int order = left.codePointAt(offset) - right.codePointAt(offset);
      if (order != 0) {
        return order;
      }
    }
    return left.length() - right.length();
  }

  /** A long one is not scanned, since two strs mostly differ early. */
  private static boolean isShortWithoutPairs(String text) {
    return text.length() <= LONGEST_SCANNED
        && text.codePointCount(0, text.length()) == text.length();
  }

  public static boolean isSurrogate(int codePoint) {
    return codePoint >= Character.MIN_SURROGATE && codePoint <= Character.MAX_SURROGATE;
  }

  public static boolean hasLoneSurrogate(String text) {
    // This plain loop is much quicker, and compiles to nothing for Latin-1 text.
    int first = 0;
    while (first < text.length() && !Character.isSurrogate(text.charAt(first))) {
      first++;
    }
    for (int offset = first; offset < text.length(); ) {
      int codePoint = text.codePointAt(offset);
      if (isSurrogate(codePoint)) {
        return true;
      }
      offset += Character.charCount(codePoint);
    }
    return false;
  }

  @SuppressWarnings("ReferenceEquality") // Comparing contents would be the scan that this avoids.
  private static int[] pairsOf(String text) {
    for (Pairs pairs : RECENT) {
      if (pairs != null && pairs.text.get() == text) {
        return pairs.indices;
      }
    }
    Pairs pairs = new Pairs(text);
    RECENT[NEXT_TO_REPLACE.getAndIncrement() & (RECENT.length - 1)] = pairs;
    return pairs.indices;
  }
}
