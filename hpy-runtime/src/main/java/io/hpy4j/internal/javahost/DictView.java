package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.host.Host.ABSENT;
import static io.hpy4j.internal.javahost.Singleton.NOT_IMPLEMENTED;

import io.hpy4j.internal.host.Comparison;
import io.hpy4j.internal.host.TypeSlot;
import io.hpy4j.internal.jni.Kind;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The live keys, values or items of a dict. */
final class DictView extends Instance {
  private final Map<@Nullable Object, @Nullable Object> map;

  DictView(TypeObject type, Map<@Nullable Object, @Nullable Object> map) {
    super(type);
    this.map = map;
  }

  static void define(TypeObject type) {
    TypeBuilder<DictView> builder =
        TypeBuilder.of(type, DictView.class)
            .unary(TypeSlot.LENGTH, view -> (long) view.map.size())
            .unary(TypeSlot.ITERATE, DictView::iterate)
            .unary(TypeSlot.REPR, view -> Recursion.repr(view, "...", view::describe));
    if (!type.is(Types.DICT_VALUES)) {
      builder.binary(TypeSlot.CONTAINS, DictView::holds).compare(DictView::compare).unhashable();
    }
  }

  private IteratorObject iterate() {
    if (type.is(Types.DICT_KEYS)) {
      return Dicts.iterate(IteratorObject.DICT_KEYS, map, Map.Entry::getKey);
    } else if (type.is(Types.DICT_VALUES)) {
      return Dicts.iterate(IteratorObject.DICT_VALUES, map, Map.Entry::getValue);
    }
    return Dicts.iterate(
        IteratorObject.DICT_ITEMS, map, entry -> TupleValue.wrap(entry.getKey(), entry.getValue()));
  }

  private String describe() {
    return type.name() + "(" + Conversions.repr(Iteration.toList(this)) + ")";
  }

  private boolean holds(@Nullable Object item) {
    if (type.is(Types.DICT_KEYS)) {
      return Dicts.find(map, item) != ABSENT;
    } else if (Values.kindOf(item) != Kind.TUPLE || Values.list(item).size() != 2) {
      return false;
    }
    Object value = Dicts.find(map, Values.list(item).get(0));
    return value != ABSENT && Comparisons.areEqual(value, Values.list(item).get(1));
  }

  /** Compares as sets do. */
  private Object compare(@Nullable Object other, Comparison comparison) {
    if (!(other instanceof DictView that) || that.type.is(Types.DICT_VALUES)) {
      return NOT_IMPLEMENTED;
    }
    int order = Integer.compare(map.size(), that.map.size());
    DictView larger = order > 0 ? this : that;
    boolean isNested = Iteration.toList(order > 0 ? that : this).stream().allMatch(larger::holds);
    return isNested ? comparison.holdsFor(order) : comparison == Comparison.NE;
  }
}
