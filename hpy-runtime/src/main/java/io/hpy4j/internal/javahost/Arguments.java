package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.host.Host.ABSENT;
import static io.hpy4j.internal.javahost.Errors.typeError;
import static io.hpy4j.internal.javahost.Values.typeNameOf;

import io.hpy4j.internal.host.Host;
import org.jspecify.annotations.Nullable;

/** The arguments of one call of a built-in function, by the position of their parameter. */
final class Arguments {
  private final Parameters parameters;
  private final @Nullable Object[] values;

  Arguments(Parameters parameters, @Nullable Object[] values) {
    this.parameters = parameters;
    this.values = values;
  }

  /** Gives {@link Host#ABSENT} for an argument that was left out. */
  @Nullable Object get(int position) {
    return position < values.length ? values[position] : ABSENT;
  }

  @Nullable Object get(int position, @Nullable Object fallback) {
    return has(position) ? values[position] : fallback;
  }

  boolean has(int position) {
    return get(position) != ABSENT;
  }

  /** Whether the argument is there and is not None. */
  boolean hasValue(int position) {
    return get(position, null) != null;
  }

  boolean flag(int position) {
    return has(position) && Conversions.isTrue(get(position));
  }

  long size(int position, long fallback) {
    return has(position) ? Indices.size(get(position)) : fallback;
  }

  String string(int position) {
    Object value = get(position);
    if (!Values.isStr(value)) {
      String actual = value == null ? "None" : typeNameOf(value);
      throw typeError(parameters.describe(position) + " must be str, not " + actual);
    }
    return Values.string(value);
  }

  String string(int position, String fallback) {
    return has(position) ? string(position) : fallback;
  }
}
