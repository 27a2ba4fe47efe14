package io.hpy4j.internal.jython;

import io.hpy4j.internal.text.Classification;
import io.hpy4j.internal.text.CodePoints;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.python.core.Py;
import org.python.core.PyObject;
import org.python.core.PyString;
import org.python.core.PyUnicode;

/** Text in Python 2, where a {@code str} holds one byte in each char, and is taken for UTF-8. */
final class Strings {
  /** Recent names, since interning is slow. Threads may race: any entry is a valid one. */
  private static final @Nullable String[] NAMES = new String[1024];

  private Strings() {}

  static PyUnicode unicode(String text) {
    // Jython refuses a lone surrogate, unless it is told to count each char as a character.
    return new PyUnicode(text, !hasSurrogate(text) || CodePoints.hasLoneSurrogate(text));
  }

  private static boolean hasSurrogate(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (Character.isSurrogate(text.charAt(i))) {
        return true;
      }
    }
    return false;
  }

  static PyString fromBytes(byte[] bytes) {
    return Py.newString(new String(bytes, StandardCharsets.ISO_8859_1));
  }

  static byte[] bytesOf(PyString str) {
    return str.getString().getBytes(StandardCharsets.ISO_8859_1);
  }

  /** The chars of the {@code str} that holds this text. */
  static String encoded(String text) {
    return Classification.isAscii(text)
        ? text
        : new String(text.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1);
  }

  /** For where Python 2 expects a {@code str}: names, docstrings and reprs. */
  static PyString str(String text) {
    return new PyString(encoded(text));
  }

  /** Turns a {@code unicode} into a {@code str}, and leaves anything else. */
  static PyObject asStr(PyObject object) {
    return object instanceof PyUnicode text ? str(text.getString()) : object;
  }

  /** The text of either kind of string. What is not UTF-8 becomes U+FFFD. */
  static String lenientText(PyString string) {
    return string instanceof PyUnicode || Classification.isAscii(string.getString())
        ? string.getString()
        : new String(bytesOf(string), StandardCharsets.UTF_8);
  }

  /** An attribute's name, which Jython compares by identity. */
  static String name(String text) {
    if (!Classification.isAscii(text)) {
      return encoded(text).intern();
    }
    int place = text.hashCode() & (NAMES.length - 1);
    String name = NAMES[place];
    if (name == null || !name.equals(text)) {
      name = text.intern();
      NAMES[place] = name;
    }
    return name;
  }

  /**
   * The keywords of a call that comes from Python code. Jython does not say whether each was a
   * {@code str} or a {@code unicode}, so one that is valid UTF-8 is read as that.
   */
  static String[] textsOf(String[] keywords) {
    for (String keyword : keywords) {
      if (!Classification.isAscii(keyword)) {
        return Arrays.stream(keywords).map(Strings::textOf).toArray(String[]::new);
      }
    }
    return keywords;
  }

  private static String textOf(String name) {
    String decoded = new String(name.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8);
    return encoded(decoded).equals(name) ? decoded.intern() : name;
  }
}
