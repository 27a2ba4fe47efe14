package io.hpy4j.internal.codecs;

import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.text.Escapes;
import java.io.ByteArrayOutputStream;

/** One conversion of text to bytes, with its error handler. Indices count Java's chars. */
final class Encoding {
  /** What the handlers need to know of a codec. */
  interface Target {
    /** The codec's name in an error. */
    String name();

    /** Why a code point cannot be encoded. */
    String reason();

    boolean canEncode(int codePoint);

    void write(int codePoint, ByteArrayOutputStream output);

    /** Writes what {@link #write} has held back. */
    default void flush(ByteArrayOutputStream output) {}

    /** Whether {@link #write} takes a surrogate, for {@code surrogatepass}. */
    default boolean canPassSurrogates() {
      return false;
    }

    /** Whether an error covers all the adjacent code points that cannot be encoded. */
    default boolean reportsRuns() {
      return true;
    }

    /** Whether a single raw byte may be written, for {@code surrogateescape}. */
    default boolean takesRawBytes() {
      return true;
    }
  }

  final ByteArrayOutputStream output;
  private final String input;
  private final Host host;
  private final String errors;

  Encoding(Host host, String input, String errors) {
    this.host = host;
    this.input = input;
    this.errors = errors;
    this.output = new ByteArrayOutputStream(input.length());
  }

  void writeAll(Target target) {
    int runStart = 0;
    for (int index = 0; index < input.length(); ) {
      int codePoint = input.codePointAt(index);
      int next = index + Character.charCount(codePoint);
      if (target.canEncode(codePoint)) {
        target.write(codePoint, output);
        runStart = next;
      } else if (!substitute(target, codePoint)) {
        boolean wholeRun = target.reportsRuns() && errors.equals("surrogatepass");
        throw error(target, wholeRun ? runStart : index, next);
      }
      index = next;
    }
  }

  private boolean substitute(Target target, int codePoint) {
    switch (errors) {
      case "strict" -> {
        return false;
      }
      case "ignore" -> {}
      case "replace" -> write(target, "?");
      case "xmlcharrefreplace" -> write(target, "&#" + codePoint + ";");
      case "backslashreplace" -> write(target, Escapes.of(codePoint));
      case "namereplace" -> write(target, named(codePoint));
      case "surrogateescape" -> {
        if (codePoint < 0xDC80 || codePoint > 0xDCFF || !target.takesRawBytes()) {
          return false;
        }
        target.flush(output);
        output.write(codePoint);
      }
      case "surrogatepass" -> {
        if (!target.canPassSurrogates()) {
          return false;
        }
        target.write(codePoint, output);
      }
      default -> throw Codecs.unknownHandler(host, errors);
    }
    return true;
  }

  private static String named(int codePoint) {
    int category = Character.getType(codePoint);
    if (category == Character.UNASSIGNED
        || category == Character.CONTROL
        || category == Character.SURROGATE
        || category == Character.PRIVATE_USE) {
      return Escapes.of(codePoint);
    }
    // Java names an ideograph after its block.
    String name =
        Character.getName(codePoint)
            .replaceFirst("^CJK UNIFIED IDEOGRAPHS.* ", "CJK UNIFIED IDEOGRAPH-");
    return "\\N{" + name + "}";
  }

  private void write(Target target, String ascii) {
    ascii.chars().forEach(character -> target.write(character, output));
  }

  private RuntimeException error(Target target, int start, int firstEnd) {
    int end = firstEnd;
    while (target.reportsRuns()
        && end < input.length()
        && !target.canEncode(input.codePointAt(end))) {
      end = input.offsetByCodePoints(end, 1);
    }
    return Codecs.unicodeError(
        host,
        Constant.UnicodeEncodeError,
        target.name(),
        host.newStr(input),
        input.codePointCount(0, start),
        input.codePointCount(0, end),
        target.reason());
  }
}
