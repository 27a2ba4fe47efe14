package io.hpy4j.internal.api;

import io.hpy4j.internal.call.Calls;
import io.hpy4j.internal.call.RuntimeLock;
import io.hpy4j.internal.core.Engine;

/** Releasing the lock and taking it again. */
final class ThreadApi extends ApiFamily {
  /**
   * The runtime keeps a thread's state, so leaving needs no handle, and works with a full table.
   */
  private static final long AWAY = 1;

  /** What C gets from a function that threw. */
  private static final long FAILED = 0;

  private final RuntimeLock lock;
  private final Calls calls;

  ThreadApi(Engine engine) {
    super(engine);
    lock = engine.lock();
    calls = engine.calls();
  }

  long HPy_LeavePythonExecution() {
    calls.stepOut();
    return AWAY;
  }

  void HPy_ReenterPythonExecution(long state) {
    if (lock.holds() > 0) {
      if (state == FAILED && error.isSet()) {
        // The thread could not leave, and the pending error says why.
        return;
      }
      throw neverLeft();
    }
    if (!calls.tryStepBackIn()) {
      throw neverLeft();
    }
    if (state != AWAY) {
      throw reader.invalid(
          "HPy_ReenterPythonExecution: state", "did not come from HPy_LeavePythonExecution");
    }
  }

  private RuntimeException neverLeft() {
    return reader.invalid("HPy_ReenterPythonExecution", "was called without leaving first");
  }
}
