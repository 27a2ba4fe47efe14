package io.hpy4j.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the line of a C file that ends in a comment of one word. */
public final class MarkedLines {
  private MarkedLines() {}

  public static int lineOf(Path source, String word) {
    try {
      List<String> lines = Files.readAllLines(source);
      return IntStream.rangeClosed(1, lines.size())
          .filter(line -> lines.get(line - 1).endsWith("/* " + word + " */"))
          .findFirst()
          .orElseThrow();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
