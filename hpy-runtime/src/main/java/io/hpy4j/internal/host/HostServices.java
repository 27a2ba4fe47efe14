package io.hpy4j.internal.host;

import io.hpy4j.HPyException;
import org.jspecify.annotations.Nullable;

/** What a host may ask of the runtime and its user. */
public interface HostServices {
  /**
   * Loads the extension of that name from the search path or the class path, or gives {@link
   * Host#ABSENT}.
   */
  @Nullable Object findExtension(String name);

  /** Reports a warning. It may throw, which makes the warning an error. */
  void onWarning(HPyException warning);

  /**
   * Reports an error that nobody can catch.
   *
   * @param origin the repr of the object in which it arose, or null
   */
  void onUnraisable(HPyException error, @Nullable String origin);
}
