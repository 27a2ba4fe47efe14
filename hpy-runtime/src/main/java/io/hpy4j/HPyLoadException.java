package io.hpy4j;

import org.jspecify.annotations.Nullable;

/**
 * An extension cannot be loaded. The message names the file and the reason. If the extension's own
 * initialization raised, that {@link HPyException} is the cause.
 */
public final class HPyLoadException extends RuntimeException {
  public HPyLoadException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
