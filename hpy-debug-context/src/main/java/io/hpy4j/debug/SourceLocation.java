package io.hpy4j.debug;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A place in an extension's code. {@code toString} gives {@code file:line}, or the symbol and
 * offset if the library has no line information. Only HPy4J implements this interface.
 */
public interface SourceLocation {
  /** The C function, or {@code ??} if the library has no symbols. */
  String function();

  /** The source file, or null without line information. */
  @Nullable String file();

  /** From 1, or 0 without line information. */
  int line();

  /** The library, or null if the code is in none. */
  @Nullable Path library();

  /** Bytes from the start of the function, or of the library if it has no symbols. */
  long offset();
}
