package io.hpy4j.internal.api;

import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.core.Integers;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.CMemory;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.jni.Kind;
import org.jspecify.annotations.Nullable;

/** Slices and slicing. */
final class SliceApi extends ApiFamily {

  SliceApi(Engine engine) {
    super(engine);
  }

  Object HPySlice_New(@Nullable Object start, @Nullable Object stop, @Nullable Object step) {
    return host.newSlice(orNone(start), orNone(stop), orNone(step));
  }

  void HPySlice_Unpack(
      @Nullable Object slice, @Address long start, @Address long stop, @Address long step) {
    if (!host.isInstance(slice, Constant.SliceType)) {
      throw reader.invalid(
          "HPySlice_Unpack: slice", "must be a slice, not " + host.typeNameOf(slice));
    }
    // The lowest step is one that can still be negated.
    long stride = Math.max(bound(slice, "step", 1), -Long.MAX_VALUE);
    if (stride == 0) {
      throw host.error(Constant.ValueError, "slice step cannot be zero");
    }
    CMemory.putLong(reader.pointer(step, "HPySlice_Unpack: step"), stride);
    CMemory.putLong(
        reader.pointer(start, "HPySlice_Unpack: start"),
        bound(slice, "start", stride < 0 ? Long.MAX_VALUE : 0));
    CMemory.putLong(
        reader.pointer(stop, "HPySlice_Unpack: stop"),
        bound(slice, "stop", stride < 0 ? Long.MIN_VALUE : Long.MAX_VALUE));
  }

  private long bound(@Nullable Object slice, String name, long whenNone) {
    Object value = host.getAttribute(slice, name);
    if (is(value, Kind.NONE)) {
      return whenNone;
    }
    if (!integers.isInt(value)
        && host.findAttribute(host.typeOf(value), "__index__") == Host.ABSENT) {
      throw host.error(
          Constant.TypeError, "slice indices must be integers or None or have an __index__ method");
    }
    return Integers.clamped(integers.indexOf(value));
  }

  @Nullable Object HPy_GetSlice(@Nullable Object obj, long start, long end) {
    return host.getItem(obj, range(obj, start, end, "is unsliceable"));
  }

  void HPy_SetSlice(@Nullable Object obj, long start, long end, @Nullable Object value) {
    if (value == Host.ABSENT) {
      HPy_DelSlice(obj, start, end);
    } else {
      host.setItem(obj, range(obj, start, end, "doesn't support slice assignment"), value);
    }
  }

  void HPy_DelSlice(@Nullable Object obj, long start, long end) {
    host.deleteItem(obj, range(obj, start, end, "doesn't support slice deletion"));
  }

  private Object range(@Nullable Object obj, long start, long end, String complaint) {
    if (!host.isSliceable(obj)) {
      throw host.error(Constant.TypeError, "'" + host.typeNameOf(obj) + "' object " + complaint);
    }
    return HPySlice_New(host.newInt(start), host.newInt(end), Host.ABSENT);
  }
}
