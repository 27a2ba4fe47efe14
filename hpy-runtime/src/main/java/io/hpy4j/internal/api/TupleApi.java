package io.hpy4j.internal.api;

import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.Kind;
import org.jspecify.annotations.Nullable;

/** Tuples. */
final class TupleApi extends ApiFamily {

  TupleApi(Engine engine) {
    super(engine);
  }

  boolean HPyTuple_Check(@Nullable Object h) {
    return is(h, Kind.TUPLE);
  }

  Object HPyTuple_FromArray(@Address long items, long count) {
    return host.newTuple(reader.objects(items, count, "HPyTuple_FromArray: items"));
  }
}
