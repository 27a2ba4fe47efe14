package io.hpy4j.debug;

import org.jspecify.annotations.Nullable;

/**
 * One mistake at one place, however often it was made. {@code toString} reads like a compiler's
 * diagnostic. Only HPy4J implements this interface.
 */
public interface Finding {
  FindingKind kind();

  /** What went wrong, in a sentence. */
  String message();

  /**
   * The function of the context's table that is concerned, or null if the mistake is in no API
   * call. The message has the name that the author wrote, which may be a helper's.
   */
  @Nullable String apiFunction();

  /** The repr of the object concerned, shortened, or null. */
  @Nullable String object();

  /** Where the mistake was made. For a leak, that is where the handle was opened. */
  SourceLocation location();

  /** Where the handle was opened, if that is another place and is known. */
  @Nullable SourceLocation opened();

  /** Where the handle was closed, if it was and that is known. */
  @Nullable SourceLocation closed();

  /** The API call that {@link Debugger#failEach} made fail, if that led to the mistake. */
  @Nullable SourceLocation failedCall();

  long count();
}
