package io.hpy4j.internal.javahost;

import java.util.SplittableRandom;

/**
 * Hashing that input cannot be chosen to defeat: a polynomial modulo 2^61 - 1, evaluated at a point
 * drawn for each process. Two different sequences of n words collide with a chance of about n/2^61.
 */
final class KeyedHash {
  private static final long MODULUS = (1L << 61) - 1;
  private static final long POINT = new SplittableRandom().nextLong(1L << 32, MODULUS);

  /** The hash of no words. It is not zero, so that leading zeros count. */
  static final long START = 1;

  private KeyedHash() {}

  /** Never negative. */
  static long of(String text) {
    long hash = START;
    for (int i = 0; i < text.length(); i++) {
      hash = add(hash, text.charAt(i));
    }
    return add(hash, 0);
  }

  /** Extends a hash by a word. */
  static long add(long hash, int word) {
    long low = hash * POINT;
    long high = Math.multiplyHigh(hash, POINT);
    long sum = (low & MODULUS) + ((high << 3) | (low >>> 61)) + Integer.toUnsignedLong(word);
    return (sum & MODULUS) + (sum >>> 61);
  }

  /** Folds a value to 32 bits, each of which depends on all of it and on the key. */
  static int fold(long value) {
    long mixed = (value ^ POINT) * 0x9E3779B97F4A7C15L;
    return (int) (((mixed ^ (mixed >>> 32)) * 0xD6E8FEB86659FD93L) >>> 32);
  }
}
