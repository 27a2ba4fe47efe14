package io.hpy4j.internal.api;

import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.host.DirectAccess;
import io.hpy4j.internal.jni.Handle;
import io.hpy4j.internal.jni.RuntimeState;
import org.jspecify.annotations.Nullable;

/** Iteration. */
final class IteratorApi extends ApiFamily {

  private final RuntimeState state;
  private final @Nullable DirectAccess access;

  IteratorApi(Engine engine) {
    super(engine);
    state = engine.state();
    access = host.directAccess();
  }

  Object HPy_GetIter(@Nullable Object obj) {
    if (access == null || obj == null || access.lengthOf(obj) < 0) {
      state.advanceEpoch();
    }
    return host.iterate(obj);
  }

  @Nullable Object HPyIter_Next(@Handle long obj) {
    Object iterator = reader.object(obj, "HPyIter_Next: obj");
    if (access != null && access.stepsUnnoticed(iterator)) {
      return host.next(iterator);
    }
    state.advanceEpoch();
    Object item = host.next(iterator);
    long position = access == null ? -1 : access.positionOf(iterator);
    if (position >= 0) {
      handles.notePosition(obj, position);
    }
    return item;
  }

  boolean HPyIter_Check(@Nullable Object obj) {
    return host.isIterator(obj);
  }
}
