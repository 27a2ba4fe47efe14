package io.hpy4j.internal.api;

import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.jni.Handle;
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
    handles.close(h);
  }

  boolean HPy_Is(@Nullable Object obj, @Nullable Object other) {
    return (obj == Host.ABSENT || other == Host.ABSENT) ? obj == other : host.isSame(obj, other);
  }
}
