package io.hpy4j.internal.cli;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The command cannot do what was asked. The message is all that the user sees. */
final class CommandException extends RuntimeException {
  static final String BEYOND_LOCALE =
      "has characters that this locale cannot carry; set LC_ALL=C.UTF-8";

  CommandException(String message) {
    super(message);
  }

  /** Words the failure of an action, such as "read a.json". */
  static CommandException cannot(String action, IOException cause) {
    return new CommandException("cannot " + action + ": " + reasonOf(cause));
  }

  /** The message of a FileSystemException may be only the names of its files. */
  private static @Nullable String reasonOf(IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return "no such file";
    } else if (cause instanceof AccessDeniedException) {
      return "permission denied";
    } else if (cause instanceof FileAlreadyExistsException obstacle) {
      return obstacle.getFile() + " is not a directory";
    } else if (cause instanceof FileSystemException failure && failure.getReason() != null) {
      return failure.getReason().toLowerCase(Locale.ROOT);
    }
    return cause.getMessage();
  }
}
