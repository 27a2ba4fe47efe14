package io.hpy4j.internal.api;

import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.host.BinaryOperator;
import io.hpy4j.internal.host.UnaryOperation;
import org.jspecify.annotations.Nullable;

/** The number protocol. */
final class NumberApi extends ApiFamily {

  NumberApi(Engine engine) {
    super(engine);
  }

  boolean HPyNumber_Check(@Nullable Object h) {
    return host.isNumber(h);
  }

  @Nullable Object HPy_Negative(@Nullable Object h1) {
    return host.unary(UnaryOperation.NEGATIVE, h1);
  }

  @Nullable Object HPy_Positive(@Nullable Object h1) {
    return host.unary(UnaryOperation.POSITIVE, h1);
  }

  @Nullable Object HPy_Absolute(@Nullable Object h1) {
    return host.unary(UnaryOperation.ABSOLUTE, h1);
  }

  @Nullable Object HPy_Invert(@Nullable Object h1) {
    return host.unary(UnaryOperation.INVERT, h1);
  }

  @Nullable Object HPy_Index(@Nullable Object h1) {
    return host.unary(UnaryOperation.INDEX, h1);
  }

  @Nullable Object HPy_Long(@Nullable Object h1) {
    return host.unary(UnaryOperation.INT, h1);
  }

  @Nullable Object HPy_Float(@Nullable Object h1) {
    return host.unary(UnaryOperation.FLOAT, h1);
  }

  @Nullable Object HPy_Add(@Nullable Object h1, @Nullable Object h2) {
    return host.binary(BinaryOperator.ADD, h1, h2);
  }

  @Nullable Object HPy_Subtract(@Nullable Object h1, @Nullable Object h2) {
    return host.binary(BinaryOperator.SUBTRACT, h1, h2);
  }

  @Nullable Object HPy_Multiply(@Nullable Object h1, @Nullable Object h2) {
    return host.binary(BinaryOperator.MULTIPLY, h1, h2);
  }

  @Nullable Object HPy_MatrixMultiply(@Nullable Object h1, @Nullable Object h2) {
    return host.binary(BinaryOperator.MATRIX_MULTIPLY, h1, h2);
  }

  @Nullable Object HPy_FloorDivide(@Nullable Object h1, @Nullable Object h2) {
    return host.binary(BinaryOperator.FLOOR_DIVIDE, h1, h2);
  }

  @Nullable Object HPy_TrueDivide(@Nullable Object h1, @Nullable Object h2) {
    return host.binary(BinaryOperator.TRUE_DIVIDE, h1, h2);
  }

  @Nullable Object HPy_Remainder(@Nullable Object h1, @Nullable Object h2) {
    return host.binary(BinaryOperator.REMAINDER, h1, h2);
  }

  @Nullable Object HPy_Divmod(@Nullable Object h1, @Nullable Object h2) {
    return host.binary(BinaryOperator.DIVMOD, h1, h2);
  }

  @Nullable Object HPy_Lshift(@Nullable Object h1, @Nullable Object h2) {
    return host.binary(BinaryOperator.LEFT_SHIFT, h1, h2);
  }

  @Nullable Object HPy_Rshift(@Nullable Object h1, @Nullable Object h2) {
    return host.binary(BinaryOperator.RIGHT_SHIFT, h1, h2);
  }

  @Nullable Object HPy_And(@Nullable Object h1, @Nullable Object h2) {
    return host.binary(BinaryOperator.AND, h1, h2);
  }

  @Nullable Object HPy_Xor(@Nullable Object h1, @Nullable Object h2) {
    return host.binary(BinaryOperator.XOR, h1, h2);
  }

  @Nullable Object HPy_Or(@Nullable Object h1, @Nullable Object h2) {
    return host.binary(BinaryOperator.OR, h1, h2);
  }

  @Nullable Object HPy_Power(@Nullable Object h1, @Nullable Object h2, @Nullable Object h3) {
    return host.power(h1, h2, h3, /* inPlace= */ false);
  }

  @Nullable Object HPy_InPlaceAdd(@Nullable Object h1, @Nullable Object h2) {
    return host.inPlace(BinaryOperator.ADD, h1, h2);
  }

  @Nullable Object HPy_InPlaceSubtract(@Nullable Object h1, @Nullable Object h2) {
    return host.inPlace(BinaryOperator.SUBTRACT, h1, h2);
  }

  @Nullable Object HPy_InPlaceMultiply(@Nullable Object h1, @Nullable Object h2) {
    return host.inPlace(BinaryOperator.MULTIPLY, h1, h2);
  }

  @Nullable Object HPy_InPlaceMatrixMultiply(@Nullable Object h1, @Nullable Object h2) {
    return host.inPlace(BinaryOperator.MATRIX_MULTIPLY, h1, h2);
  }

  @Nullable Object HPy_InPlaceFloorDivide(@Nullable Object h1, @Nullable Object h2) {
    return host.inPlace(BinaryOperator.FLOOR_DIVIDE, h1, h2);
  }

  @Nullable Object HPy_InPlaceTrueDivide(@Nullable Object h1, @Nullable Object h2) {
    return host.inPlace(BinaryOperator.TRUE_DIVIDE, h1, h2);
  }

  @Nullable Object HPy_InPlaceRemainder(@Nullable Object h1, @Nullable Object h2) {
    return host.inPlace(BinaryOperator.REMAINDER, h1, h2);
  }

  @Nullable Object HPy_InPlaceLshift(@Nullable Object h1, @Nullable Object h2) {
    return host.inPlace(BinaryOperator.LEFT_SHIFT, h1, h2);
  }

  @Nullable Object HPy_InPlaceRshift(@Nullable Object h1, @Nullable Object h2) {
    return host.inPlace(BinaryOperator.RIGHT_SHIFT, h1, h2);
  }

  @Nullable Object HPy_InPlaceAnd(@Nullable Object h1, @Nullable Object h2) {
    return host.inPlace(BinaryOperator.AND, h1, h2);
  }

  @Nullable Object HPy_InPlaceXor(@Nullable Object h1, @Nullable Object h2) {
    return host.inPlace(BinaryOperator.XOR, h1, h2);
  }

  @Nullable Object HPy_InPlaceOr(@Nullable Object h1, @Nullable Object h2) {
    return host.inPlace(BinaryOperator.OR, h1, h2);
  }

  @Nullable Object HPy_InPlacePower(@Nullable Object h1, @Nullable Object h2, @Nullable Object h3) {
    return host.power(h1, h2, h3, /* inPlace= */ true);
  }
}
