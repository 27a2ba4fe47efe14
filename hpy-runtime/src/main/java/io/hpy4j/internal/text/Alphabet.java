package io.hpy4j.internal.text;

/** Which code points can be letters, digits and spaces: any in a str, and only ASCII in bytes. */
public enum Alphabet {
  UNICODE,
  ASCII;

  /** Whether a code point may have a class, such as letter, or a case. */
  boolean classifies(int codePoint) {
    return this == UNICODE || codePoint < 0x80;
  }

  public boolean isSpace(int codePoint) {
    if (this == UNICODE) {
      return Character.isWhitespace(codePoint)
          || Character.isSpaceChar(codePoint)
          || codePoint == 0x85;
    }
    return codePoint == ' ' || (codePoint >= '\t' && codePoint <= '\r');
  }

  boolean isLineBreak(int codePoint) {
    return codePoint == '\n'
        || codePoint == '\r'
        || (this == UNICODE && "\013\f\034\035\036\205\u2028\u2029".indexOf(codePoint) >= 0);
  }

  boolean isCased(int codePoint) {
    return classifies(codePoint)
        && (Character.isLowerCase(codePoint)
            || Character.isUpperCase(codePoint)
            || Character.isTitleCase(codePoint));
  }
}
