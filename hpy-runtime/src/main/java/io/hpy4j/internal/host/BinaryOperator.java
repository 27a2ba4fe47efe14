package io.hpy4j.internal.host;

/** Python's arithmetic operators of two operands, but for the power, which has three. */
public enum BinaryOperator {
  ADD,
  SUBTRACT,
  MULTIPLY,
  MATRIX_MULTIPLY,
  FLOOR_DIVIDE,
  TRUE_DIVIDE,
  REMAINDER,
  DIVMOD,
  LEFT_SHIFT,
  RIGHT_SHIFT,
  AND,
  XOR,
  OR
}
