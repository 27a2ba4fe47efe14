package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.javahost.Errors.overflowError;
import static io.hpy4j.internal.javahost.Errors.typeError;
import static io.hpy4j.internal.javahost.Errors.valueError;
import static io.hpy4j.internal.javahost.Singleton.NOT_IMPLEMENTED;

import io.hpy4j.internal.hashing.HashFormulas;
import io.hpy4j.internal.host.BinaryOperator;
import io.hpy4j.internal.host.TypeSlot;
import io.hpy4j.internal.numbers.IntText;
import io.hpy4j.internal.text.InvalidInputException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The types {@code int} and {@code bool}. */
final class IntType {
  private IntType() {}

  static void define(TypeObject type) {
    TypeBuilder<Number> builder =
        new TypeBuilder<>(type, Values::integer)
            .constructor(
                "int(x=, /, base=)",
                (subtype, arguments) -> Allocation.withValue(subtype, create(arguments)))
            .unary(TypeSlot.REPR, IntType::toDecimal)
            .unary(TypeSlot.HASH, HashFormulas::ofInt)
            .compare(
                (value, other, comparison) ->
                    Values.isInt(other)
                        ? comparison.holdsFor(Ints.compare(value, Values.integer(other)))
                        : NOT_IMPLEMENTED)
            .slot(TypeSlot.POWER, (base, others, keywords) -> power(base, others[0], others[1]))
            .unary(TypeSlot.NEGATIVE, Ints::negate)
            .unary(TypeSlot.ABSOLUTE, value -> Ints.signum(value) < 0 ? Ints.negate(value) : value)
            .unary(TypeSlot.INVERT, value -> Ints.apply(BinaryOperator.XOR, value, -1L))
            .unary(TypeSlot.BOOL, value -> Ints.signum(value) != 0)
            .unary(TypeSlot.FLOAT, Ints::toDouble)
            .query("bit_length", value -> (long) Ints.toBig(value).abs().bitLength())
            .query("bit_count", value -> (long) Ints.toBig(value).abs().bitCount())
            .query("as_integer_ratio", value -> TupleValue.wrap(value, 1L))
            .method("__round__(ndigits=, /)", IntType::round)
            .method("to_bytes(length=, byteorder=, *, signed=)", IntType::toBytes)
            .classMethod("from_bytes(bytes, byteorder=, *, signed=)", IntType::fromBytes)
            .getter("imag", value -> 0L)
            .getter("denominator", value -> 1L);
    TypeBuilder.Getter<Number> itself = value -> value;
    builder
        .unary(TypeSlot.POSITIVE, itself)
        .unary(TypeSlot.INT, itself)
        .unary(TypeSlot.INDEX, itself)
        .query("conjugate", itself)
        .getter("real", itself)
        .getter("numerator", itself);
    for (BinaryOperator operator : BinaryOperator.values()) {
      if (operator != BinaryOperator.MATRIX_MULTIPLY) {
        builder.slot(
            Operators.slotOf(operator),
            (left, others, keywords) -> apply(operator, left, others[0]));
      }
    }
  }

  static void defineBool(TypeObject type) {
    TypeBuilder<Boolean> builder =
        TypeBuilder.of(type, Boolean.class)
            .constructor("bool(x=, /)", (subtype, arguments) -> arguments.flag(0))
            .unary(TypeSlot.REPR, truth -> truth ? "True" : "False");
    for (BinaryOperator operator :
        List.of(BinaryOperator.AND, BinaryOperator.XOR, BinaryOperator.OR)) {
      builder.slot(
          Operators.slotOf(operator),
          (left, others, keywords) -> {
            Object result = apply(operator, left, others[0]);
            return left instanceof Boolean && others[0] instanceof Boolean
                ? result.equals(1L)
                : result;
          });
    }
  }

  private static Object apply(
      BinaryOperator operator, @Nullable Object left, @Nullable Object right) {
    return Values.isInt(left) && Values.isInt(right)
        ? Ints.apply(operator, Values.integer(left), Values.integer(right))
        : NOT_IMPLEMENTED;
  }

  private static Object power(
      @Nullable Object base, @Nullable Object exponent, @Nullable Object modulus) {
    if (!Values.isInt(base)
        || !Values.isInt(exponent)
        || (modulus != null && !Values.isInt(modulus))) {
      return NOT_IMPLEMENTED;
    }
    return modulus == null
        ? Ints.power(Values.integer(base), Values.integer(exponent))
        : Ints.power(Values.integer(base), Values.integer(exponent), Values.integer(modulus));
  }

  private static Number create(Arguments arguments) {
    if (!arguments.has(1)) {
      return Conversions.toInt(arguments.get(0, 0L));
    } else if (!arguments.has(0)) {
      throw typeError("int() missing string argument");
    }
    long base = Indices.clamped(arguments.get(1));
    if (base < 0 || base == 1 || base > Character.MAX_RADIX) {
      throw valueError("int() base must be >= 2 and <= 36, or 0");
    }
    Object source = arguments.get(0);
    String text = source instanceof MemoryView ? null : NumberParser.textOf(source);
    if (text == null) {
      throw typeError("int() can't convert non-string with explicit base");
    }
    return NumberParser.parseInt(text, (int) base, source);
  }

  static String toDecimal(Number value) {
    try {
      return IntText.decimal(value);
    } catch (InvalidInputException refusal) {
      throw valueError(refusal);
    }
  }

  private static Number round(Number value, Arguments arguments) {
    long digits = arguments.has(0) ? Indices.clamped(arguments.get(0)) : 0;
    BigInteger big = Ints.toBig(value);
    if (digits >= 0) {
      return value;
    } else if (digits < -big.bitLength()) {
      return 0L;
    }
    return Ints.normalize(
        new BigDecimal(big).setScale((int) digits, RoundingMode.HALF_EVEN).toBigInteger());
  }

  private static Object toBytes(Number value, Arguments arguments) {
    long length = arguments.size(0, 1);
    boolean isLittle = isLittleEndian(arguments.string(1, "big"));
    boolean signed = arguments.flag(2);
    BigInteger big = Ints.toBig(value);
    if (length < 0) {
      throw valueError("length argument must be non-negative");
    } else if (big.signum() < 0 && !signed) {
      throw overflowError("can't convert negative int to unsigned");
    }
    byte[] bytes = new byte[Indices.allocatable(length)];
    if (big.bitLength() + (signed && big.bitLength() > 0 ? 1L : 0L) > Byte.SIZE * length) {
      throw overflowError("int too big to convert");
    }
    byte[] digits = big.toByteArray();
    byte filler = (byte) (big.signum() < 0 ? -1 : 0);
    for (int i = 0; i < bytes.length; i++) {
      bytes[isLittle ? i : bytes.length - 1 - i] =
          i < digits.length ? digits[digits.length - 1 - i] : filler;
    }
    return new BytesValue(bytes);
  }

  private static @Nullable Object fromBytes(TypeObject type, Arguments arguments) {
    boolean isLittle = isLittleEndian(arguments.string(1, "big"));
    byte[] bytes = Values.bytes(BytesType.from(arguments.get(0)));
    byte[] digits = new byte[bytes.length];
    for (int i = 0; i < bytes.length; i++) {
      digits[i] = bytes[isLittle ? bytes.length - 1 - i : i];
    }
    boolean signed = arguments.flag(2) && digits.length > 0;
    return Calls.with(
        type, Ints.normalize(signed ? new BigInteger(digits) : new BigInteger(1, digits)));
  }

  private static boolean isLittleEndian(String order) {
    if (!order.equals("little") && !order.equals("big")) {
      throw valueError("byteorder must be either 'little' or 'big'");
    }
    return order.equals("little");
  }
}
