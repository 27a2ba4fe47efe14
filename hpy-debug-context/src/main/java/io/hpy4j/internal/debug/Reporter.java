package io.hpy4j.internal.debug;

import io.hpy4j.debug.Finding;
import io.hpy4j.debug.FindingKind;
import io.hpy4j.debug.HPyDebugException;
import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.ApiFunction;
import io.hpy4j.internal.jni.CLibrary;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.jni.Crash;
import io.hpy4j.internal.report.CrashReport;
import io.hpy4j.internal.report.Diagnostic;
import io.hpy4j.internal.report.Diagnostic.Note;
import io.hpy4j.internal.report.Diagnostic.Role;
import io.hpy4j.internal.report.Diagnostics;
import io.hpy4j.internal.text.CodePoints;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;

/**
 * Takes one runtime's faults, makes findings of them, and hands those out. Safe from any thread.
 */
public final class Reporter {
  private static final int MAX_REPR_LENGTH = 100;

  private final Engine engine;
  private final IgnoredKinds ignored = new IgnoredKinds();
  private Diagnostics log = new Diagnostics();
  private volatile Consumer<Finding> callback = finding -> {};
  private volatile boolean aborts;

  /** Set in an interpreter. */
  volatile @Nullable HPyConventions conventions;

  /** The threads that are taking a repr, and whether each may call into an extension. */
  private final Map<Thread, Boolean> describers = new ConcurrentHashMap<>();

  Reporter(Engine engine) {
    this.engine = engine;
  }

  public IgnoredKinds ignored() {
    return ignored;
  }

  boolean ignores(FindingKind kind) {
    return ignored.contains(kind);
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

  public synchronized List<Diagnostic> takeDiagnostics() {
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
    if (ignores(fault.kind()) || endsAsInHPy(fault)) {
      return;
    }
    if (aborts || !call.add(fault)) {
      Faults alone = new Faults();
      alone.add(fault);
      publish(alone);
    }
  }

  /** Runs the fault's hook, or aborts. False if it is a fault that HPy does not look for. */
  private boolean endsAsInHPy(Fault fault) {
    HPyConventions hpy = conventions;
    if (hpy == null || isDescribing()) {
      return false;
    }
    Runnable hook = hpy.hookFor(fault);
    if (hook != null) {
      hook.run();
      return true;
    }
    String message = hpy.isStrict() ? HPyConventions.fatalMessage(fault) : null;
    if (message != null) {
      hpy.abort(diagnose(fault, 1, /* isFatal= */ true).toString(), message);
    }
    return false;
  }

  /** Whether a hook takes invalid handles, and the extension is to carry on with them. */
  boolean forgivesHandles() {
    HPyConventions hpy = conventions;
    return hpy != null && hpy.forgivesHandles();
  }

  /** What ends a call that has erred. */
  RuntimeException toThrowable(List<Finding> findings) {
    HPyConventions hpy = conventions;
    return hpy == null ? new HPyDebugException(findings) : hpy.toThrowable(findings);
  }

  /** Notes a fault, and gives what to throw to end the API call. */
  Refusal refuse(Fault fault) {
    note(fault);
    // HPy builds nothing from a finished builder, and says so as if memory had run out.
    boolean asInHPy = conventions != null && fault.kind() == FindingKind.BUILDER_FINISHED;
    return new Refusal(fault, asInHPy ? Constant.MemoryError : Constant.SystemError);
  }

  /** Mistakes made by a repr that a report asked for are not reported in turn. */
  boolean isDescribing() {
    return describers.containsKey(Thread.currentThread());
  }

  boolean forbidsCalls() {
    return !describers.getOrDefault(Thread.currentThread(), true);
  }

  List<Finding> publish(Faults faults) {
    if (isDescribing()) {
      return List.of();
    }
    Diagnostics merged = new Diagnostics();
    faults.groups().stream()
        .filter(group -> !ignores(group.first.kind()))
        .forEach(group -> merged.add(diagnose(group.first, group.count, aborts)));
    return publish(merged.toList(), faults.areWarnings());
  }

  /** For a destructor or a traversal, which is no call that could fail. */
  void reportCrashOutsideCall(Crash crash, @Address long function) {
    if (!ignores(FindingKind.CRASH)) {
      Diagnostic finding = CrashReport.of(crash, function, List.of());
      HPyConventions hpy = conventions;
      if (hpy != null && hpy.isStrict()) {
        hpy.abort(finding.toString(), HPyConventions.CRASHED);
      }
      publish(List.of(finding), /* areWarnings= */ false);
    }
  }

  private List<Finding> publish(List<Diagnostic> findings, boolean areWarnings) {
    findings.forEach(this::addToLog);
    if (aborts && !findings.isEmpty() && !areWarnings) {
      findings.forEach(System.err::println);
      System.err.println("Fatal Python error: the debug context found a mistake");
      CLibrary.abort();
    }
    findings.forEach(callback);
    return List.copyOf(findings);
  }

  /** Reports the faults of a call that goes on. */
  void warn(Faults warnings) {
    List<Finding> findings = publish(warnings);
    HPyConventions hpy = conventions;
    if (hpy != null) {
      findings.forEach(hpy::warn);
    }
  }

  private Diagnostic diagnose(Fault fault, long count, boolean isFatal) {
    List<Note> notes = new ArrayList<>();
    Place opened = fault.opened();
    if (opened != null) {
      notes.add(
          note(
              Role.OPENED,
              opened,
              opened.function() == null
                  ? "received here as an argument"
                  : "opened here by " + opened.writtenActor()));
    }
    Place closed = fault.closed();
    if (closed != null) {
      notes.add(
          note(
              Role.CLOSED,
              closed,
              closed.function() == null
                  ? "closed when this function returned"
                  : "closed here by " + closed.writtenActor()));
    }
    Place failed = fault.at().call().failedAt;
    if (failed != null && fault.kind() != FindingKind.ERROR_SWALLOWED) {
      notes.add(note(Role.FAILED_CALL, failed, "when " + failed.writtenActor() + " fails here"));
    }
    Crash crash = fault.crash();
    if (crash != null) {
      Place last = fault.at().call().lastApiCall;
      if (last != null && !last.equals(failed)) {
        notes.add(note(Role.LAST_CALL, last, "the last API call was " + last.writtenActor()));
      }
      return CrashReport.of(crash, fault.at().call().function().address(), notes);
    }
    ApiFunction function = fault.at().function();
    // An error path may leave an instance half built, and its own repr could crash on that. So may
    // a call that is only warned of, such as tp_new.
    String object = describe(fault.subject(), failed == null && !isFatal && !fault.isWarning());
    return new Diagnostic(
        fault.kind(),
        messageOf(fault),
        function == null ? null : function.name(),
        object,
        fault.at().code().locate(),
        notes,
        count);
  }

  /** Names the API function as the author wrote it. */
  private static String messageOf(Fault fault) {
    ApiFunction function = fault.at().function();
    return function == null
        ? fault.message()
        : fault
            .message()
            .replaceFirst(
                "\\b" + function + "\\b", Matcher.quoteReplacement(fault.at().writtenActor()));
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
    describers.put(Thread.currentThread(), throughC);
    try {
      String repr = engine.host().repr(subject);
      return CodePoints.length(repr) <= MAX_REPR_LENGTH
          ? repr
          : CodePoints.substring(repr, 0, MAX_REPR_LENGTH - 3) + "...";
    } catch (RuntimeException e) {
      return "<" + engine.host().typeNameOf(subject) + " object>";
    } finally {
      describers.remove(Thread.currentThread());
    }
  }
}
