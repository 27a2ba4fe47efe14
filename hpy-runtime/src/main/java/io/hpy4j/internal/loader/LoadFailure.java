package io.hpy4j.internal.loader;

import org.jspecify.annotations.Nullable;

/** Why a file cannot be loaded, in words that follow its name. */
final class LoadFailure extends Exception {
  /** The whole message of {@code hpy.universal.load}, where programs may match on HPy's. */
  final @Nullable String hpyMessage;

  LoadFailure(String reason) {
    this(reason, null);
  }

  LoadFailure(String reason, @Nullable String hpyMessage) {
    super(reason);
    this.hpyMessage = hpyMessage;
  }
}
