package io.hpy4j;

/** Python's operators, for {@link HPyObject#apply}. */
public enum Operator {
  ADD,
  SUBTRACT,
  MULTIPLY,
  MATRIX_MULTIPLY,
  TRUE_DIVIDE,
  FLOOR_DIVIDE,
  REMAINDER,
  DIVMOD,
  POWER,
  LEFT_SHIFT,
  RIGHT_SHIFT,
  AND,
  XOR,
  OR,
  LESS,
  LESS_OR_EQUAL,
  EQUAL,
  NOT_EQUAL,
  GREATER,
  GREATER_OR_EQUAL,
  NEGATIVE,
  POSITIVE,
  ABSOLUTE,
  INVERT
}
