package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.host.Host.ABSENT;
import static io.hpy4j.internal.javahost.Errors.typeError;
import static io.hpy4j.internal.javahost.Errors.valueError;
import static io.hpy4j.internal.javahost.Values.typeOf;

import io.hpy4j.internal.host.BinaryOperator;
import io.hpy4j.internal.host.Comparison;
import io.hpy4j.internal.host.HostFunction;
import io.hpy4j.internal.host.TypeSlot;
import io.hpy4j.internal.jni.Kind;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The built-in functions that consume or adapt an iterable. */
final class Iterables {
  private Iterables() {}

  private static IteratorObject iterator(IteratorObject.Source source) {
    return new IteratorObject(IteratorObject.SEQUENCE, source);
  }

  static boolean anyHasTruth(@Nullable Object iterable, boolean truth) {
    return firstMatch(Iteration.iterate(iterable), item -> Conversions.isTrue(item) == truth)
        != ABSENT;
  }

  private static @Nullable Object firstMatch(Object iterator, Predicate<@Nullable Object> test) {
    Object item = Iteration.next(iterator);
    while (item != ABSENT && !test.test(item)) {
      item = Iteration.next(iterator);
    }
    return item;
  }

  static Object filter(@Nullable Object function, @Nullable Object iterable) {
    Object source = Iteration.iterate(iterable);
    return iterator(
        position ->
            firstMatch(
                source,
                item -> Conversions.isTrue(function == null ? item : Calls.with(function, item))));
  }

  static Object enumerate(@Nullable Object iterable, Number start) {
    Object source = Iteration.iterate(iterable);
    return iterator(
        position -> {
          Object item = Iteration.next(source);
          return item == ABSENT
              ? ABSENT
              : TupleValue.wrap(Ints.apply(BinaryOperator.ADD, start, position), item);
        });
  }

  static IteratorObject zip(List<?> iterables) {
    List<Object> sources = iterables.stream().map(Iteration::iterate).toList();
    return iterator(
        position -> {
          Object[] row = new Object[sources.size()];
          for (int i = 0; i < row.length; i++) {
            row[i] = Iteration.next(sources.get(i));
            if (row[i] == ABSENT) {
              return ABSENT;
            }
          }
          return row.length == 0 ? ABSENT : new TupleValue(row);
        });
  }

  /** The arguments are a function and its iterables. */
  static Object map(List<?> arguments) {
    if (arguments.size() < 2) {
      throw typeError("map() must have at least two arguments.");
    }
    IteratorObject rows = zip(arguments.subList(1, arguments.size()));
    return iterator(
        position ->
            rows.advance() instanceof TupleValue row
                ? Calls.with(arguments.get(0), row.items)
                : ABSENT);
  }

  static Object until(@Nullable Object function, @Nullable Object sentinel) {
    if (!Calls.isCallable(function)) {
      throw typeError("iter(v, w): v must be callable");
    }
    return iterator(
        position -> {
          Object item = Calls.with(function);
          return Comparisons.areEqual(sentinel, item) ? ABSENT : item;
        });
  }

  static @Nullable Object reversed(@Nullable Object sequence) {
    Object custom = Calls.special(sequence, "__reversed__");
    if (custom != ABSENT) {
      return custom;
    }
    TypeObject type = typeOf(sequence);
    if (type.kind == Kind.LIST || type.kind == Kind.DICT || sequence instanceof DictView) {
      List<@Nullable Object> items = Iteration.toList(sequence);
      Collections.reverse(items);
      return IteratorObject.over(IteratorObject.SEQUENCE, items);
    }
    HostFunction item = type.slot(type.has(TypeSlot.ITEM) ? TypeSlot.ITEM : TypeSlot.SUBSCRIPT);
    if (type.has(TypeSlot.ITEM)
        && type.has(TypeSlot.MAPPING_LENGTH)
        && !type.has(TypeSlot.LENGTH)) {
      throw typeError(type.fullName + " is not a sequence");
    } else if (item == null || !(type.has(TypeSlot.ITEM) || type.has(TypeSlot.LENGTH))) {
      throw typeError("'" + type.fullName + "' object is not reversible");
    }
    long length = Containers.length(sequence);
    return iterator(
        position -> position < length ? Calls.slot(item, sequence, length - 1 - position) : ABSENT);
  }

  static List<@Nullable Object> sorted(
      @Nullable Object iterable, @Nullable Object key, boolean reverse) {
    List<@Nullable Object> items = Iteration.toList(iterable);
    Sorting.sort(items, key, reverse);
    return items;
  }

  static @Nullable Object sum(@Nullable Object iterable, @Nullable Object start) {
    Object source = Iteration.iterate(iterable);
    if (Values.isStr(start)) {
      throw typeError("sum() can't sum strings [use ''.join(seq) instead]");
    } else if (BytesType.isBytesOrArray(start)) {
      throw typeError(
          "sum() can't sum " + typeOf(start).builtinBase().name() + " [use b''.join(seq) instead]");
    }
    Object total = start;
    for (Object item = Iteration.next(source); item != ABSENT; item = Iteration.next(source)) {
      total = Operators.binary(BinaryOperator.ADD, total, item);
    }
    return total;
  }

  /** {@code min} or {@code max}, whose options are the key and the default. */
  static @Nullable Object extreme(
      String name, Comparison better, List<?> arguments, Arguments options) {
    if (arguments.isEmpty()) {
      throw typeError(name + " expected at least 1 argument, got 0");
    } else if (arguments.size() > 1 && options.has(1)) {
      throw typeError(
          "Cannot specify a default for " + name + "() with multiple positional arguments");
    }
    Object source = Iteration.iterate(arguments.size() == 1 ? arguments.get(0) : arguments);
    Object best = options.get(1);
    Object bestKey = ABSENT;
    for (Object item = Iteration.next(source); item != ABSENT; item = Iteration.next(source)) {
      Object key = options.hasValue(0) ? Calls.with(options.get(0), item) : item;
      if (bestKey == ABSENT || Comparisons.holds(better, key, bestKey)) {
        best = item;
        bestKey = key;
      }
    }
    if (best == ABSENT) {
      throw valueError(name + "() arg is an empty sequence");
    }
    return best;
  }
}
