package io.hpy4j.internal.host;

/** The operations that give one object from one object. */
public enum UnaryOperation {
  NEGATIVE,
  POSITIVE,
  ABSOLUTE,
  INVERT,
  /** {@code operator.index(x)} */
  INDEX,
  /** {@code int(x)} */
  INT,
  /** {@code float(x)} */
  FLOAT,
  REPR,
  STR,
  /** {@code bytes(x)}, but an int is a TypeError, as in {@code PyObject_Bytes}. */
  BYTES
}
