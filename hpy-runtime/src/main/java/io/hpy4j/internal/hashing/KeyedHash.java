package io.hpy4j.internal.hashing;

import java.util.SplittableRandom;

/**
 * Hashing that input cannot be chosen to defeat: a polynomial modulo 2^61 - 1, evaluated at a point
 * drawn for each process. Two different sequences of n words collide with a chance of about n/2^61.
 */
public final class KeyedHash {
  private static final long MODULUS = (1L << 61) - 1;
  public static final long POINT = new SplittableRandom().nextLong(1L << 32, MODULUS);

  /** The hash of no words. It is not zero, so that leading zeros count. */
  public static final long START = 1;

  private KeyedHash() {}

  /** Never negative. {@code text_hash.h} computes the same in C. */
  public static long of(String text) {
    long hash = START;
    int length = text.length();
    // Each step waits for the last, so one takes three chars. The length tells padding from NULs.
    int i = 0;
    for (; i + 3 <= length; i += 3) {
      hash =
          addWide(
              hash,
              text.charAt(i) | (long) text.charAt(i + 1) << 16 | (long) text.charAt(i + 2) << 32);
    }
    long rest =
        (i < length ? text.charAt(i) : 0) | (i + 1 < length ? (long) text.charAt(i + 1) << 16 : 0);
    return add(addWide(hash, rest | (long) (length - i) << 32), 0);
  }

  /** Extends a hash by a word. */
  public static long add(long hash, int word) {
    return addWide(hash, Integer.toUnsignedLong(word));
  }

  /** The word has at most 48 bits. */
  private static long addWide(long hash, long word) {
    long low = hash * POINT;
    long high = Math.multiplyHigh(hash, POINT);
    long sum = (low & MODULUS) + ((high << 3) | (low >>> 61)) + word;
    return (sum & MODULUS) + (sum >>> 61);
  }

  /** Folds a value to 32 bits, each of which depends on all of it and on the key. */
  public static int fold(long value) {
    long mixed = (value ^ POINT) * 0x9E3779B97F4A7C15L;
    return (int) (((mixed ^ (mixed >>> 32)) * 0xD6E8FEB86659FD93L) >>> 32);
  }
}
