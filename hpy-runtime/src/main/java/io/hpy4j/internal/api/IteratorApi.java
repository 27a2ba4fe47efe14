package io.hpy4j.internal.api;

import io.hpy4j.internal.core.Engine;
import org.jspecify.annotations.Nullable;

/** Iteration. */
final class IteratorApi extends ApiFamily {

  IteratorApi(Engine engine) {
    super(engine);
  }

  Object HPy_GetIter(@Nullable Object obj) {
    return host.iterate(obj);
  }

  @Nullable Object HPyIter_Next(@Nullable Object obj) {
    return host.next(obj);
  }

  boolean HPyIter_Check(@Nullable Object obj) {
    return host.isIterator(obj);
  }
}
