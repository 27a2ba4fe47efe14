package io.hpy4j.internal.interpreter;

import io.hpy4j.internal.host.BinaryOperator;
import io.hpy4j.internal.host.Comparison;
import io.hpy4j.internal.host.UnaryOperation;
import java.util.List;

/**
 * A way to use an object: the special methods that it may call in Python 2 or 3, and whether it
 * goes on to the parts of a container.
 */
public enum Use {
  NOTHING(false),
  /** Any use at all, which only built-in values are sure to serve natively. */
  DATA(true),
  TEXT(true, "__repr__", "__str__", "__unicode__"),
  KEY(true, "__hash__", "__eq__", "__cmp__"),
  EQUALITY(true, "__eq__", "__ne__", "__cmp__", "__hash__"),
  ORDER(true, "__eq__", "__lt__", "__le__", "__gt__", "__ge__", "__cmp__", "__hash__"),
  TRUTH(false, "__bool__", "__nonzero__", "__len__"),
  TO_NUMBER(false, "__index__", "__int__", "__float__", "__trunc__"),
  SIGN(false, "__neg__", "__pos__", "__abs__", "__invert__"),
  CALL(false, "__call__"),
  CONSTRUCT(false, "__new__", "__init__"),
  READ_ATTRIBUTE(false, "__getattribute__", "__getattr__"),
  WRITE_ATTRIBUTE(false, "__setattr__", "__delattr__"),
  READ_ITEM(false, "__getitem__", "__missing__", "__len__"),
  WRITE_ITEM(false, "__setitem__", "__delitem__", "__len__"),
  SEARCH(false, "__contains__"),
  ITERATE(false, "__iter__"),
  NEXT(false, "__next__", "next"),
  ADD("add"),
  SUBTRACT("sub"),
  MULTIPLY("mul"),
  MATRIX_MULTIPLY("matmul"),
  FLOOR_DIVIDE("floordiv"),
  TRUE_DIVIDE("truediv"),
  REMAINDER("mod"),
  DIVMOD("divmod"),
  POWER("pow"),
  LEFT_SHIFT("lshift"),
  RIGHT_SHIFT("rshift"),
  AND("and"),
  XOR("xor"),
  OR("or");

  private final boolean reachesParts;

  @SuppressWarnings("ImmutableEnumChecker") // The list cannot change.
  private final List<String> methods;

  Use(boolean reachesParts, String... methods) {
    this.reachesParts = reachesParts;
    this.methods = List.of(methods);
  }

  Use(String operator) {
    this(
        false,
        ("__" + operator + "__").intern(),
        ("__r" + operator + "__").intern(),
        ("__i" + operator + "__").intern(),
        "__index__");
  }

  boolean reachesParts() {
    return reachesParts;
  }

  /** The names are interned. */
  public List<String> methods() {
    return methods;
  }

  static Use of(UnaryOperation operation) {
    return switch (operation) {
      case NEGATIVE, POSITIVE, ABSOLUTE, INVERT -> SIGN;
      case INDEX, INT, FLOAT -> TO_NUMBER;
      case REPR, STR -> TEXT;
      case BYTES -> DATA;
    };
  }

  static Use of(Comparison comparison) {
    return comparison == Comparison.EQ || comparison == Comparison.NE ? EQUALITY : ORDER;
  }

  static Use of(BinaryOperator operator) {
    return switch (operator) {
      case ADD -> ADD;
      case SUBTRACT -> SUBTRACT;
      case MULTIPLY -> MULTIPLY;
      case MATRIX_MULTIPLY -> MATRIX_MULTIPLY;
      case FLOOR_DIVIDE -> FLOOR_DIVIDE;
      case TRUE_DIVIDE -> TRUE_DIVIDE;
      case REMAINDER -> REMAINDER;
      case DIVMOD -> DIVMOD;
      case LEFT_SHIFT -> LEFT_SHIFT;
      case RIGHT_SHIFT -> RIGHT_SHIFT;
      case AND -> AND;
      case XOR -> XOR;
      case OR -> OR;
    };
  }
}
