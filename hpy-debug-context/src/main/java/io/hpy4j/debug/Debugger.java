package io.hpy4j.debug;

import io.hpy4j.HPyRuntime;
import io.hpy4j.internal.debug.DebugSession;
import io.hpy4j.internal.debug.FailEach;
import io.hpy4j.internal.embed.RuntimeAccess;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * The findings and the options of one runtime's debug context. Any thread may use it.
 *
 * <p>A call into a module in {@linkplain io.hpy4j.Mode#DEBUG debug mode} that makes a mistake ends
 * with an {@link HPyDebugException}. A mistake that does the call no harm is only logged, as a
 * warning. Leaks are the job of {@link LeakDetector}.
 */
public final class Debugger {
  private final DebugSession session;

  private Debugger(DebugSession session) {
    this.session = session;
  }

  public static Debugger of(HPyRuntime runtime) {
    return new Debugger(DebugSession.of(RuntimeAccess.engineOf(runtime)));
  }

  /** Everything found since this was last asked, whether or not its exception was caught. */
  public List<Finding> takeFindings() {
    return session.reporter().takeLog();
  }

  /** Also hands each finding to a callback, before its exception is thrown. */
  public Debugger onFinding(Consumer<Finding> callback) {
    session.reporter().setCallback(Objects.requireNonNull(callback, "callback"));
    return this;
  }

  /**
   * Stops reporting these kinds, besides those that {@code HPY_DEBUG_IGNORE} names. An API call
   * that cannot be carried out still fails, with a SystemError.
   */
  public Debugger ignore(FindingKind... kinds) {
    session.reporter().ignored().add(List.of(kinds));
    return this;
  }

  /**
   * True prints the first finding that is no warning, and aborts the process at the faulty call, as
   * HPy does.
   */
  public Debugger abortOnFinding(boolean enabled) {
    session.reporter().setAborts(enabled);
    return this;
  }

  /**
   * True puts each borrowed {@code char *} on pages of its own, so that a write, or a read after
   * its handle closed, is caught at the instruction. It is slow.
   *
   * @throws UnsupportedOperationException if the address space for the pages cannot be reserved
   */
  public Debugger protectPages(boolean enabled) {
    session.strings().setProtectsPages(enabled);
    return this;
  }

  /**
   * Tests error paths. It runs the action again and again, and each time makes one more API call
   * fail with MemoryError: the first and the second call from each site in the C code. An {@link
   * io.hpy4j.HPyException} from the action is expected, and dropped.
   *
   * @throws IllegalStateException if no module is loaded in debug mode
   */
  public ErrorPaths failEach(Runnable action) {
    FailEach tested = FailEach.run(session, new FailEach.Tried(), action);
    return new ErrorPaths(tested.injections(), tested.findings());
  }

  /**
   * What {@link #failEach} did.
   *
   * @param failedCalls how many API calls were made to fail, one in each run
   * @param findings the leaks, misuses and swallowed errors of all runs
   */
  public record ErrorPaths(int failedCalls, List<Finding> findings) {}
}
