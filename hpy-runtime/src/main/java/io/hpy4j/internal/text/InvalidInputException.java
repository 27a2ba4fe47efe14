package io.hpy4j.internal.text;

/**
 * Input that Python refuses with a ValueError, and Python's message for it. It is checked, so that
 * no caller can forget to raise its host's error instead.
 */
public final class InvalidInputException extends Exception {
  private static final long serialVersionUID = 1;

  public InvalidInputException(String message) {
    super(message, null, /* enableSuppression= */ false, /* writableStackTrace= */ false);
  }
}
