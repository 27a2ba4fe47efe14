package io.hpy4j.internal.api;

import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.jni.Handle;
import java.util.ArrayList;
import java.util.List;

/** Trackers. */
final class TrackerApi extends ApiFamily {
  private record Tracker(List<Long> handles) {}

  TrackerApi(Engine engine) {
    super(engine);
  }

  long HPyTracker_New(long size) {
    return handles.openRecord(new Tracker(new ArrayList<>()));
  }

  void HPyTracker_Add(long tracker, @Handle long h) {
    handlesOf(tracker).add(h);
  }

  void HPyTracker_ForgetAll(long tracker) {
    handlesOf(tracker).clear();
  }

  void HPyTracker_Close(long tracker) {
    if (tracker != 0) {
      handlesOf(tracker).forEach(handles::close);
      handles.close(tracker);
    }
  }

  private List<Long> handlesOf(long tracker) {
    Tracker found = handles.record(tracker, Tracker.class);
    if (found == null) {
      throw reader.invalid("the tracker", "is not open");
    }
    return found.handles();
  }
}
