package io.hpy4j.internal.host;

import org.jspecify.annotations.Nullable;

/** A function that the runtime hands to a host. It takes the lock itself. */
@FunctionalInterface
public interface HostFunction {
  /**
   * Calls the function, which neither changes nor keeps the arrays.
   *
   * @param arguments the positional arguments, then one value for each keyword
   */
  @Nullable Object call(@Nullable Object self, @Nullable Object[] arguments, String[] keywords);

  /** One that enters an extension, and so releases the runtime's lock itself where it must. */
  interface OfExtension extends HostFunction {}

  /** One that refuses any keyword. */
  interface Positional extends OfExtension {}
}
