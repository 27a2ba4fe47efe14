package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.host.Host.ABSENT;
import static io.hpy4j.internal.javahost.Errors.indexError;
import static io.hpy4j.internal.javahost.Errors.overflowError;
import static io.hpy4j.internal.javahost.Errors.typeError;
import static io.hpy4j.internal.javahost.Errors.valueError;
import static io.hpy4j.internal.javahost.Singleton.NOT_IMPLEMENTED;
import static io.hpy4j.internal.javahost.Values.typeNameOf;

import io.hpy4j.Slice;
import io.hpy4j.Tuple;
import io.hpy4j.internal.host.BinaryOperator;
import io.hpy4j.internal.host.TypeSlot;
import org.jspecify.annotations.Nullable;

/** The type {@code range}, for bounds that fit a long. */
final class Range extends Instance {
  private final long start;
  private final long stop;
  private final long step;

  private Range(long start, long stop, long step) {
    super(Types.RANGE);
    if (step == 0) {
      throw valueError("range() arg 3 must not be zero");
    }
    this.start = start;
    this.stop = stop;
    this.step = step;
  }

  static void define(TypeObject type) {
    TypeBuilder.of(type, Range.class)
        .constructor(
            "range(start, stop=, step=, /)",
            (subtype, arguments) ->
                arguments.has(1)
                    ? new Range(arguments.size(0, 0), arguments.size(1, 0), arguments.size(2, 1))
                    : new Range(0, arguments.size(0, 0), 1))
        .unary(TypeSlot.REPR, Range::describe)
        .unary(TypeSlot.HASH, range -> Hashes.hash(range.essence()))
        .compare(
            (range, other, comparison) ->
                other instanceof Range that
                    ? Comparisons.ofEquality(comparison, range.essence().equals(that.essence()))
                    : NOT_IMPLEMENTED)
        .unary(TypeSlot.LENGTH, Range::count)
        .binary(TypeSlot.SUBSCRIPT, Range::subscript)
        .binary(TypeSlot.CONTAINS, Range::holds)
        .unary(TypeSlot.ITERATE, Range::iterate)
        .getter("start", range -> range.start)
        .getter("stop", range -> range.stop)
        .getter("step", range -> range.step);
  }

  private long count() {
    if (step > 0 ? start >= stop : start <= stop) {
      return 0;
    }
    long span = step > 0 ? stop - start : start - stop;
    long count = Long.divideUnsigned(span - 1, step > 0 ? step : -step) + 1;
    if (count <= 0) {
      throw overflowError("Python int too large to convert to C ssize_t");
    }
    return count;
  }

  private long at(long position) {
    return start + position * step;
  }

  /** What decides which numbers it holds. */
  private Tuple essence() {
    long count = count();
    return TupleValue.wrap(count, count > 0 ? start : null, count > 1 ? step : null);
  }

  private String describe() {
    return "range(" + start + ", " + stop + (step == 1 ? "" : ", " + step) + ")";
  }

  private IteratorObject iterate() {
    long count = count();
    return new IteratorObject(
        IteratorObject.RANGE, position -> position < count ? at(position) : ABSENT);
  }

  private Object subscript(@Nullable Object key) {
    if (key instanceof Slice slice) {
      SliceRange range = SliceRange.of(slice).within(count());
      long newStep = Indices.size(Ints.apply(BinaryOperator.MULTIPLY, step, range.step()));
      return new Range(at(range.start()), at(range.stop()), newStep);
    } else if (!Indices.isIndex(key)) {
      throw typeError("range indices must be integers or slices, not " + typeNameOf(key));
    }
    long index = Indices.clamped(key);
    long position = index < 0 ? index + count() : index;
    if (position < 0 || position >= count()) {
      throw indexError("range object index out of range");
    }
    return at(position);
  }

  private boolean holds(@Nullable Object item) {
    if (!Values.isInt(item)) {
      return Iteration.yields(iterate(), item);
    }
    return Values.integer(item) instanceof Long value
        && (step > 0 ? start <= value && value < stop : stop < value && value <= start)
        && Math.floorMod(value, step) == Math.floorMod(start, step);
  }
}
