package io.hpy4j.testing;

import io.hpy4j.HPyRuntime;
import io.hpy4j.Mode;

/** The ways that a runtime can serve an extension. Every test of behaviour runs on each. */
public enum Table {
  FAST,
  PLAIN,
  DEBUG;

  public HPyRuntime.Builder builder() {
    return HPyRuntime.builder()
        .fastPath(this == FAST)
        .mode(this == DEBUG ? Mode.DEBUG : Mode.NORMAL);
  }
}
