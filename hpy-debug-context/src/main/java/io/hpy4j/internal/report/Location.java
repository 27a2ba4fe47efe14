package io.hpy4j.internal.report;

import io.hpy4j.debug.SourceLocation;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A place in a library, as far as its symbols tell. */
public record Location(
    String function, @Nullable String file, int line, @Nullable Path library, long offset)
    implements SourceLocation {
  static final String UNKNOWN_FUNCTION = "??";

  /** A line of a stack trace. */
  public String withFunctionAndLibrary() {
    return this
        + " in "
        + function
        + (file == null || library == null ? "" : " (" + library.getFileName() + ")");
  }

  @Override
  public String toString() {
    if (file != null) {
      Path path = Path.of(file);
      Path here = Path.of("").toAbsolutePath();
      return (path.startsWith(here) ? here.relativize(path) : path) + ":" + line;
    }
    String symbol = function.equals(UNKNOWN_FUNCTION) ? "" : function;
    return (library == null ? "" : library.getFileName())
        + "("
        + symbol
        + "+0x"
        + Long.toHexString(offset)
        + ")";
  }
}
