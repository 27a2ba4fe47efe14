package io.hpy4j.internal.hashing;

import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Numbers and tuples hash as on CPython; text has a key for each process. */
public final class HashFormulas {
  /** A number's hash is its value modulo this prime, 2^61 - 1. */
  private static final long MODULUS = (1L << 61) - 1;

  private static final long INFINITY_HASH = 314159;
  private static final long IMAGINARY_FACTOR = 1000003;

  // A tuple's hash is a variant of xxHash, with its primes.
  private static final long PRIME_1 = 0x9E3779B185EBCA87L;
  private static final long PRIME_2 = 0xC2B2AE3D27D4EB4FL;
  private static final long PRIME_5 = 0x27D4EB2F165667C5L;

  /** A tuple's hash before its first item is added. */
  public static final long TUPLE_START = PRIME_5;

  private HashFormulas() {}

  /** C reads -1 as an error. */
  public static long valid(long hash) {
    return hash == -1 ? -2 : hash;
  }

  public static long ofIdentity(@Nullable Object object) {
    return Integer.toUnsignedLong(System.identityHashCode(object));
  }

  public static long ofText(String text) {
    return text.isEmpty() ? 0 : KeyedHash.of(text);
  }

  public static long ofBytes(byte[] bytes) {
    return ofText(new String(bytes, StandardCharsets.ISO_8859_1));
  }

  public static long ofInt(Number value) {
    return valid(
        value instanceof BigInteger big
            ? big.remainder(BigInteger.valueOf(MODULUS)).longValue()
            : value.longValue() % MODULUS);
  }

  /** A NaN hashes by the identity of the object that holds it. */
  public static long ofFloat(double value, @Nullable Object holder) {
    if (Double.isNaN(value)) {
      return ofIdentity(holder);
    } else if (Double.isInfinite(value)) {
      return value > 0 ? INFINITY_HASH : -INFINITY_HASH;
    }
    // Multiplying by a power of two, modulo 2^61 - 1, rotates 61 bits.
    int exponent = Math.getExponent(value) - 52;
    long mantissa = (long) Math.scalb(Math.abs(value), -exponent);
    int rotation = Math.floorMod(exponent, 61);
    long hash = ((mantissa << rotation) & MODULUS) | (mantissa >>> (61 - rotation));
    return valid(value < 0 ? -hash : hash);
  }

  public static long ofComplex(double real, double imaginary, @Nullable Object holder) {
    return valid(ofFloat(real, holder) + IMAGINARY_FACTOR * ofFloat(imaginary, holder));
  }

  /** One step at a time, since hashing an item is the caller's work and may fail. */
  public static long addTupleItem(long hash, long itemHash) {
    return Long.rotateLeft(hash + itemHash * PRIME_2, 31) * PRIME_1;
  }

  public static long finishTuple(long hash, int length) {
    long finished = hash + (length ^ (PRIME_5 ^ 3527539));
    return finished == -1 ? 1546275796 : finished;
  }
}
