package io.hpy4j.internal.interpreter;

import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.core.RuntimeLock;
import io.hpy4j.internal.host.Host;

/** Makes an engine as {@link Installation} does, but any number of them for one interpreter. */
public final class InterpreterEngines {
  private InterpreterEngines() {}

  public static Engine create(Host host, RuntimeLock lock) {
    return new Engine(host, lock, LockRelease::around);
  }
}
