package io.hpy4j.internal.debug;

import io.hpy4j.internal.debug.Entry.Sort;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.jni.HPyContext;
import io.hpy4j.internal.jni.Handle;
import io.hpy4j.internal.jni.Handles;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Trackers. They hold the debug context's handles, so the inner context has no part in them. */
final class TrackerChecks {
  record Tracked(List<Long> handles) {}

  private final Ledger ledger;
  private final HandleChecks handles;

  TrackerChecks(Ledger ledger, HandleChecks handles) {
    this.ledger = ledger;
    this.handles = handles;
  }

  long start(Place at) {
    Entry entry = ledger.open(Sort.TRACKER, 0, Host.ABSENT, at);
    entry.contents = new Tracked(new ArrayList<>());
    return entry.id;
  }

  void add(long tracker, @Handle long handle, Place at) {
    List<Long> tracked = handlesOf(handles.use(tracker, Sort.TRACKER, at, "ht"));
    if (handle != Handles.NULL) {
      handles.unwrap(handle, at, "h");
      tracked.add(handle);
    }
  }

  void forgetAll(long tracker, Place at) {
    handlesOf(handles.use(tracker, Sort.TRACKER, at, "ht")).clear();
  }

  /** A tracker that could not be allocated is 0, and may be closed like any other. */
  void close(long tracker, Place at, HPyContext inner) {
    if (tracker != 0) {
      Entry entry = handles.closing(tracker, Sort.TRACKER, at);
      handlesOf(entry).forEach(handle -> handles.close(handle, at, inner));
      handles.end(entry, at);
    }
  }

  private static List<Long> handlesOf(Entry entry) {
    return ((Tracked) Objects.requireNonNull(entry.contents)).handles;
  }
}
