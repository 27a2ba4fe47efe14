package io.hpy4j.internal.text;

import java.util.HexFormat;

/** Python's backslash escapes of code points. */
public final class Escapes {
  private static final HexFormat HEX = HexFormat.of();

  private Escapes() {}

  /** Turns the result of {@code repr} into that of {@code ascii}. */
  public static String ascii(String repr) {
    StringBuilder result = new StringBuilder(repr.length());
    for (int offset = 0; offset < repr.length(); ) {
      int codePoint = repr.codePointAt(offset);
      offset += Character.charCount(codePoint);
      if (codePoint < 0x80) {
        result.append((char) codePoint);
      } else {
        result.append(of(codePoint));
      }
    }
    return result.toString();
  }

  /** The shortest of the escapes with two, four and eight hexadecimal digits. */
  public static String of(int codePoint) {
    if (codePoint <= 0xFF) {
      return "\\x" + HEX.toHexDigits((byte) codePoint);
    }
    return codePoint <= 0xFFFF
        ? "\\u" + HEX.toHexDigits((char) codePoint)
        : "\\U" + HEX.toHexDigits(codePoint);
  }
}
