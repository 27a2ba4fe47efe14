package io.hpy4j.internal.api;

import io.hpy4j.Slice;
import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.handles.Integers;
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
    Slice parts = host.sliceParts(slice);
    // The lowest step is one that can still be negated.
    long stride = Math.max(bound(parts.step(), 1), -Long.MAX_VALUE);
    if (stride == 0) {
      throw host.error(Constant.ValueError, "slice step cannot be zero");
    }
    CMemory.putLong(reader.pointer(step, "HPySlice_Unpack: step"), stride);
    CMemory.putLong(
        reader.pointer(start, "HPySlice_Unpack: start"),
        bound(parts.start(), stride < 0 ? Long.MAX_VALUE : 0));
    CMemory.putLong(
        reader.pointer(stop, "HPySlice_Unpack: stop"),
        bound(parts.stop(), stride < 0 ? Long.MIN_VALUE : Long.MAX_VALUE));
  }

  private long bound(@Nullable Object value, long whenNone) {
    if (is(value, Kind.NONE)) {
      return whenNone;
    }
    if (!integers.isInt(value) && !typeHas(value, "__index__")) {
      throw host.error(
          Constant.TypeError, "slice indices must be integers or None or have an __index__ method");
    }
    return Integers.clamped(integers.indexOf(value));
  }

  @Nullable Object HPy_GetSlice(@Nullable Object obj, long start, long end) {
    require(host.isSliceable(obj), obj, "is unsliceable");
    return host.getItem(obj, range(start, end));
  }

  void HPy_SetSlice(@Nullable Object obj, long start, long end, @Nullable Object value) {
    require(hasChangeableSlices(obj), obj, "doesn't support slice assignment");
    if (value == Host.ABSENT) {
      host.deleteItem(obj, range(start, end));
    } else {
      host.setItem(obj, range(start, end), value);
    }
  }

  void HPy_DelSlice(@Nullable Object obj, long start, long end) {
    require(hasChangeableSlices(obj), obj, "doesn't support slice deletion");
    host.deleteItem(obj, range(start, end));
  }

  private boolean hasChangeableSlices(@Nullable Object obj) {
    // A type need not give slices in order to take them.
    boolean takesOnlyIndices = !host.isSliceable(obj) && typeHas(obj, "__getitem__");
    return !takesOnlyIndices && (typeHas(obj, "__setitem__") || typeHas(obj, "__delitem__"));
  }

  private boolean typeHas(@Nullable Object obj, String method) {
    return host.findAttribute(host.typeOf(obj), method) != Host.ABSENT;
  }

  private void require(boolean isSupported, @Nullable Object obj, String complaint) {
    if (!isSupported) {
      throw host.error(Constant.TypeError, "'" + host.typeNameOf(obj) + "' object " + complaint);
    }
  }

  private Object range(long start, long end) {
    return HPySlice_New(host.newInt(start), host.newInt(end), Host.ABSENT);
  }
}
