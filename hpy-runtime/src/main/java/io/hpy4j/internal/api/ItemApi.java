package io.hpy4j.internal.api;

import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.host.DirectAccess;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.jni.Kind;
import io.hpy4j.internal.jni.RuntimeState;
import org.jspecify.annotations.Nullable;

/** Lengths and items. */
final class ItemApi extends ApiFamily {

  private final RuntimeState state;
  private final @Nullable DirectAccess access;

  ItemApi(Engine engine) {
    super(engine);
    state = engine.state();
    access = host.directAccess();
  }

  // C's snapshots stay valid unless user code may run, or a container in one may change.

  long HPy_Length(@Nullable Object h) {
    int length = access == null || h == null ? -1 : access.lengthOf(h);
    if (length >= 0) {
      return length;
    }
    if (host.typeIdOf(h) != Kind.Codes.STR) {
      state.advanceEpoch();
    }
    return host.length(h);
  }

  private @Nullable Object lookUp(@Nullable Object container, @Nullable Object key) {
    return access == null ? DirectAccess.UNSURE : access.lookUp(container, key);
  }

  boolean HPy_Contains(@Nullable Object container, @Nullable Object key) {
    Object value =
        host.typeIdOf(container) == Kind.Codes.DICT ? lookUp(container, key) : DirectAccess.UNSURE;
    if (value != DirectAccess.UNSURE) {
      return value != Host.ABSENT;
    }
    state.advanceEpoch();
    return host.contains(container, key);
  }

  @Nullable Object HPy_GetItem(@Nullable Object obj, @Nullable Object key) {
    Object item = lookUp(obj, key);
    if (item == DirectAccess.UNSURE) {
      state.advanceEpoch();
      return host.getItem(obj, key);
    } else if (item == Host.ABSENT) {
      error.setLazily(constant(Constant.KeyError), key);
    }
    return item;
  }

  @Nullable Object HPy_GetItem_i(@Nullable Object obj, long index) {
    return HPy_GetItem(obj, host.newInt(index));
  }

  @Nullable Object HPy_GetItem_s(@Nullable Object obj, String key) {
    return HPy_GetItem(obj, host.newStr(key));
  }

  void HPy_SetItem(@Nullable Object obj, @Nullable Object key, @Nullable Object value) {
    if (access == null || !access.tryChange(obj, key, value)) {
      state.advanceEpoch();
      host.setItem(obj, key, value);
    }
  }

  void HPy_SetItem_i(@Nullable Object obj, long index, @Nullable Object value) {
    host.setItem(obj, host.newInt(index), value);
  }

  void HPy_SetItem_s(@Nullable Object obj, String key, @Nullable Object value) {
    host.setItem(obj, host.newStr(key), value);
  }

  void HPy_DelItem(@Nullable Object obj, @Nullable Object key) {
    if (access == null || !access.tryChange(obj, key, Host.ABSENT)) {
      state.advanceEpoch();
      host.deleteItem(obj, key);
    }
  }

  void HPy_DelItem_i(@Nullable Object obj, long index) {
    host.deleteItem(obj, host.newInt(index));
  }

  void HPy_DelItem_s(@Nullable Object obj, String key) {
    host.deleteItem(obj, host.newStr(key));
  }
}
