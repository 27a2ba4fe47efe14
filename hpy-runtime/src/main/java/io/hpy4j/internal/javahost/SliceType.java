package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.javahost.Errors.valueError;
import static io.hpy4j.internal.javahost.Singleton.NOT_IMPLEMENTED;

import io.hpy4j.Slice;
import io.hpy4j.Tuple;
import io.hpy4j.internal.host.TypeSlot;

/** The type {@code slice}. */
final class SliceType {
  private SliceType() {}

  static void define(TypeObject type) {
    TypeBuilder.of(type, Slice.class)
        .constructor(
            "slice(start, stop=, step=, /)",
            (subtype, arguments) ->
                arguments.has(1)
                    ? new Slice(arguments.get(0), arguments.get(1), arguments.get(2, null))
                    : new Slice(null, arguments.get(0), null))
        .unary(TypeSlot.REPR, slice -> "slice" + Conversions.repr(parts(slice)))
        .compare(
            (slice, other, comparison) ->
                other instanceof Slice that
                    ? Comparisons.compare(comparison, parts(slice), parts(that))
                    : NOT_IMPLEMENTED)
        .unhashable()
        .getter("start", Slice::start)
        .getter("stop", Slice::stop)
        .getter("step", Slice::step)
        .method("indices(length, /)", (slice, arguments) -> indices(slice, arguments.size(0, 0)));
  }

  private static Tuple parts(Slice slice) {
    return TupleValue.wrap(slice.start(), slice.stop(), slice.step());
  }

  private static Tuple indices(Slice slice, long length) {
    if (length < 0) {
      throw valueError("length should not be negative");
    }
    SliceRange range = SliceRange.of(slice).within(length);
    Object step = slice.step() == null ? (Object) 1L : Conversions.index(slice.step());
    return TupleValue.wrap(range.start(), range.stop(), step);
  }
}
