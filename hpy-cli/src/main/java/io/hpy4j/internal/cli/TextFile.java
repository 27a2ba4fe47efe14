package io.hpy4j.internal.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * Reads the text of an {@code @FILE} argument. It is UTF-8 unless it shows itself to be UTF-16 or
 * UTF-32; a code page is never guessed. Line ends become {@code \n}, as in Python.
 */
final class TextFile {
  /** The wider ones first, since the mark of UTF-32LE starts with that of UTF-16LE. */
  private static final List<Charset> WIDE_ENCODINGS =
      Stream.of("UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE").map(Charset::forName).toList();

  private static final char BYTE_ORDER_MARK = '\uFEFF';

  private TextFile() {}

  static String read(Path file) {
    if (Files.isDirectory(file)) {
      throw new CommandException(
          "cannot read "
              + (file.toString().isEmpty() ? "a file with no name" : file + ": it is a directory"));
    }
    ByteBuffer bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = ByteBuffer.wrap(in.readAllBytes());
    } catch (IOException e) {
      throw CommandException.cannot("read " + file, e);
    }
    Charset encoding =
        WIDE_ENCODINGS.stream()
            .filter(wide -> startsAs(wide, bytes))
            .findFirst()
            .orElse(StandardCharsets.UTF_8);
    try {
      String text = encoding.newDecoder().decode(bytes).toString();
      return (text.indexOf(BYTE_ORDER_MARK) == 0 ? text.substring(1) : text)
          .replace("\r\n", "\n")
          .replace('\r', '\n');
    } catch (CharacterCodingException e) {
      throw new CommandException(
          "cannot read %s: byte 0x%02x at offset %d is not valid %s; save the file as UTF-8"
              .formatted(file, bytes.get(bytes.position()), bytes.position(), encoding));
    }
  }

  /** Whether the bytes start with a byte-order mark, or with an ASCII character, in an encoding. */
  private static boolean startsAs(Charset encoding, ByteBuffer bytes) {
    ByteBuffer mark = encoding.encode(String.valueOf(BYTE_ORDER_MARK));
    if (bytes.limit() < mark.limit()) {
      return false;
    }
    ByteBuffer first = bytes.slice(0, mark.limit());
    return first.equals(mark) || encoding.decode(first).toString().matches("[\\x01-\\x7F]");
  }
}
