package io.hpy4j.internal.interpreter;

import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.core.RuntimeLock;
import io.hpy4j.internal.host.Host;

/** One runtime inside one interpreter. */
public final class Installation implements AutoCloseable {
  private final Engine engine;

  private Installation(Engine engine) {
    this.engine = engine;
  }

  /** Makes {@code import} find extensions, and provides the {@code hpy} package. */
  public static Installation into(Host host) {
    return new Installation(new Engine(host, RuntimeLock.SHARED));
  }

  public Engine engine() {
    return engine;
  }

  @Override
  public void close() {
    engine.close();
  }
}
