package io.hpy4j.internal.api;

import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.jni.Kind;
import org.jspecify.annotations.Nullable;

/** Dicts. */
final class DictApi extends ApiFamily {

  DictApi(Engine engine) {
    super(engine);
  }

  boolean HPyDict_Check(@Nullable Object h) {
    return is(h, Kind.DICT);
  }

  Object HPyDict_New() {
    return host.newDict();
  }

  Object HPyDict_Keys(@Nullable Object h) {
    return host.dictKeys(reader.ofKind(h, Kind.DICT, "HPyDict_Keys: h"));
  }

  Object HPyDict_Copy(@Nullable Object h) {
    return host.dictCopy(reader.ofKind(h, Kind.DICT, "HPyDict_Copy: h"));
  }
}
