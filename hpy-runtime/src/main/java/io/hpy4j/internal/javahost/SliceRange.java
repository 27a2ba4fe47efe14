package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.javahost.Errors.valueError;

import io.hpy4j.Slice;

/** The indices that a slice selects from a sequence. */
record SliceRange(long start, long stop, long step) {
  /** Reads the slice's parts. That may run user code, so it comes before asking for a length. */
  static SliceRange of(Slice slice) {
    long step = Math.max(Indices.bound(slice.step(), 1), -Long.MAX_VALUE);
    if (step == 0) {
      throw valueError("slice step cannot be zero");
    }
    return new SliceRange(
        Indices.bound(slice.start(), step < 0 ? Long.MAX_VALUE : 0),
        Indices.bound(slice.stop(), step < 0 ? Long.MIN_VALUE : Long.MAX_VALUE),
        step);
  }

  SliceRange within(long length) {
    return new SliceRange(adjust(start, length), adjust(stop, length), step);
  }

  private long adjust(long index, long length) {
    long lowest = step < 0 ? -1 : 0;
    return index < 0 ? Math.max(index + length, lowest) : Math.min(index, length + lowest);
  }

  /** Only for the result of {@link #within}, as is {@link #at}. */
  int count() {
    long span = step < 0 ? start - stop : stop - start;
    return span <= 0 ? 0 : (int) ((span - 1) / Math.abs(step) + 1);
  }

  int at(int position) {
    return (int) (start + position * step);
  }
}
