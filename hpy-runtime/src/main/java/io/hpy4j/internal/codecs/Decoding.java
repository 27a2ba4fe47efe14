package io.hpy4j.internal.codecs;

import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.text.Escapes;
import java.util.Arrays;

/** One conversion of bytes to text, with its error handler. */
final class Decoding {
  static final char REPLACEMENT = 0xFFFD;

  final byte[] input;
  final StringBuilder output;
  private final Host host;
  private final String errors;

  /** The length of a signature that errors do not count as part of the input. */
  int skipped;

  Decoding(Host host, byte[] input, String errors) {
    this.host = host;
    this.input = input;
    this.errors = errors;
    this.output = new StringBuilder(input.length);
  }

  int byteAt(int index) {
    return input[index] & 0xFF;
  }

  boolean passesSurrogates() {
    return errors.equals("surrogatepass");
  }

  /** Handles a range that cannot be decoded, and gives the index at which to go on. */
  int reject(String codec, int start, int end, String reason) {
    switch (errors) {
      case "strict", "surrogatepass" -> throw error(codec, start, end, reason);
      case "ignore" -> {}
      case "replace" -> output.append(REPLACEMENT);
      case "backslashreplace" -> {
        for (int i = start; i < end; i++) {
          output.append(Escapes.of(byteAt(i)));
        }
      }
      case "surrogateescape" -> {
        int next = start;
        while (next < end && input[next] < 0) {
          output.append((char) (0xDC00 + byteAt(next++)));
        }
        if (next == start) {
          throw error(codec, start, end, reason);
        }
        return next;
      }
      case "xmlcharrefreplace", "namereplace" ->
          throw host.error(
              Constant.TypeError, "don't know how to handle UnicodeDecodeError in error callback");
      default -> throw Codecs.unknownHandler(host, errors);
    }
    return end;
  }

  private RuntimeException error(String codec, int start, int end, String reason) {
    Object bytes = host.newBytes(Arrays.copyOfRange(input, skipped, input.length));
    return Codecs.unicodeError(
        host, Constant.UnicodeDecodeError, codec, bytes, start - skipped, end - skipped, reason);
  }
}
