package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.host.Host.ABSENT;
import static io.hpy4j.internal.javahost.Errors.typeError;
import static io.hpy4j.internal.javahost.Singleton.NOT_IMPLEMENTED;

import io.hpy4j.Tuple;
import io.hpy4j.internal.host.TypeSlot;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.jni.Kind;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The type {@code dict}. */
final class DictType {
  private DictType() {}

  static void define(TypeObject type) {
    new TypeBuilder<>(type, Values::map)
        .allocator()
        .slot(
            TypeSlot.INIT, (self, arguments, keywords) -> update("dict", self, arguments, keywords))
        .slot(TypeSlot.REPR, (self, arguments, keywords) -> ContainerRepr.of(self))
        .unhashable()
        .compare(
            (map, other, comparison) ->
                isDict(other) && Comparisons.isEquality(comparison)
                    ? Comparisons.ofEquality(comparison, Dicts.areEqual(map, Values.map(other)))
                    : NOT_IMPLEMENTED)
        .unary(TypeSlot.MAPPING_LENGTH, map -> (long) map.size())
        .slot(TypeSlot.SUBSCRIPT, (self, arguments, keywords) -> subscript(self, arguments[0]))
        .assign(TypeSlot.ASSIGN_SUBSCRIPT, DictType::assign)
        .binary(TypeSlot.CONTAINS, (map, key) -> Dicts.find(map, key) != ABSENT)
        .unary(
            TypeSlot.ITERATE,
            map -> Dicts.iterate(IteratorObject.DICT_KEYS, map, Map.Entry::getKey))
        .slot(TypeSlot.OR, (left, arguments, keywords) -> union(left, arguments[0]))
        .inPlace(TypeSlot.IN_PLACE_OR, Dicts::update)
        .query("keys", map -> new DictView(Types.DICT_KEYS, map))
        .query("values", map -> new DictView(Types.DICT_VALUES, map))
        .query("items", map -> new DictView(Types.DICT_ITEMS, map))
        .query("copy", Dicts::copy)
        .query("popitem", DictType::popItem)
        .procedure("clear()", (map, arguments) -> map.clear())
        .method("get(key, default=, /)", DictType::get)
        .method("setdefault(key, default=, /)", DictType::setDefault)
        .method("pop(key, default=, /)", DictType::pop)
        .variadic(
            "update", (self, arguments, keywords) -> update("update", self, arguments, keywords))
        .classMethod("fromkeys(iterable, value=, /)", DictType::fromKeys);
  }

  private static boolean isDict(@Nullable Object object) {
    return Values.kindOf(object) == Kind.DICT;
  }

  private static @Nullable Object subscript(@Nullable Object self, @Nullable Object key) {
    Object value = Dicts.find(Values.map(self), key);
    if (value == ABSENT && self instanceof Derived) {
      value = Calls.special(self, "__missing__", key);
    }
    return Dicts.orKeyError(value, key);
  }

  private static void assign(
      Map<@Nullable Object, @Nullable Object> map, @Nullable Object key, @Nullable Object value) {
    if (value == ABSENT) {
      Dicts.orKeyError(Dicts.take(map, key), key);
    } else {
      Dicts.put(map, key, value);
    }
  }

  private static Object union(@Nullable Object left, @Nullable Object right) {
    if (!isDict(left) || !isDict(right)) {
      return NOT_IMPLEMENTED;
    }
    Dict union = Dicts.copy(Values.map(left));
    Dicts.update(union, right);
    return union;
  }

  private static @Nullable Object update(
      String name, @Nullable Object self, @Nullable Object[] arguments, String[] keywords) {
    int given = arguments.length - keywords.length;
    if (given > 1) {
      throw typeError(name + " expected at most 1 argument, got " + given);
    }
    Map<@Nullable Object, @Nullable Object> map = Values.map(self);
    if (given == 1) {
      Dicts.update(map, arguments[0]);
    }
    Calls.keywordMap(arguments, keywords).forEach((key, value) -> Dicts.put(map, key, value));
    return null;
  }

  private static @Nullable Object get(
      Map<@Nullable Object, @Nullable Object> map, Arguments arguments) {
    Object value = Dicts.find(map, arguments.get(0));
    return value == ABSENT ? arguments.get(1, null) : value;
  }

  private static @Nullable Object setDefault(
      Map<@Nullable Object, @Nullable Object> map, Arguments arguments) {
    Object value = Dicts.find(map, arguments.get(0));
    if (value == ABSENT) {
      value = arguments.get(1, null);
      Dicts.put(map, arguments.get(0), value);
    }
    return value;
  }

  private static @Nullable Object pop(
      Map<@Nullable Object, @Nullable Object> map, Arguments arguments) {
    Object value = map.isEmpty() ? ABSENT : Dicts.take(map, arguments.get(0));
    return Dicts.orKeyError(value == ABSENT ? arguments.get(1) : value, arguments.get(0));
  }

  private static Tuple popItem(Map<@Nullable Object, @Nullable Object> map) {
    if (map.isEmpty()) {
      throw Errors.raise(Constant.KeyError, "popitem(): dictionary is empty");
    } else if (map instanceof Dict dict) {
      return dict.takeLast();
    }
    Object key = Dicts.keys(map).get(map.size() - 1);
    return TupleValue.wrap(key, map.remove(key));
  }

  private static @Nullable Object fromKeys(TypeObject type, Arguments arguments) {
    Object dict = Calls.with(type);
    Iteration.forEach(
        arguments.get(0), key -> Containers.setItem(dict, key, arguments.get(1, null)));
    return dict;
  }
}
