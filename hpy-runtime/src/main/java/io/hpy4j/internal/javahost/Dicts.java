package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.host.Host.ABSENT;
import static io.hpy4j.internal.javahost.Errors.valueError;

import io.hpy4j.Tuple;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.jni.Kind;
import java.util.ArrayList;
import java.util.ConcurrentModificationException;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Python's operations on any map: a {@link Dict}, or one that the user passed. */
final class Dicts {
  private Dicts() {}

  /** Gives {@link Host#ABSENT} for a missing key. */
  static @Nullable Object find(Map<@Nullable Object, @Nullable Object> map, @Nullable Object key) {
    if (map instanceof Dict dict) {
      return dict.find(key);
    }
    if (key instanceof String && map instanceof HashMap) {
      Object value = map.get(key);
      if (value != null) {
        return value;
      }
    }
    Object held = JavaKeys.find(map::containsKey, key);
    return held == ABSENT ? ABSENT : map.get(held);
  }

  static @Nullable Object get(Map<@Nullable Object, @Nullable Object> map, @Nullable Object key) {
    return orKeyError(find(map, key), key);
  }

  static @Nullable Object orKeyError(@Nullable Object value, @Nullable Object key) {
    if (value == ABSENT) {
      throw new Raised(
          new ExceptionObject(ExceptionTypes.of(Constant.KeyError), TupleValue.wrap(key)));
    }
    return value;
  }

  static void put(
      Map<@Nullable Object, @Nullable Object> map, @Nullable Object key, @Nullable Object value) {
    if (map instanceof Dict) {
      map.put(key, value);
      return;
    }
    Object held = JavaKeys.find(map::containsKey, key);
    try {
      map.put(held == ABSENT ? key : held, value);
    } catch (ClassCastException | NullPointerException refusal) {
      // The contract of Map allows these for a key or a value that the map cannot hold.
      throw Errors.unchangeable(map, refusal);
    }
  }

  /** Removes a key and gives its value, or {@link Host#ABSENT}. */
  static @Nullable Object take(Map<@Nullable Object, @Nullable Object> map, @Nullable Object key) {
    if (map instanceof Dict dict) {
      return dict.take(key);
    }
    Object held = JavaKeys.find(map::containsKey, key);
    return held == ABSENT ? ABSENT : map.remove(held);
  }

  static List<@Nullable Object> keys(Map<@Nullable Object, @Nullable Object> map) {
    return map instanceof Dict dict ? dict.keyList() : new ArrayList<>(map.keySet());
  }

  /** A snapshot, which stays valid whatever user code does to the map. */
  static List<Tuple> items(Map<@Nullable Object, @Nullable Object> map) {
    List<Tuple> items = new ArrayList<>(map.size());
    map.forEach((key, value) -> items.add(TupleValue.wrap(key, value)));
    return items;
  }

  static Dict copy(Map<@Nullable Object, @Nullable Object> map) {
    if (map instanceof Dict dict) {
      return dict.copy();
    }
    Dict copy = new Dict();
    copy.putAll(map);
    return copy;
  }

  /** Adds the entries of a mapping, or of an iterable of pairs. */
  static void update(Map<@Nullable Object, @Nullable Object> map, @Nullable Object source) {
    if (Values.kindOf(source) == Kind.DICT) {
      items(Values.map(source)).forEach(item -> put(map, item.get(0), item.get(1)));
      return;
    }
    Object keys = AttributeAccess.find(source, "keys");
    if (keys != ABSENT) {
      for (Object key : Iteration.toList(Calls.with(keys))) {
        put(map, key, Containers.getItem(source, key));
      }
      return;
    }
    int position = 0;
    for (Object element : Iteration.toList(source)) {
      String subject = "dictionary update sequence element #" + position++;
      List<@Nullable Object> pair =
          Iteration.toList(element, "cannot convert " + subject + " to a sequence");
      if (pair.size() != 2) {
        throw valueError(subject + " has length " + pair.size() + "; 2 is required");
      }
      put(map, pair.get(0), pair.get(1));
    }
  }

  static boolean areEqual(
      Map<@Nullable Object, @Nullable Object> left, Map<@Nullable Object, @Nullable Object> right) {
    if (left.size() != right.size()) {
      return false;
    }
    for (Tuple item : items(left)) {
      Object other = find(right, item.get(0));
      if (other == ABSENT || !Comparisons.areEqual(item.get(1), other)) {
        return false;
      }
    }
    return true;
  }

  /** An iterator over one part of each entry, which notices when the map changes. */
  static IteratorObject iterate(
      TypeObject type,
      Map<@Nullable Object, @Nullable Object> map,
      Function<Map.Entry<?, ?>, @Nullable Object> part) {
    int size = map.size();
    Iterator<Map.Entry<@Nullable Object, @Nullable Object>> entries = map.entrySet().iterator();
    IteratorObject iterator =
        new IteratorObject(
            type,
            position -> {
              if (map.size() != size) {
                throw Errors.raise(
                    Constant.RuntimeError, "dictionary changed size during iteration");
              }
              try {
                return entries.hasNext() ? part.apply(entries.next()) : ABSENT;
              } catch (ConcurrentModificationException changed) {
                throw Errors.raise(
                    Constant.RuntimeError, "dictionary keys changed during iteration");
              }
            });
    Class<?> kind = map.getClass();
    iterator.stepsUnnoticed =
        map instanceof Dict || kind == HashMap.class || kind == LinkedHashMap.class;
    return iterator;
  }
}
