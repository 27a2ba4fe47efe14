package io.hpy4j.internal.debug;

import io.hpy4j.HPyException;
import io.hpy4j.debug.Finding;
import io.hpy4j.debug.HPyDebugException;
import io.hpy4j.internal.jni.Signature;
import io.hpy4j.internal.report.Diagnostic;
import io.hpy4j.internal.report.Diagnostics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Tests the error paths of one action, by making one API call fail in each run of it. */
public final class FailEach {
  /** The second failure at a site finds what a loop had gathered by then. */
  private static final int FAILURES_PER_SITE = 2;

  private final DebugSession session;
  private final Thread thread = Thread.currentThread();
  private final Map<Place.Code, Integer> failuresOfSite;
  private final Map<Place.Code, Integer> callsInThisRun = new HashMap<>();
  private final Diagnostics found = new Diagnostics();
  private boolean hasFailedInThisRun;
  private int injections;

  private FailEach(DebugSession session, Map<Place.Code, Integer> failuresOfSite) {
    this.session = session;
    this.failuresOfSite = failuresOfSite;
  }

  /** The failures that earlier actions have tried, so that a test suite tries each only once. */
  public static final class Tried {
    private final Map<Place.Code, Integer> failuresOfSite = new HashMap<>();
  }

  public static FailEach run(DebugSession session, Tried tried, Runnable action) {
    return session
        .engine
        .calls()
        .locked(
            () -> {
              session.requireInUse();
              if (session.failEach != null) {
                throw new IllegalStateException("this runtime is already testing error paths");
              }
              FailEach test = new FailEach(session, tried.failuresOfSite);
              test.runAll(action);
              return test;
            });
  }

  public int injections() {
    return injections;
  }

  public List<Finding> findings() {
    return List.copyOf(found.toList());
  }

  /** The last run fails nothing, and so checks the ordinary path. */
  private void runAll(Runnable action) {
    List<Diagnostic> earlier = session.reporter.takeDiagnostics();
    session.failEach = this;
    try {
      do {
        hasFailedInThisRun = false;
        callsInThisRun.clear();
        runOnce(action);
      } while (hasFailedInThisRun);
    } finally {
      session.failEach = null;
      session.reporter.takeDiagnostics().forEach(found::add);
      found.dropEchoesOfTheOrdinaryPath();
      earlier.forEach(session.reporter::addToLog);
      found.toList().forEach(session.reporter::addToLog);
    }
  }

  private void runOnce(Runnable action) {
    long generation = session.newGeneration();
    try {
      action.run();
    } catch (HPyException | HPyDebugException expected) {
      // The first is the right outcome, and the findings of the second are in the log.
    }
    session.reportLeaksSince(generation);
  }

  /** Whether this API call is the one to fail. */
  boolean shouldFail(Place at) {
    boolean canReport = at.call().function().signature().returns() != Signature.Returns.NOTHING;
    if (hasFailedInThisRun
        || thread != Thread.currentThread()
        || !canReport
        || session.reporter.isDescribing()) {
      return false;
    }
    Place.Code site = at.code();
    int failures = failuresOfSite.getOrDefault(site, 0);
    if (failures == FAILURES_PER_SITE || callsInThisRun.merge(site, 1, Integer::sum) <= failures) {
      return false;
    }
    failuresOfSite.put(site, failures + 1);
    hasFailedInThisRun = true;
    injections++;
    return true;
  }
}
