package io.hpy4j.testing.hosts;

import java.util.stream.Collectors;

/** Quotes a text as Python 3 does. Jython's own string methods refuse lone surrogates. */
final class Python3Text {
  private Python3Text() {}

  static String quoted(String text, boolean onlyAscii) {
    String quote = text.contains("'") && !text.contains("\"") ? "\"" : "'";
    return text.codePoints()
        .mapToObj(code -> spelled(code, quote.charAt(0), onlyAscii))
        .collect(Collectors.joining("", quote, quote));
  }

  private static String spelled(int code, char quote, boolean onlyAscii) {
    int control = "\t\n\r".indexOf(code);
    if (code == quote || code == '\\') {
      return "\\" + (char) code;
    } else if (control >= 0) {
      return "\\" + "tnr".charAt(control);
    } else if (!Character.isISOControl(code)
        && Character.getType(code) != Character.SURROGATE
        && (code < 0x80 || !onlyAscii)) {
      return Character.toString(code);
    }
    return "\\" + (code < 0x100 ? "x%02x" : code < 0x10000 ? "u%04x" : "U%08x").formatted(code);
  }
}
