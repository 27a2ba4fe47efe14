package io.hpy4j.internal.api;

import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.handles.Integers;
import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.Constant;
import org.jspecify.annotations.Nullable;

/** Ints and bools. */
final class LongApi extends ApiFamily {

  LongApi(Engine engine) {
    super(engine);
  }

  Object HPyLong_FromInt32_t(int value) {
    return host.newInt(value);
  }

  Object HPyLong_FromUInt32_t(int value) {
    return host.newInt(Integer.toUnsignedLong(value));
  }

  Object HPyLong_FromInt64_t(long value) {
    return host.newInt(value);
  }

  Object HPyLong_FromUInt64_t(long value) {
    return integers.fromUnsigned(value);
  }

  Object HPyLong_FromSize_t(long value) {
    return integers.fromUnsigned(value);
  }

  Object HPyLong_FromSsize_t(long value) {
    return host.newInt(value);
  }

  int HPyLong_AsInt32_t(@Nullable Object h) {
    long value = integers.signed(integers.indexOf(h), "long");
    if (value != (int) value) {
      throw integers.tooLarge("int32_t");
    }
    return (int) value;
  }

  int HPyLong_AsUInt32_t(@Nullable Object h) {
    long value = Integers.clamped(integers.valueOf(h));
    if (value >>> Integer.SIZE != 0) {
      throw integers.tooLarge("uint32_t");
    }
    return (int) value;
  }

  int HPyLong_AsUInt32_tMask(@Nullable Object h) {
    return integers.indexOf(h).intValue();
  }

  long HPyLong_AsInt64_t(@Nullable Object h) {
    return integers.signedLongLong(integers.indexOf(h));
  }

  long HPyLong_AsUInt64_t(@Nullable Object h) {
    return integers.unsignedLongLong(integers.valueOf(h));
  }

  long HPyLong_AsUInt64_tMask(@Nullable Object h) {
    return integers.indexOf(h).longValue();
  }

  long HPyLong_AsSize_t(@Nullable Object h) {
    return integers.unsigned(integers.valueOf(h), "size_t");
  }

  long HPyLong_AsSsize_t(@Nullable Object h) {
    return integers.signed(integers.valueOf(h), "ssize_t");
  }

  @Address
  long HPyLong_AsVoidPtr(@Nullable Object h) {
    Number value = integers.valueOf(h);
    return Integers.isNegative(value)
        ? integers.signed(value, "long")
        : integers.unsigned(value, "unsigned long");
  }

  double HPyLong_AsDouble(@Nullable Object h) {
    double value = integers.valueOf(h).doubleValue();
    if (Double.isInfinite(value)) {
      throw host.error(Constant.OverflowError, "int too large to convert to float");
    }
    return value;
  }

  Object HPyBool_FromBool(boolean value) {
    return host.newBool(value);
  }
}
