package io.hpy4j;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A keyword argument: {@code ujson.call("dumps", value, Keyword.of("indent", 2))}. */
public record Keyword(String name, @Nullable Object value) {
  public Keyword {
    Objects.requireNonNull(name, "name");
  }

  public static Keyword of(String name, @Nullable Object value) {
    return new Keyword(name, value);
  }
}
