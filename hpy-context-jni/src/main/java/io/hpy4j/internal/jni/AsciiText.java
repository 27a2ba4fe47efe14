package io.hpy4j.internal.jni;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Copies ASCII out of a String by words. On short text a loop over its chars costs thrice that. */
final class AsciiText {
  /** How far past the text's end {@link #tryCopy} may write and read. */
  static final int SLACK = Long.BYTES;

  private static final long HIGH_BITS = 0x8080808080808080L;
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private AsciiText() {}

  static long word(byte[] bytes, int at) {
    return (long) WORDS.get(bytes, at);
  }

  /**
   * False, with anything in the array, unless the text is all ASCII. A word of zeros follows it.
   */
  @SuppressWarnings("deprecation") // It is right for Latin-1, and copies with no loop.
  static boolean tryCopy(String text, byte[] out, int start) {
    if (!isLatin1(text)) {
      return false;
    }
    int length = text.length();
    text.getBytes(0, length, out, start);
    WORDS.set(out, start + length, 0L);
    long bits = word(out, start);
    if (length > Long.BYTES) {
      bits |= word(out, start + length - Long.BYTES);
    }
    for (int at = Long.BYTES;
        length > 2 * Long.BYTES && at < length - Long.BYTES;
        at += Long.BYTES) {
      bits |= word(out, start + at);
    }
    return (bits & HIGH_BITS) == 0;
  }

  /** The compiler drops the loop for a String that it stores as Latin-1. */
  private static boolean isLatin1(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > 0xFF) {
        return false;
      }
    }
    return true;
  }
}
