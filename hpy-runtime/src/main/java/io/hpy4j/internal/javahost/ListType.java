package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.host.Host.ABSENT;
import static io.hpy4j.internal.javahost.Errors.indexError;
import static io.hpy4j.internal.javahost.Errors.valueError;

import io.hpy4j.Slice;
import io.hpy4j.internal.host.TypeSlot;
import io.hpy4j.internal.jni.Kind;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The type {@code list}. */
final class ListType {
  private ListType() {}

  static void define(TypeObject type) {
    Sequences.define(type, items -> items)
        .allocator()
        .initializer(
            "list(iterable=, /)",
            (items, arguments) -> {
              items.clear();
              extend(items, arguments.get(0, TupleValue.EMPTY));
            })
        .slot(TypeSlot.REPR, (self, arguments, keywords) -> ContainerRepr.of(self))
        .unhashable()
        .unary(TypeSlot.ITERATE, items -> IteratorObject.over(IteratorObject.LIST, items))
        .assign(TypeSlot.ASSIGN_SUBSCRIPT, ListType::assign)
        .inPlace(TypeSlot.IN_PLACE_CONCAT, ListType::extend)
        .inPlace(
            TypeSlot.IN_PLACE_REPEAT,
            (items, count) -> replace(items, 0, items.size(), Sequences.repeat(items, count)))
        .procedure("append(object, /)", (items, arguments) -> items.add(arguments.get(0)))
        .procedure("extend(iterable, /)", (items, arguments) -> extend(items, arguments.get(0)))
        .procedure(
            "insert(index, object, /)",
            (items, arguments) -> insert(items, arguments.size(0, 0), arguments.get(1)))
        .method("pop(index=, /)", (items, arguments) -> pop(type, items, arguments.size(0, -1)))
        .procedure("remove(value, /)", (items, arguments) -> remove(items, arguments.get(0)))
        .procedure("clear()", (items, arguments) -> items.clear())
        .procedure("reverse()", (items, arguments) -> Collections.reverse(items))
        .procedure(
            "sort(*, key=, reverse=)",
            (items, arguments) ->
                Sorting.sort(items, arguments.get(0, null), arguments.size(1, 0) != 0))
        .query("copy", ArrayList::new);
  }

  private static void extend(List<@Nullable Object> items, @Nullable Object iterable) {
    Kind kind = Values.kindOf(iterable);
    if (kind == Kind.LIST || kind == Kind.TUPLE) {
      items.addAll(Iteration.toList(iterable));
    } else {
      Iteration.forEach(iterable, items::add);
    }
  }

  static void insert(List<@Nullable Object> items, long index, @Nullable Object item) {
    items.add(Indices.nearest(index, items.size()), item);
  }

  static @Nullable Object pop(TypeObject type, List<@Nullable Object> items, long index) {
    if (items.isEmpty()) {
      throw indexError("pop from empty " + type.name());
    }
    return items.remove(Indices.within(index, items.size(), "pop index out of range"));
  }

  private static void remove(List<@Nullable Object> items, @Nullable Object item) {
    int position = Sequences.indexOf(items, item, 0, Integer.MAX_VALUE);
    if (position < 0) {
      throw valueError("list.remove(x): x not in list");
    } else if (position < items.size()) {
      items.remove(position);
    }
  }

  private static void assign(
      List<@Nullable Object> items, @Nullable Object key, @Nullable Object value) {
    if (key instanceof Slice slice) {
      SliceRange range = SliceRange.of(slice);
      String refusal =
          range.step() == 1
              ? "can only assign an iterable"
              : "must assign iterable to extended slice";
      assignSlice(
          items, range, value == ABSENT ? null : Iteration.toList(value, refusal), "sequence");
      return;
    }
    int position = Sequences.position(Types.LIST, items, key, " assignment index out of range");
    if (value == ABSENT) {
      items.remove(position);
    } else {
      items.set(position, value);
    }
  }

  /**
   * Replaces the items of a slice.
   *
   * @param values null to delete
   * @param noun what a message calls the values
   */
  static void assignSlice(
      List<@Nullable Object> items, SliceRange slice, @Nullable List<?> values, String noun) {
    SliceRange range = slice.within(items.size());
    int count = range.count();
    if (range.step() == 1) {
      replace(items, range.at(0), range.at(count), values == null ? List.of() : values);
    } else if (values == null) {
      deleteExtended(items, range);
    } else if (values.size() == count) {
      for (int i = 0; i < count; i++) {
        items.set(range.at(i), values.get(i));
      }
    } else {
      throw valueError(
          "attempt to assign %s of size %s to extended slice of size %s"
              .formatted(noun, values.size(), count));
    }
  }

  private static void deleteExtended(List<@Nullable Object> items, SliceRange range) {
    BitSet deleted = new BitSet();
    for (int i = range.count() - 1; i >= 0; i--) {
      deleted.set(range.at(i));
    }
    List<@Nullable Object> kept = new ArrayList<>();
    for (int i = deleted.nextClearBit(0); i < items.size(); i = deleted.nextClearBit(i + 1)) {
      kept.add(items.get(i));
    }
    replace(items, 0, items.size(), kept);
  }

  /** Resizes first, so that a list of fixed size refuses before anything has changed. */
  static void replace(List<@Nullable Object> items, int start, int stop, List<?> values) {
    int shared = Math.min(stop - start, values.size());
    if (shared < values.size()) {
      items.addAll(stop, values.subList(shared, values.size()));
    } else if (start + shared < stop) {
      items.subList(start + shared, stop).clear();
    }
    for (int i = 0; i < shared; i++) {
      items.set(start + i, values.get(i));
    }
  }
}
