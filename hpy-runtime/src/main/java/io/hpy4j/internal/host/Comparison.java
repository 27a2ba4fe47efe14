package io.hpy4j.internal.host;

import org.jspecify.annotations.Nullable;

/** The rich comparisons. An ordinal is the value of {@code HPy_RichCmpOp}. */
public enum Comparison {
  LT,
  LE,
  EQ,
  NE,
  GT,
  GE;

  private static final Comparison[] BY_CODE = values();

  /** Gives null for a code that is no comparison. */
  public static @Nullable Comparison ofCode(int code) {
    return code >= 0 && code < BY_CODE.length ? BY_CODE[code] : null;
  }

  /** Whether it is true of two values whose order is negative, zero or positive. */
  public boolean holdsFor(int order) {
    return switch (this) {
      case LT -> order < 0;
      case LE -> order <= 0;
      case EQ -> order == 0;
      case NE -> order != 0;
      case GT -> order > 0;
      case GE -> order >= 0;
    };
  }

  @SuppressWarnings("EnumOrdinal") // The ABI fixes the order.
  public int code() {
    return ordinal();
  }
}
