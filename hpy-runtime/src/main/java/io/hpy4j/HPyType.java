package io.hpy4j;

import org.jspecify.annotations.Nullable;

/** A Python type. {@link #invoke} makes an instance. Only HPy4J implements this interface. */
public interface HPyType extends HPyObject {
  /** The name without its module, as {@code __name__} has it. */
  String name();

  /** {@code isinstance(value, this)} */
  boolean isInstance(@Nullable Object value);
}
