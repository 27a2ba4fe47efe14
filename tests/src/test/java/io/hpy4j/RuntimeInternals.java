package io.hpy4j;

import io.hpy4j.internal.core.Engine;

/** Lets tests see a runtime's counters, which are not public. */
public final class RuntimeInternals {
  private RuntimeInternals() {}

  public static Engine engineOf(HPyRuntime runtime) {
    return runtime.engine();
  }
}
