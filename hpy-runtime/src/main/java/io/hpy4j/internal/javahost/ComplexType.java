package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.host.Host.ABSENT;
import static io.hpy4j.internal.javahost.Errors.typeError;
import static io.hpy4j.internal.javahost.Errors.valueError;
import static io.hpy4j.internal.javahost.Singleton.NOT_IMPLEMENTED;
import static io.hpy4j.internal.javahost.Values.typeNameOf;
import static java.util.Objects.requireNonNull;

import io.hpy4j.internal.format.FloatText;
import io.hpy4j.internal.hashing.HashFormulas;
import io.hpy4j.internal.host.Comparison;
import io.hpy4j.internal.host.HostFunction;
import io.hpy4j.internal.host.TypeSlot;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The type {@code complex}. */
final class ComplexType {
  private ComplexType() {}

  static void define(TypeObject type) {
    TypeBuilder.of(type, Complex.class)
        .constructor(
            "complex(real=, imag=)",
            (subtype, arguments) -> {
              Complex value = create(arguments);
              return Allocation.withStruct(new Complex(subtype, value.real, value.imaginary));
            })
        .unary(TypeSlot.REPR, value -> FloatText.complexRepr(value.real, value.imaginary))
        .unary(TypeSlot.HASH, value -> HashFormulas.ofComplex(value.real, value.imaginary, value))
        .compare(ComplexType::compare)
        .slot(TypeSlot.ADD, operator(Complex::plus))
        .slot(TypeSlot.SUBTRACT, operator(Complex::minus))
        .slot(TypeSlot.MULTIPLY, operator(Complex::times))
        .slot(TypeSlot.TRUE_DIVIDE, operator(Complex::dividedBy))
        .slot(TypeSlot.POWER, operator(Complex::power))
        .unary(TypeSlot.NEGATIVE, value -> new Complex(-value.real, -value.imaginary))
        .unary(TypeSlot.POSITIVE, value -> new Complex(value.real, value.imaginary))
        .unary(TypeSlot.ABSOLUTE, Complex::magnitude)
        .unary(TypeSlot.BOOL, value -> !value.isZero())
        .query("conjugate", value -> new Complex(value.real, -value.imaginary))
        .getter("real", value -> value.real)
        .getter("imag", value -> value.imaginary);
  }

  private static HostFunction operator(BiFunction<Complex, Complex, Complex> operation) {
    return (left, others, keywords) -> {
      Complex first = operand(left);
      Complex second = first == null ? null : operand(others[0]);
      if (first == null || second == null) {
        return NOT_IMPLEMENTED;
      } else if (others.length > 1 && others[1] != null) {
        throw valueError("complex modulo");
      }
      return operation.apply(first, second);
    };
  }

  private static @Nullable Complex operand(@Nullable Object object) {
    if (object instanceof Complex value) {
      return value;
    }
    return FloatType.isOperand(object) ? new Complex(FloatType.operand(object), 0) : null;
  }

  private static Complex create(Arguments arguments) {
    Object first = arguments.get(0, 0L);
    Object second = arguments.get(1);
    if (Values.isStr(first)) {
      if (second != ABSENT) {
        throw typeError("complex() can't take second arg if first is a string");
      }
      return NumberParser.parseComplex(requireNonNull(NumberParser.textOf(first)));
    } else if (second != ABSENT && Values.isStr(second)) {
      throw typeError("complex() second arg can't be a string");
    }
    Object converted = Calls.special(first, "__complex__");
    Complex left =
        part(converted == ABSENT ? first : converted, "first argument must be a string or");
    if (second == ABSENT) {
      return left;
    }
    // Adding a part that is not there would turn a negative zero into a positive one.
    Complex right = part(second, "second argument must be");
    return new Complex(
        second instanceof Complex ? left.real - right.imaginary : left.real,
        first instanceof Complex ? right.real + left.imaginary : right.real);
  }

  private static Complex part(@Nullable Object object, String rule) {
    if (object instanceof Complex value) {
      return value;
    } else if (!Conversions.isReal(object)) {
      throw typeError("complex() " + rule + " a number, not '" + typeNameOf(object) + "'");
    }
    return new Complex(Conversions.toDouble(object), 0);
  }

  private static Object compare(Complex value, @Nullable Object other, Comparison comparison) {
    if (other instanceof Complex that) {
      return Comparisons.ofEquality(
          comparison, value.real == that.real && value.imaginary == that.imaginary);
    }
    return FloatType.compare(value.real, other, Comparison.EQ) instanceof Boolean equal
        ? Comparisons.ofEquality(comparison, equal && value.imaginary == 0)
        : NOT_IMPLEMENTED;
  }
}
