package io.hpy4j.internal.interpreter;

import io.hpy4j.internal.call.RuntimeLock;
import io.hpy4j.internal.core.Engine;

/** Makes an engine as {@link Installation} does, but any number of them for one interpreter. */
public final class InterpreterEngines {
  private InterpreterEngines() {}

  public static Engine create(InterpreterHost host, RuntimeLock lock) {
    return LockRelease.newEngine(host, lock);
  }
}
