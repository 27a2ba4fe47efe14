package io.hpy4j.internal.api;

import io.hpy4j.internal.core.Engine;
import org.jspecify.annotations.Nullable;

/** Lengths and items. */
final class ItemApi extends ApiFamily {

  ItemApi(Engine engine) {
    super(engine);
  }

  long HPy_Length(@Nullable Object h) {
    return host.length(h);
  }

  boolean HPy_Contains(@Nullable Object container, @Nullable Object key) {
    return host.contains(container, key);
  }

  @Nullable Object HPy_GetItem(@Nullable Object obj, @Nullable Object key) {
    return host.getItem(obj, key);
  }

  @Nullable Object HPy_GetItem_i(@Nullable Object obj, long index) {
    return host.getItem(obj, host.newInt(index));
  }

  @Nullable Object HPy_GetItem_s(@Nullable Object obj, String key) {
    return host.getItem(obj, host.newStr(key));
  }

  void HPy_SetItem(@Nullable Object obj, @Nullable Object key, @Nullable Object value) {
    host.setItem(obj, key, value);
  }

  void HPy_SetItem_i(@Nullable Object obj, long index, @Nullable Object value) {
    host.setItem(obj, host.newInt(index), value);
  }

  void HPy_SetItem_s(@Nullable Object obj, String key, @Nullable Object value) {
    host.setItem(obj, host.newStr(key), value);
  }

  void HPy_DelItem(@Nullable Object obj, @Nullable Object key) {
    host.deleteItem(obj, key);
  }

  void HPy_DelItem_i(@Nullable Object obj, long index) {
    host.deleteItem(obj, host.newInt(index));
  }

  void HPy_DelItem_s(@Nullable Object obj, String key) {
    host.deleteItem(obj, host.newStr(key));
  }
}
