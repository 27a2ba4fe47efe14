package io.hpy4j.internal.host;

import org.jspecify.annotations.Nullable;

/** What a definition gives as {@code __doc__} and {@code __text_signature__}. */
public record Docstring(@Nullable String text, @Nullable String textSignature) {
  public static final Docstring NONE = new Docstring(null, null);

  private static final String END_OF_SIGNATURE = ")\n--\n\n";

  /** Splits off a signature that is written CPython's way: {@code name(...)\n--\n\ntext}. */
  public static Docstring parse(String name, @Nullable String doc) {
    if (doc == null) {
      return NONE;
    }
    String shortName = name.substring(name.lastIndexOf('.') + 1);
    int end = doc.indexOf(END_OF_SIGNATURE);
    int blankLine = doc.indexOf("\n\n");
    if (!doc.startsWith(shortName + "(") || end < 0 || blankLine < end) {
      return new Docstring(doc.isEmpty() ? null : doc, null);
    }
    String text = doc.substring(end + END_OF_SIGNATURE.length());
    return new Docstring(text.isEmpty() ? null : text, doc.substring(shortName.length(), end + 1));
  }
}
