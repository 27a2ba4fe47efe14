package io.hpy4j.internal.jni;

import java.lang.annotation.Native;

/** The built-in type that an object belongs to, subtypes included. */
public enum Kind {
  OTHER(Codes.OTHER),
  NONE(Codes.NONE),
  BOOL(Codes.BOOL),
  INT(Codes.INT),
  FLOAT(Codes.FLOAT),
  STR(Codes.STR),
  BYTES(Codes.BYTES),
  LIST(Codes.LIST),
  TUPLE(Codes.TUPLE),
  DICT(Codes.DICT),
  TYPE(Codes.TYPE);

  /** Apart from the enum so that they are constants, which javac exports to C. */
  public static final class Codes {
    @Native public static final int OTHER = 0;
    @Native public static final int NONE = 1;
    @Native public static final int BOOL = 2;
    @Native public static final int INT = 3;
    @Native public static final int FLOAT = 4;
    @Native public static final int STR = 5;
    @Native public static final int BYTES = 6;
    @Native public static final int LIST = 7;
    @Native public static final int TUPLE = 8;
    @Native public static final int DICT = 9;
    @Native public static final int TYPE = 10;

    private Codes() {}
  }

  /** The lowest type id that is free for types other than the built-in ones above. */
  public static final int FIRST_FREE_TYPE_ID = 16;

  private final int code;

  Kind(int code) {
    this.code = code;
  }

  /** Its number in a descriptor, and the type id of the built-in type itself. */
  public int code() {
    return code;
  }
}
