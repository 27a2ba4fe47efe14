package io.hpy4j.internal.report;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A piece of JSON text. The debug context is a library, and so brings no JSON library along. */
record Json(String text) {
  /** Takes names and values in turn. A value is a String, a number, a Json or a list of those. */
  static Json object(Object... members) {
    return new Json(
        IntStream.range(0, members.length / 2)
            .mapToObj(i -> textOf(members[2 * i]) + ":" + textOf(members[2 * i + 1]))
            .collect(Collectors.joining(",", "{", "}")));
  }

  private static String textOf(Object value) {
    if (value instanceof List<?> items) {
      return items.stream().map(Json::textOf).collect(Collectors.joining(",", "[", "]"));
    } else if (value instanceof String string) {
      return string.chars().mapToObj(Json::escaped).collect(Collectors.joining("", "\"", "\""));
    }
    return value instanceof Json json ? json.text : value.toString();
  }

  private static String escaped(int unit) {
    if (unit == '"' || unit == '\\') {
      return "\\" + (char) unit;
    }
    return unit >= ' ' && unit <= '~' ? Character.toString(unit) : "\\u%04x".formatted(unit);
  }
}
