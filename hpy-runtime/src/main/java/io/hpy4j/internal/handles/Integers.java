package io.hpy4j.internal.handles;

import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.host.UnaryOperation;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.jni.Kind;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** Converts a host's objects to C integers, with the checks and messages of CPython. */
public final class Integers {
  private static final BigInteger TWO_TO_THE_64 = BigInteger.ONE.shiftLeft(Long.SIZE);

  private final Host host;

  public Integers(Host host) {
    this.host = host;
  }

  public Object fromUnsigned(long bits) {
    return bits >= 0 ? host.newInt(bits) : host.newInt(BigInteger.valueOf(bits).add(TWO_TO_THE_64));
  }

  public boolean isInt(@Nullable Object object) {
    Kind kind = host.kindOf(object);
    return kind == Kind.INT || kind == Kind.BOOL;
  }

  /** The value of an int, and of nothing else. */
  public Number valueOf(@Nullable Object object) {
    if (object == null || !isInt(object)) {
      throw host.error(Constant.TypeError, "an integer is required");
    }
    return host.intValue(object);
  }

  /** The value of an int, or of an object with {@code __index__}. */
  public Number indexOf(@Nullable Object object) {
    return valueOf(isInt(object) ? object : host.unary(UnaryOperation.INDEX, object));
  }

  public static boolean isNegative(Number value) {
    return value instanceof BigInteger big ? big.signum() < 0 : value.longValue() < 0;
  }

  public long signed(Number value, String cType) {
    if (value instanceof BigInteger) {
      throw tooLarge(cType);
    }
    return value.longValue();
  }

  /** Gives the 64 bits of a value that is not negative. */
  public long unsigned(Number value, String cType) {
    if (isNegative(value)) {
      throw host.error(
          Constant.OverflowError,
          "can't convert negative value to " + (cType.equals("size_t") ? cType : "unsigned int"));
    }
    if (value instanceof BigInteger big && big.bitLength() > Long.SIZE) {
      throw tooLarge(cType);
    }
    return value.longValue();
  }

  /** Like {@link #signed}, in the words that CPython has for {@code long long}. */
  public long signedLongLong(Number value) {
    if (value instanceof BigInteger) {
      throw tooBig();
    }
    return value.longValue();
  }

  public long unsignedLongLong(Number value) {
    if (isNegative(value)) {
      throw host.error(Constant.OverflowError, "can't convert negative int to unsigned");
    }
    if (value instanceof BigInteger big && big.bitLength() > Long.SIZE) {
      throw tooBig();
    }
    return value.longValue();
  }

  private RuntimeException tooBig() {
    return host.error(Constant.OverflowError, "int too big to convert");
  }

  public static long clamped(Number value) {
    if (value instanceof BigInteger big) {
      return big.signum() < 0 ? Long.MIN_VALUE : Long.MAX_VALUE;
    }
    return value.longValue();
  }

  public RuntimeException tooLarge(String cType) {
    return host.error(Constant.OverflowError, "Python int too large to convert to C " + cType);
  }
}
