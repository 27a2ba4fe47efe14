package io.hpy4j.internal.debug;

import io.hpy4j.debug.Finding;
import io.hpy4j.debug.FindingKind;
import io.hpy4j.internal.core.Engine;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The state of one runtime's debug context. Guarded by the runtime's lock, but for the reporter.
 */
public final class DebugSession {
  final Engine engine;
  final Ledger ledger;
  final Reporter reporter;
  final BorrowedStrings strings;
  final StructChecks structs;
  final HandleChecks handles;
  final FieldChecks fields;
  final BuilderChecks builders;
  final TrackerChecks trackers;

  /** The innermost call of each thread that is in one. A thread without the lock may look too. */
  final Map<Thread, DebugCall> currentCalls = new ConcurrentHashMap<>();

  /** Set while error paths are tested. */
  @Nullable FailEach failEach;

  /** Whether any module has been loaded in debug mode. */
  boolean isInUse;

  private DebugSession(Engine engine) {
    this.engine = engine;
    reporter = new Reporter(engine);
    strings = new BorrowedStrings(reporter);
    ledger = new Ledger(engine.host(), reporter, strings);
    structs = new StructChecks(engine.host(), reporter);
    handles = new HandleChecks(engine, ledger, reporter, strings, structs);
    fields = new FieldChecks(engine, reporter, structs);
    builders = new BuilderChecks(ledger, handles, reporter);
    trackers = new TrackerChecks(ledger, handles);
  }

  public static DebugSession of(Engine engine) {
    return engine.attachment(DebugSession.class, DebugSession::new);
  }

  /** Makes mistakes end as Python programs expect. Call it before loading any module. */
  public void follow(HPyConventions conventions) {
    reporter.conventions = conventions;
  }

  public Reporter reporter() {
    return reporter;
  }

  public BorrowedStrings strings() {
    return strings;
  }

  /** Gives a mark that is older than everything opened from now on. */
  public long newGeneration() {
    return engine.calls().locked(ledger::serial);
  }

  /** How many handles are remembered, open or closed. */
  public int footprint() {
    return engine.calls().locked(ledger::footprint);
  }

  public List<Finding> reportLeaksSince(long generation) {
    return engine
        .calls()
        .locked(
            () -> {
              requireInUse();
              Faults leaks = new Faults();
              for (Entry entry : ledger.openSince(generation)) {
                if (entry.isUnreportedLeak()) {
                  entry.reportedAsLeak = true;
                  leaks.add(leakOf(entry));
                }
              }
              return reporter.publish(leaks);
            });
  }

  /** A check that has nothing to look at would always pass. */
  void requireInUse() {
    if (!isInUse) {
      throw new IllegalStateException(
          "no module is loaded in debug mode; build the runtime with mode(Mode.DEBUG), or set HPY=debug");
    }
  }

  private static Fault leakOf(Entry entry) {
    String made = "the " + entry.sort.noun + " from " + entry.opened.actor() + " is never ";
    if (entry.sort.isBuilder()) {
      return Fault.about(
          entry, FindingKind.LEAKED_BUILDER, made + "built or cancelled", entry.opened);
    }
    return Fault.about(
        entry,
        entry.sort.isHandle() ? FindingKind.LEAKED_HANDLE : FindingKind.LEAKED_TRACKER,
        made + "closed",
        entry.opened);
  }

  /** The runtime is closing, so whatever is open will stay so. */
  void reportAllLeaks() {
    // In an interpreter nothing reads the log, and only a LeakDetector tells of leaks.
    if (reporter.conventions == null) {
      reportLeaksSince(0);
    }
  }

  void free() {
    strings.freeAll();
    ledger.clear();
  }
}
