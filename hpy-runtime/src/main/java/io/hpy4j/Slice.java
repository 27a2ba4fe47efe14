package io.hpy4j;

import org.jspecify.annotations.Nullable;

/** A Python slice. A part that is left out is null: {@code [1:]} is {@code Slice.of(1, null)}. */
public record Slice(@Nullable Object start, @Nullable Object stop, @Nullable Object step) {
  public static Slice of(@Nullable Object start, @Nullable Object stop) {
    return new Slice(start, stop, null);
  }

  public static Slice of(@Nullable Object start, @Nullable Object stop, @Nullable Object step) {
    return new Slice(start, stop, step);
  }
}
