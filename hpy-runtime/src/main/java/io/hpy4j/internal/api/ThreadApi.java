package io.hpy4j.internal.api;

import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.core.RuntimeLock;
import org.jspecify.annotations.Nullable;

/** Releasing the lock and taking it again. */
final class ThreadApi extends ApiFamily {
  /** What other threads must not see or change while this one is away. */
  private record ThreadState(int holds, @Nullable Object error) {}

  ThreadApi(Engine engine) {
    super(engine);
  }

  long HPy_LeavePythonExecution() {
    RuntimeLock lock = engine.lock();
    int holds = lock.holds();
    long state = handles.openRecord(new ThreadState(holds, engine.error().take()));
    for (int i = 0; i < holds; i++) {
      lock.release();
    }
    return state;
  }

  void HPy_ReenterPythonExecution(long state) {
    RuntimeLock lock = engine.lock();
    if (lock.holds() > 0) {
      throw reader.invalid("HPy_ReenterPythonExecution", "was called without leaving first");
    }
    lock.acquire();
    ThreadState saved = handles.record(state, ThreadState.class);
    if (saved == null) {
      throw reader.invalid(
          "HPy_ReenterPythonExecution: state", "did not come from HPy_LeavePythonExecution");
    }
    handles.close(state);
    for (int i = 1; i < saved.holds(); i++) {
      lock.acquire();
    }
    engine.error().restore(saved.error());
  }
}
