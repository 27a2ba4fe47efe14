package io.hpy4j.internal.jni;

import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Gives one String for short ASCII text that keeps coming, as keys and attribute names do. */
public final class ShortStrings {
  /** Equal strs up to this length may be one object, so a host must not tell them apart. */
  public static final int MAX_LENGTH = 2 * Long.BYTES;

  private static final int PLACE_BITS = 10;

  private final long[] words = new long[2 << PLACE_BITS];
  private final @Nullable String[] strings = new String[1 << PLACE_BITS];

  ShortStrings() {}

  /** The text of two words that are padded with zeros, and that also lie in the array. */
  String get(long low, long high, byte[] bytes, int at) {
    int place = (int) (((low + 31 * high) * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - PLACE_BITS));
    boolean seen = words[2 * place] == low && words[2 * place + 1] == high;
    String known = seen ? strings[place] : null;
    if (known != null) {
      return known;
    }
    int length = high == 0 ? bytesIn(low) : Long.BYTES + bytesIn(high);
    String text = new String(bytes, at, length, StandardCharsets.ISO_8859_1);
    // Most text never comes again, and keeping it would give the collector work.
    if (seen) {
      strings[place] = text;
    } else {
      strings[place] = null;
      words[2 * place] = low;
      words[2 * place + 1] = high;
    }
    return text;
  }

  private static int bytesIn(long word) {
    return Long.BYTES - Long.numberOfLeadingZeros(word) / Byte.SIZE;
  }
}
