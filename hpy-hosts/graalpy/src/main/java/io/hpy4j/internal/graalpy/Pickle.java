package io.hpy4j.internal.graalpy;

import java.math.BigInteger;
import java.nio.charset.StandardCharsets;

/** Writes protocol 5 of Python's pickle format, as a string with one character for each byte. */
final class Pickle {
  static final char MARK = '(';
  static final char POP = '0';
  static final char NONE = 'N';
  static final char TRUE = 0x88;
  static final char FALSE = 0x89;
  static final char EMPTY_LIST = ']';
  static final char EMPTY_DICT = '}';
  static final char LIST = 'l';
  static final char TUPLE = 't';
  static final char APPENDS = 'e';
  static final char SET_ITEMS = 'u';
  static final char NEXT_BUFFER = 0x97;

  private static final char PROTOCOL = 0x80;
  private static final char STOP = '.';
  private static final char PUT = 'r';
  private static final char GET = 'j';
  private static final char SMALL_INT = 'J';
  private static final char BIG_INT = 0x8b;
  private static final char FLOAT = 'G';
  private static final char STR = 'X';
  private static final char BYTES = 'B';

  private final StringBuilder output = new StringBuilder().append(PROTOCOL).append((char) 5);

  /** Adds the lowest byte. */
  Pickle add(int code) {
    output.append((char) (code & 0xff));
    return this;
  }

  private Pickle addInt(int value) {
    return add(value).add(value >> 8).add(value >> 16).add(value >> 24);
  }

  /** Puts the top of the stack into the memo. */
  Pickle remember(int position) {
    return add(PUT).addInt(position);
  }

  void recall(int position) {
    add(GET).addInt(position);
  }

  void integer(long value) {
    if (value == (int) value) {
      add(SMALL_INT).addInt((int) value);
    } else {
      add(BIG_INT).addInt(Long.BYTES).addInt((int) value).addInt((int) (value >> Integer.SIZE));
    }
  }

  void integer(BigInteger value) {
    byte[] bigEndian = value.toByteArray();
    add(BIG_INT).addInt(bigEndian.length);
    for (int i = bigEndian.length - 1; i >= 0; i--) {
      add(bigEndian[i]);
    }
  }

  void number(double value) {
    long bits = Long.reverseBytes(Double.doubleToRawLongBits(value));
    add(FLOAT).addInt((int) bits).addInt((int) (bits >> Integer.SIZE));
  }

  void bytes(byte[] value) {
    add(BYTES).addInt(value.length);
    output.append(new String(value, StandardCharsets.ISO_8859_1));
  }

  /** In UTF-8 with lone surrogates passed, which Java's own encoder would replace. */
  Pickle str(String value) {
    add(STR).addInt(0);
    int start = output.length();
    for (int i = 0; i < value.length(); ) {
      int point = value.codePointAt(i);
      i += Character.charCount(point);
      int continuations = point < 0x80 ? 0 : point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
      add(continuations == 0 ? point : (0xff80 >> continuations) | (point >> (6 * continuations)));
      while (continuations-- > 0) {
        add(0x80 | ((point >> (6 * continuations)) & 0x3f));
      }
    }
    int size = output.length() - start;
    for (int i = 0; i < Integer.BYTES; i++) {
      output.setCharAt(start - Integer.BYTES + i, (char) ((size >> (Byte.SIZE * i)) & 0xff));
    }
    return this;
  }

  String finish() {
    return output.append(STOP).toString();
  }
}
