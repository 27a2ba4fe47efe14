package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.javahost.Errors.typeError;
import static io.hpy4j.internal.javahost.Values.typeNameOf;
import static io.hpy4j.internal.javahost.Values.typeOf;
import static java.util.Objects.requireNonNull;

import io.hpy4j.internal.host.HostFunction;
import io.hpy4j.internal.host.TypeSlot;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Python's {@code hash}. Numbers and tuples hash as on CPython; text has a key for each process.
 */
final class Hashes {
  /** The slot of a type whose {@code __hash__} is None. */
  static final HostFunction UNHASHABLE = Hashes::refuse;

  /** A number's hash is its value modulo this prime, 2^61 - 1. */
  private static final long MODULUS = (1L << 61) - 1;

  private static final long INFINITY_HASH = 314159;

  // A tuple's hash is a variant of xxHash, with its primes.
  private static final long PRIME_1 = 0x9E3779B185EBCA87L;
  private static final long PRIME_2 = 0xC2B2AE3D27D4EB4FL;
  private static final long PRIME_5 = 0x27D4EB2F165667C5L;

  private Hashes() {}

  private static Object refuse(
      @Nullable Object self, @Nullable Object[] arguments, String[] keywords) {
    throw typeError("unhashable type: '" + typeNameOf(self) + "'");
  }

  static boolean isHashable(TypeObject type) {
    return !UNHASHABLE.equals(type.slot(TypeSlot.HASH));
  }

  static long hash(@Nullable Object object) {
    if (object instanceof String text) {
      return ofText(text);
    } else if (object instanceof Long small) {
      return ofInt(small);
    }
    HostFunction slot = requireNonNull(typeOf(object).slot(TypeSlot.HASH));
    return valid(Values.integer(Calls.slot(slot, object)).longValue());
  }

  /** C reads -1 as an error. */
  static long valid(long hash) {
    return hash == -1 ? -2 : hash;
  }

  static long ofIdentity(@Nullable Object object) {
    return Integer.toUnsignedLong(System.identityHashCode(object));
  }

  static long ofText(String text) {
    return text.isEmpty() ? 0 : KeyedHash.of(text);
  }

  static long ofBytes(byte[] bytes) {
    return ofText(new String(bytes, StandardCharsets.ISO_8859_1));
  }

  static long ofInt(Number value) {
    return valid(
        value instanceof BigInteger big
            ? big.remainder(BigInteger.valueOf(MODULUS)).longValue()
            : value.longValue() % MODULUS);
  }

  /** A NaN hashes by the identity of the object that holds it. */
  static long ofFloat(double value, @Nullable Object holder) {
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

  static long ofTuple(List<?> items) {
    long hash = PRIME_5;
    Recursion.enter(" while hashing a tuple");
    try {
      for (Object item : items) {
        hash = Long.rotateLeft(hash + hash(item) * PRIME_2, 31) * PRIME_1;
      }
    } finally {
      Recursion.leave();
    }
    hash += items.size() ^ (PRIME_5 ^ 3527539);
    return hash == -1 ? 1546275796 : hash;
  }
}
