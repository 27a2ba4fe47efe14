package io.hpy4j.internal.debug;

import io.hpy4j.debug.Finding;
import io.hpy4j.debug.FindingKind;
import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.jni.ApiFunction;
import io.hpy4j.internal.jni.CLibrary;
import io.hpy4j.internal.report.Diagnostic;
import io.hpy4j.internal.report.Diagnostic.Note;
import io.hpy4j.internal.report.Diagnostic.Role;
import io.hpy4j.internal.report.Diagnostics;
import io.hpy4j.internal.text.CodePoints;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Takes one runtime's faults, makes findings of them, and hands those out. Safe from any thread.
 */
public final class Reporter {
  private static final int MAX_REPR_LENGTH = 100;

  private final Engine engine;
  private Diagnostics log = new Diagnostics();
  private volatile Consumer<Finding> callback = finding -> {};
  private volatile boolean aborts;

  /** The thread that is taking a repr, and whether that may call into an extension. */
  private volatile @Nullable Thread describer;

  private volatile boolean describesThroughC;

  Reporter(Engine engine) {
    this.engine = engine;
  }

  public void setCallback(Consumer<Finding> callback) {
    this.callback = callback;
  }

  public void setAborts(boolean aborts) {
    this.aborts = aborts;
  }

  public List<Finding> takeLog() {
    return List.copyOf(takeDiagnostics());
  }

  synchronized List<Diagnostic> takeDiagnostics() {
    List<Diagnostic> taken = log.toList();
    log = new Diagnostics();
    return taken;
  }

  synchronized void addToLog(Diagnostic diagnostic) {
    log.add(diagnostic);
  }

  /** Notes a fault, to be reported when its call ends. */
  void note(Fault fault) {
    noteIn(fault.at().call(), fault);
  }

  void noteIn(DebugCall call, Fault fault) {
    if (aborts || !call.add(fault)) {
      Faults alone = new Faults();
      alone.add(fault);
      publish(alone);
    }
  }

  /** Notes a fault, and gives what to throw to end the API call. */
  Refusal refuse(Fault fault) {
    note(fault);
    return new Refusal(fault);
  }

  /** Mistakes made by a repr that a report asked for are not reported in turn. */
  boolean isDescribing() {
    return describer == Thread.currentThread();
  }

  boolean forbidsCalls() {
    return isDescribing() && !describesThroughC;
  }

  List<Finding> publish(Faults faults) {
    if (isDescribing()) {
      return List.of();
    }
    Diagnostics merged = new Diagnostics();
    faults.groups().forEach(group -> merged.add(diagnose(group.first, group.count)));
    List<Diagnostic> findings = merged.toList();
    findings.forEach(this::addToLog);
    if (aborts && !findings.isEmpty()) {
      findings.forEach(System.err::println);
      System.err.println("Fatal Python error: the debug context found a mistake");
      CLibrary.abort();
    }
    findings.forEach(callback);
    return List.copyOf(findings);
  }

  private Diagnostic diagnose(Fault fault, long count) {
    List<Note> notes = new ArrayList<>();
    Place opened = fault.opened();
    if (opened != null) {
      notes.add(
          note(
              Role.OPENED,
              opened,
              opened.function() == null
                  ? "received here as an argument"
                  : "opened here by " + opened.actor()));
    }
    Place closed = fault.closed();
    if (closed != null) {
      notes.add(
          note(
              Role.CLOSED,
              closed,
              closed.function() == null
                  ? "closed when this function returned"
                  : "closed here by " + closed.actor()));
    }
    Place failed = fault.at().call().failedAt;
    if (failed != null && fault.kind() != FindingKind.ERROR_SWALLOWED) {
      notes.add(note(Role.FAILED_CALL, failed, "when " + failed.actor() + " fails here"));
    }
    ApiFunction function = fault.at().function();
    // An error path may leave an instance half built, and its own repr could crash on that.
    String object = describe(fault.subject(), failed == null && !aborts);
    return new Diagnostic(
        fault.kind(),
        fault.message(),
        function == null ? null : function.name(),
        object,
        fault.at().code().locate(),
        notes,
        count);
  }

  private static Note note(Role role, Place place, String text) {
    return new Note(role, place.code().locate(), text);
  }

  private @Nullable String describe(@Nullable Object subject, boolean throughC) {
    if (subject instanceof Entry.Collected collected) {
      return "<" + collected.typeName() + " object, since collected>";
    }
    if (subject == Host.ABSENT || engine.lock().holds() == 0) {
      return null;
    }
    describesThroughC = throughC;
    describer = Thread.currentThread();
    try {
      String repr = engine.host().repr(subject);
      return CodePoints.length(repr) <= MAX_REPR_LENGTH
          ? repr
          : CodePoints.substring(repr, 0, MAX_REPR_LENGTH - 3) + "...";
    } catch (RuntimeException e) {
      return "<" + engine.host().typeNameOf(subject) + " object>";
    } finally {
      describer = null;
    }
  }
}
