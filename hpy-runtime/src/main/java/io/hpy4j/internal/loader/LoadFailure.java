package io.hpy4j.internal.loader;

/** Why a file cannot be loaded, in words that follow its name. */
final class LoadFailure extends Exception {
  LoadFailure(String reason) {
    super(reason);
  }
}
