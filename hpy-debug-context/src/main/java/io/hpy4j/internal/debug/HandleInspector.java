package io.hpy4j.internal.debug;

import io.hpy4j.internal.debug.Entry.Sort;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.report.Location;
import io.hpy4j.internal.report.Locator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The ledger as {@code hpy.universal._debug} shows it. Needs the runtime's lock.
 *
 * <p>A handle is known by its index there. As in HPy, a closed one comes to stand for the handle
 * that reuses its place.
 */
public final class HandleInspector {
  private final DebugSession session;
  private final Ledger ledger;

  public HandleInspector(DebugSession session) {
    this.session = session;
    ledger = session.ledger;
  }

  /** Leaves out the handles of calls in progress, which are no leaks yet. */
  public List<Integer> openSince(long generation) {
    return ledger.openSince(generation).stream()
        .filter(entry -> entry.sort.isHandle() && entry.isUnreportedLeak())
        .map(entry -> Ledger.indexOf(entry.id))
        .toList();
  }

  /** In the order of their closing. Builders and trackers wait in the same queue. */
  public List<Integer> closedSince(long generation) {
    return ledger.recentlyClosed().stream()
        .filter(entry -> entry.serial > generation)
        .map(entry -> Ledger.indexOf(entry.id))
        .toList();
  }

  private Entry entry(int index) {
    return Objects.requireNonNull(ledger.latestAt(index), "no such handle");
  }

  public boolean isClosed(int index) {
    return entry(index).closed != null;
  }

  /** {@link Host#ABSENT} if it is closed. */
  public @Nullable Object object(int index) {
    return isClosed(index) ? Host.ABSENT : entry(index).subject();
  }

  /** The size of the string that was borrowed through it and is still held, or -1. */
  public int stringSize(int index) {
    Entry entry = entry(index);
    BorrowedString string = entry.string != null ? entry.string : entry.poisonedString;
    return string == null ? -1 : string.expected.length;
  }

  /** Closes a leaked handle. False if it is none. */
  public boolean forceClose(int index) {
    Entry entry = entry(index);
    if (entry.closed != null || entry.sort != Sort.HANDLE || entry.opened.call().isActive()) {
      return false;
    }
    session.handles.end(entry, entry.opened.call().entry());
    session.engine.handles().close(entry.inner);
    ledger.letGoOfClosed();
    return true;
  }

  /** Says where it was opened, with the C frames if those were asked for at the time. */
  public String origin(int index) {
    Entry entry = entry(index);
    Location place = entry.opened.code().locate();
    StringBuilder text =
        new StringBuilder(
            "opened by %s at %s in %s"
                .formatted(entry.opened.writtenActor(), place, place.function()));
    if (entry.shownFrames > 0) {
      List<Location> frames = Locator.frames(entry.opened.site());
      text.append("\nAllocation stacktrace:");
      (frames.isEmpty() ? List.of(place) : frames)
          .stream()
              .limit(entry.shownFrames)
              .forEach(frame -> text.append('\n').append(frame.withFunctionAndLibrary()));
    }
    return text.toString();
  }

  public void setShownFrames(int count) {
    ledger.shownFrames = count;
  }

  public long rememberedCloses() {
    return ledger.rememberedCloses;
  }

  public void setRememberedCloses(long count) {
    ledger.rememberedCloses = count;
  }

  public long keptStringBytes() {
    return session.strings.maxKeptBytes;
  }

  public void setKeptStringBytes(long size) {
    session.strings.maxKeptBytes = size;
  }
}
