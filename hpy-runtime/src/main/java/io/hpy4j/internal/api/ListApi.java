package io.hpy4j.internal.api;

import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.jni.Kind;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Lists. */
final class ListApi extends ApiFamily {

  ListApi(Engine engine) {
    super(engine);
  }

  boolean HPyList_Check(@Nullable Object h) {
    return is(h, Kind.LIST);
  }

  Object HPyList_New(long length) {
    @Nullable Object[] items = new Object[reader.size(length, "HPyList_New: len")];
    Arrays.fill(items, host.constant(Constant.None));
    return host.newList(items);
  }

  void HPyList_Append(@Nullable Object list, @Nullable Object item) {
    host.listAppend(reader.ofKind(list, Kind.LIST, "HPyList_Append: h_list"), item);
  }

  void HPyList_Insert(@Nullable Object list, long index, @Nullable Object item) {
    host.listInsert(reader.ofKind(list, Kind.LIST, "HPyList_Insert: h_list"), index, item);
  }
}
