package io.hpy4j.debug;

import io.hpy4j.HPyRuntime;
import io.hpy4j.internal.debug.DebugSession;
import io.hpy4j.internal.embed.RuntimeAccess;
import java.util.List;

/**
 * Finds the handles, builders and trackers that modules in debug mode open and leave open.
 *
 * <pre>
 * try (LeakDetector leaks = LeakDetector.start(hpy)) {
 *   module.call("work");
 * }
 * </pre>
 *
 * <p>Each leak is reported once. What belongs to a call that is still in progress is no leak.
 */
public final class LeakDetector implements AutoCloseable {
  private final DebugSession session;
  private long generation;

  private LeakDetector(DebugSession session) {
    this.session = session;
    generation = session.newGeneration();
  }

  public static LeakDetector start(HPyRuntime runtime) {
    return new LeakDetector(DebugSession.of(RuntimeAccess.engineOf(runtime)));
  }

  /** Ignores whatever is open now, such as what a first call has cached on purpose. */
  public void newGeneration() {
    generation = session.newGeneration();
  }

  /**
   * The leaks of the current generation that have not been reported yet.
   *
   * @throws IllegalStateException if no module is loaded in debug mode, or the runtime is closed
   */
  public List<Finding> takeLeaks() {
    return session.reportLeaksSince(generation);
  }

  /** Throws an {@link HPyDebugException} if {@link #takeLeaks} finds any. */
  @Override
  public void close() {
    List<Finding> leaks = takeLeaks();
    if (!leaks.isEmpty()) {
      throw new HPyDebugException(leaks);
    }
  }
}
