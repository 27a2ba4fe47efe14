package io.hpy4j.internal.benchmarks;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.StringJoiner;

/** JSON documents to measure with. The same on every run. */
public final class Documents {
  private static final List<String> CITIES =
      List.of("Lisbon", "Oslo", "Nairobi", "Quito", "Hanoi", "Perth", "Halifax");

  private Documents() {}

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
