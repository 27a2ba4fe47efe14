package io.hpy4j.internal.toolchain;

/** A build has failed. The message is for the user, who has seen the compiler's own words. */
public final class BuildFailure extends RuntimeException {
  BuildFailure(String message) {
    super(message);
  }
}
