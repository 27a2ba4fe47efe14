package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.javahost.Errors.indexError;
import static io.hpy4j.internal.javahost.Errors.typeError;
import static io.hpy4j.internal.javahost.Errors.valueError;
import static io.hpy4j.internal.javahost.Singleton.NOT_IMPLEMENTED;
import static io.hpy4j.internal.javahost.Values.typeNameOf;

import io.hpy4j.Slice;
import io.hpy4j.internal.host.Comparison;
import io.hpy4j.internal.host.TypeSlot;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.jni.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What lists and tuples have in common. Any step may run user code that changes a list. */
final class Sequences {
  private Sequences() {}

  /** Adds the slots and methods that only read. */
  static TypeBuilder<List<@Nullable Object>> define(
      TypeObject type, Function<List<@Nullable Object>, Object> wrap) {
    return new TypeBuilder<>(type, Values::list)
        .length(items -> (long) items.size())
        .binary(
            TypeSlot.SUBSCRIPT,
            (items, key) ->
                key instanceof Slice slice
                    ? wrap.apply(slice(items, slice))
                    : items.get(position(type, items, key, " index out of range")))
        .binary(TypeSlot.CONTAINS, (items, item) -> indexOf(items, item, 0, Integer.MAX_VALUE) >= 0)
        .binary(TypeSlot.CONCAT, (items, other) -> wrap.apply(concat(type, items, other)))
        .binary(TypeSlot.REPEAT, (items, count) -> wrap.apply(repeat(items, count)))
        .compare(
            (items, other, comparison) ->
                Values.kindOf(other) == type.kind
                    ? compare(comparison, items, Values.list(other), type.kind == Kind.LIST)
                    : NOT_IMPLEMENTED)
        .method("count(value, /)", (items, arguments) -> count(items, arguments.get(0)))
        .method(
            "index(value, start=, stop=, /)", (items, arguments) -> index(type, items, arguments));
  }

  /** The position that a key names. The complaint follows the type's name. */
  static int position(TypeObject type, List<?> items, @Nullable Object key, String complaint) {
    if (!Indices.isIndex(key)) {
      throw typeError(type.name() + " indices must be integers or slices, not " + typeNameOf(key));
    }
    long index = Indices.exact(key, Constant.IndexError);
    long actual = index < 0 ? index + items.size() : index;
    if (actual < 0 || actual >= items.size()) {
      throw indexError(type.name() + complaint);
    }
    return (int) actual;
  }

  static List<@Nullable Object> slice(List<?> items, Slice slice) {
    SliceRange range = SliceRange.of(slice).within(items.size());
    int count = range.count();
    List<@Nullable Object> selected = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      selected.add(items.get(range.at(i)));
    }
    return selected;
  }

  private static List<@Nullable Object> concat(
      TypeObject type, List<?> items, @Nullable Object other) {
    if (Values.kindOf(other) != type.kind) {
      throw typeError(
          "can only concatenate %s (not \"%s\") to %s"
              .formatted(type.name(), typeNameOf(other), type.name()));
    }
    List<@Nullable Object> joined = new ArrayList<>(items);
    joined.addAll(Values.list(other));
    return joined;
  }

  static List<@Nullable Object> repeat(List<?> items, @Nullable Object count) {
    int times = Indices.repetitions(items.size(), count, null);
    List<@Nullable Object> repeated = new ArrayList<>(times * items.size());
    for (int i = 0; i < times; i++) {
      repeated.addAll(items);
    }
    return repeated;
  }

  /** Unlike tuples, lists of different lengths are unequal without a look at their items. */
  static @Nullable Object compare(
      Comparison comparison, List<?> left, List<?> right, boolean isList) {
    if (isList && Comparisons.isEquality(comparison) && left.size() != right.size()) {
      return comparison == Comparison.NE;
    }
    for (int i = 0; i < left.size() && i < right.size(); i++) {
      Object first = left.get(i);
      Object second = right.get(i);
      if (!Comparisons.areEqual(first, second)) {
        return Comparisons.isEquality(comparison)
            ? (Object) (comparison == Comparison.NE)
            : Comparisons.compare(comparison, first, second);
      }
    }
    return comparison.holdsFor(Integer.compare(left.size(), right.size()));
  }

  /** Gives -1 if no item equals the one that is sought. */
  static int indexOf(List<?> items, @Nullable Object sought, int start, int stop) {
    for (int i = start; i < stop && i < items.size(); i++) {
      if (Comparisons.areEqual(items.get(i), sought)) {
        return i;
      }
    }
    return -1;
  }

  private static long count(List<?> items, @Nullable Object sought) {
    long count = 0;
    for (int i = 0; i < items.size(); i++) {
      count += Comparisons.areEqual(items.get(i), sought) ? 1 : 0;
    }
    return count;
  }

  private static long index(TypeObject type, List<?> items, Arguments arguments) {
    int start = searchBound(arguments.get(1, 0L), items);
    int found =
        indexOf(
            items, arguments.get(0), start, searchBound(arguments.get(2, Long.MAX_VALUE), items));
    if (found < 0) {
      throw valueError(
          type.kind == Kind.LIST
              ? Conversions.repr(arguments.get(0)) + " is not in list"
              : "tuple.index(x): x not in tuple");
    }
    return found;
  }

  private static int searchBound(@Nullable Object bound, List<?> items) {
    if (!Indices.isIndex(bound)) {
      throw typeError("slice indices must be integers or have an __index__ method");
    }
    return Indices.nearest(Indices.clamped(bound), items.size());
  }
}
