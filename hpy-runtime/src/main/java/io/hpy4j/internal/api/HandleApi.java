package io.hpy4j.internal.api;

import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.jni.Handle;
import io.hpy4j.internal.jni.Kind;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Handles themselves. */
final class HandleApi extends ApiFamily {

  HandleApi(Engine engine) {
    super(engine);
  }

  @Nullable Object HPy_Dup(@Nullable Object h) {
    return h;
  }

  void HPy_Close(@Handle long h) {
    Object unseen = handles.unseenBehind(h);
    boolean mayEndOthers = engine.reclaimer().isOverdue() && mayHoldInstances(h);
    handles.close(h);
    if (unseen != null) {
      Objects.requireNonNull(host.instanceData(unseen)).destroyUnseen();
      handles.catchUp();
    }
    if (mayEndOthers) {
      engine.calls().endTheOverdue();
    }
  }

  private boolean mayHoldInstances(@Handle long h) {
    int typeId = handles.typeIdBehind(h);
    return typeId < Kind.Codes.NONE || typeId > Kind.Codes.BYTES;
  }

  boolean HPy_Is(@Nullable Object obj, @Nullable Object other) {
    return (obj == Host.ABSENT || other == Host.ABSENT) ? obj == other : host.isSame(obj, other);
  }
}
