package io.hpy4j.internal.debug;

import io.hpy4j.debug.FindingKind;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.jni.Crash;
import io.hpy4j.internal.report.Diagnostic;
import org.jspecify.annotations.Nullable;

/**
 * A mistake as it was seen, before any symbol is looked up or any repr is taken.
 *
 * @param subject the object concerned, or {@link Host#ABSENT}
 */
record Fault(
    FindingKind kind,
    String message,
    Place at,
    @Nullable Object subject,
    @Nullable Place opened,
    @Nullable Place closed,
    @Nullable Crash crash) {

  Fault(
      FindingKind kind,
      String message,
      Place at,
      @Nullable Object subject,
      @Nullable Place opened,
      @Nullable Place closed) {
    this(kind, message, at, subject, opened, closed, null);
  }

  Fault(FindingKind kind, String message, Place at, @Nullable Object subject) {
    this(kind, message, at, subject, null, null);
  }

  Fault(FindingKind kind, String message, Place at) {
    this(kind, message, at, Host.ABSENT);
  }

  boolean isWarning() {
    return Diagnostic.isWarning(kind);
  }

  static Fault of(Crash crash, DebugCall call) {
    return new Fault(
        FindingKind.CRASH, "the function crashed", call.entry(), Host.ABSENT, null, null, crash);
  }

  /** A mistake with a handle, a builder or a tracker. */
  static Fault about(Entry entry, FindingKind kind, String message, Place at) {
    return new Fault(
        kind,
        message,
        at,
        entry.subject(),
        entry.opened.equals(at) ? null : entry.opened,
        entry.closed);
  }
}
