package io.hpy4j.internal.format;

import io.hpy4j.internal.text.Classification;
import io.hpy4j.internal.text.Escapes;
import java.nio.charset.StandardCharsets;

/** The reprs of str and bytes. */
public final class Quoting {
  private Quoting() {}

  public static String ofStr(String text) {
    return quote(text, true);
  }

  public static String ofBytes(byte[] bytes) {
    return "b" + quote(new String(bytes, StandardCharsets.ISO_8859_1), false);
  }

  private static String quote(String text, boolean isUnicode) {
    char mark = text.indexOf('\'') >= 0 && text.indexOf('"') < 0 ? '"' : '\'';
    StringBuilder quoted = new StringBuilder(text.length() + 2).append(mark);
    for (int offset = 0; offset < text.length(); ) {
      int codePoint = text.codePointAt(offset);
      offset += Character.charCount(codePoint);
      int control = "\t\n\r".indexOf(codePoint);
      if (codePoint == mark || codePoint == '\\') {
        quoted.append('\\').appendCodePoint(codePoint);
      } else if (control >= 0) {
        quoted.append('\\').append("tnr".charAt(control));
      } else if ((isUnicode || codePoint < 0x80) && Classification.isPrintable(codePoint)) {
        quoted.appendCodePoint(codePoint);
      } else {
        quoted.append(Escapes.of(codePoint));
      }
    }
    return quoted.append(mark).toString();
  }
}
