package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.javahost.Values.typeOf;
import static java.util.Objects.requireNonNull;

import io.hpy4j.Slice;
import io.hpy4j.internal.hashing.HashFormulas;
import io.hpy4j.internal.hashing.KeyedHash;
import io.hpy4j.internal.host.TypeSlot;
import io.hpy4j.internal.jni.Kind;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a {@link Dict} hashes its keys. It starts with the cheapest way, and moves down the list when
 * it meets a key that its way cannot serve.
 */
enum KeyHashing {
  /** Only Strings, by their cached {@code hashCode}, and only while few of them collide. */
  STRINGS,

  /**
   * Keys of the built-in types, and those that hash by identity, by a keyed hash of their whole
   * value. Python's own hashes of ints and tuples are easily made to collide.
   */
  VALUES,

  /** Any key, by Python's {@code hash}, which is all that a type with its own hash agrees with. */
  PROTOCOL;

  /** The first way that serves keys of this key's type. It raises TypeError if none does. */
  static KeyHashing neededFor(@Nullable Object key) {
    if (key instanceof Long) {
      return VALUES;
    }
    TypeObject type = typeOf(key);
    if (type.is(Types.TUPLE)) {
      return neededForItems(Values.list(key));
    } else if (key instanceof Instance) {
      if (type.shares(TypeSlot.HASH, Types.OBJECT)) {
        return VALUES;
      }
    } else if (type.kind != Kind.LIST && type.kind != Kind.DICT && !(key instanceof Slice)) {
      return VALUES;
    }
    if (!Hashes.isHashable(type)) {
      Calls.slot(Hashes.UNHASHABLE, key);
    }
    return PROTOCOL;
  }

  private static KeyHashing neededForItems(List<?> items) {
    KeyHashing needed = VALUES;
    Recursion.enter(" while hashing a tuple");
    try {
      for (Object item : items) {
        if (neededFor(item) == PROTOCOL) {
          needed = PROTOCOL;
        }
      }
    } finally {
      Recursion.leave();
    }
    return needed;
  }

  int hash(@Nullable Object key) {
    if (this == STRINGS) {
      return requireNonNull(key).hashCode();
    }
    return KeyedHash.fold(
        this == PROTOCOL ? Hashes.hash(key) : key instanceof Long small ? small : ofValue(key));
  }

  private static long ofValue(@Nullable Object key) {
    return switch (Values.kindOf(key)) {
      case BOOL, INT -> ofInt(Values.integer(key));
      case FLOAT -> ofFloat(Values.real(key), key);
      case STR -> KeyedHash.of(Values.string(key));
      case TUPLE -> {
        long hash = KeyedHash.START;
        for (Object item : Values.list(key)) {
          hash = KeyedHash.add(hash, KeyedHash.fold(ofValue(item)));
        }
        yield apart(Kind.TUPLE, hash);
      }
      default -> apart(Values.kindOf(key), Hashes.hash(key));
    };
  }

  private static long ofInt(Number value) {
    return value instanceof BigInteger big
        ? apart(Kind.INT, HashFormulas.ofBytes(big.toByteArray()))
        : value.longValue();
  }

  private static long ofFloat(double value, @Nullable Object holder) {
    if (Double.isNaN(value)) {
      return HashFormulas.ofIdentity(holder);
    }
    return Double.isFinite(value) && value == Math.rint(value)
        ? ofInt(Floats.truncate(value))
        : apart(Kind.FLOAT, Double.doubleToLongBits(value));
  }

  /**
   * Keeps a value from colliding with one of another kind, as None would with 0. One such pair is
   * enough to make any number of tuples collide.
   */
  private static long apart(Kind kind, long hash) {
    return KeyedHash.add(KeyedHash.add(KeyedHash.START, kind.code()), KeyedHash.fold(hash));
  }
}
