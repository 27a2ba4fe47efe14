package io.hpy4j.internal.report;

import io.hpy4j.debug.Finding;
import io.hpy4j.debug.FindingKind;
import io.hpy4j.debug.SourceLocation;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A finding, complete.
 *
 * @param notes the other places concerned, in the order in which they are shown
 */
public record Diagnostic(
    FindingKind kind,
    String message,
    @Nullable String apiFunction,
    @Nullable String object,
    SourceLocation location,
    List<Note> notes,
    long count)
    implements Finding {

  public enum Role {
    OPENED,
    CLOSED,
    FAILED_CALL,
    CALLER,
    LAST_CALL
  }

  public record Note(Role role, SourceLocation location, String text) {}

  /** Whether a call that makes this mistake can go on just as it would in normal mode. */
  public static boolean isWarning(FindingKind kind) {
    return kind == FindingKind.GLOBAL_NOT_LISTED
        || kind == FindingKind.FIELD_NOT_TRAVERSED
        || kind == FindingKind.ERROR_PENDING;
  }

  @Override
  public @Nullable SourceLocation opened() {
    return place(Role.OPENED);
  }

  @Override
  public @Nullable SourceLocation closed() {
    return place(Role.CLOSED);
  }

  @Override
  public @Nullable SourceLocation failedCall() {
    return place(Role.FAILED_CALL);
  }

  private @Nullable SourceLocation place(Role role) {
    return notes.stream()
        .filter(note -> note.role == role)
        .map(Note::location)
        .findFirst()
        .orElse(null);
  }

  /** Equal for repeats: one source line may be many places in the machine code. */
  List<String> identity() {
    Stream<String> own = Stream.of(kind.label(), String.valueOf(apiFunction), location.toString());
    return Stream.concat(
            own,
            notes.stream()
                .filter(note -> note.role != Role.LAST_CALL)
                .map(note -> note.role + " " + note.location))
        .toList();
  }

  Diagnostic withoutFailedCall() {
    List<Note> others = notes.stream().filter(note -> note.role != Role.FAILED_CALL).toList();
    return new Diagnostic(kind, message, apiFunction, object, location, others, count);
  }

  /** Findings of one kind and one place, as one that has the notes of all. */
  public static Diagnostic together(List<Diagnostic> findings) {
    Diagnostic first = findings.get(0);
    Map<String, Note> notes = new LinkedHashMap<>();
    findings.stream()
        .flatMap(each -> each.notes.stream())
        .forEach(note -> notes.putIfAbsent(note.location + note.text, note));
    long count = findings.stream().mapToLong(Diagnostic::count).sum();
    return new Diagnostic(
        first.kind,
        first.message,
        first.apiFunction,
        first.object,
        first.location,
        List.copyOf(notes.values()),
        count);
  }

  Diagnostic plus(Diagnostic repeat) {
    return new Diagnostic(
        kind, message, apiFunction, object, location, notes, count + repeat.count);
  }

  @Override
  public String toString() {
    StringJoiner lines = new StringJoiner("\n");
    lines.add(
        location
            + (isWarning(kind) ? ": warning: in " : ": error: in ")
            + location.function()
            + ": "
            + message
            + (count > 1 ? " (" + count + " times)" : "")
            + " ["
            + kind.label()
            + "]");
    if (object != null) {
      lines.add("    object: " + object);
    }
    notes.forEach(
        note ->
            lines.add(note.location + ": note: in " + note.location.function() + ": " + note.text));
    return lines.toString();
  }
}
