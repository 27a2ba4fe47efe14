package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.jni.Handles.NARROW_FORM;
import static io.hpy4j.internal.jni.Handles.USUAL_FORM;

import java.math.BigInteger;

/** Numbers Java's boxes, so that a number that travels in a handle comes back in its own. */
final class NumberForms {
  private static final int INTEGER = 1;
  private static final int SHORT = 2;
  private static final int BYTE = 3;
  private static final int BIG_INTEGER = 4;

  private NumberForms() {}

  static int of(Object number) {
    if (number instanceof Long || number instanceof Double) {
      return USUAL_FORM;
    } else if (number instanceof Integer) {
      return INTEGER;
    } else if (number instanceof Float) {
      return NARROW_FORM;
    } else if (number instanceof Short) {
      return SHORT;
    }
    return number instanceof Byte ? BYTE : BIG_INTEGER;
  }

  static Object integer(long value, int form) {
    if (form == USUAL_FORM) {
      return value;
    } else if (form == INTEGER) {
      return (int) value;
    } else if (form == SHORT) {
      return (short) value;
    } else if (form == BYTE) {
      return (byte) value;
    }
    return BigInteger.valueOf(value);
  }

  static Object real(double value, int form) {
    if (form == USUAL_FORM) {
      return value;
    }
    return (float) value;
  }
}
