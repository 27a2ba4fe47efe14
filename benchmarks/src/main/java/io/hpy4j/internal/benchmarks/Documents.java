package io.hpy4j.internal.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** JSON documents to measure with. The same on every run. */
public final class Documents {
  private static final List<String> CITIES =
      List.of("Lisbon", "Oslo", "Nairobi", "Quito", "Hanoi", "Perth", "Halifax");

  private static final List<String> WORDS =
      List.of("café", "Zürich", "привет", "κόσμος", "東京", "こんにちは", "서울", "🙂", "and", "naïve");

  private static final int NESTING_DEPTH = 100;

  private Documents() {}

  /** Writes the documents for the interpreters. Takes a folder, then their names. */
  public static void main(String[] arguments) throws IOException {
    for (String name : List.of(arguments).subList(1, arguments.length)) {
      Files.writeString(Path.of(arguments[0], name + ".json"), named(name, 1));
    }
  }

  /** A document at a multiple of its usual size, which is about 300 KB. */
  static String named(String name, int scale) {
    return switch (name) {
      case "records" -> records(2000 * scale);
      case "text" -> list(3000 * scale, Documents::sentence);
      case "floats" -> list(16_000 * scale, random -> Double.toString(random.nextDouble() * 1000));
      case "nested" -> list(300 * scale, Documents::nest);
      default -> throw new IllegalArgumentException("there is no document named " + name);
    };
  }

  private static String list(int count, Function<Random, String> item) {
    Random random = new Random(1);
    return Stream.generate(() -> item.apply(random))
        .limit(count)
        .collect(Collectors.joining(",", "[", "]"));
  }

  private static String sentence(Random random) {
    return random
        .ints(12, 0, WORDS.size())
        .mapToObj(WORDS::get)
        .collect(Collectors.joining(" ", "\"", "\""));
  }

  /** Dicts and lists in turn, with a number at each level. */
  private static String nest(Random random) {
    String level = "{\"n\":" + random.nextInt(100) + ",\"in\":[1,";
    return level.repeat(NESTING_DEPTH / 2) + "null" + "]}".repeat(NESTING_DEPTH / 2);
  }

  /** A list of small records, of about 150 bytes each. */
  public static String records(int count) {
    Random random = new Random(1);
    StringJoiner records = new StringJoiner(",", "[", "]");
    for (int id = 0; id < count; id++) {
      records.add(
          String.format(
              Locale.ROOT,
              "{\"id\":%d,\"name\":\"item-%d\",\"active\":%b,\"score\":%.3f,\"tags\":[\"t%d\",\"t%d\",\"t%d\"],"
                  + "\"place\":{\"city\":\"%s\",\"zip\":\"%05d\"},\"parent\":null,\"stock\":%d}",
              id,
              id,
              random.nextBoolean(),
              random.nextDouble() * 100,
              random.nextInt(50),
              random.nextInt(50),
              random.nextInt(50),
              CITIES.get(random.nextInt(CITIES.size())),
              random.nextInt(100_000),
              random.nextInt(1000)));
    }
    return records.toString();
  }
}
