package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.host.Host.ABSENT;
import static io.hpy4j.internal.javahost.Errors.typeError;
import static io.hpy4j.internal.javahost.Values.typeNameOf;
import static io.hpy4j.internal.javahost.Values.typeOf;

import io.hpy4j.HPyException;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.host.HostFunction;
import io.hpy4j.internal.host.TypeSlot;
import io.hpy4j.internal.jni.Constant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Dispatches {@code iter} and {@code next}. */
final class Iteration {
  private Iteration() {}

  static boolean isIterable(@Nullable Object object) {
    TypeObject type = typeOf(object);
    return type.has(TypeSlot.ITERATE) || type.has(TypeSlot.ITEM);
  }

  static boolean isIterator(@Nullable Object object) {
    return object instanceof IteratorObject || typeOf(object).has(TypeSlot.NEXT);
  }

  static Object iterate(@Nullable Object iterable) {
    TypeObject type = typeOf(iterable);
    HostFunction slot = type.slot(TypeSlot.ITERATE);
    if (slot != null) {
      Object iterator = Calls.slot(slot, iterable);
      if (iterator == null || !isIterator(iterator)) {
        throw typeError("iter() returned non-iterator of type '" + typeNameOf(iterator) + "'");
      }
      return iterator;
    }
    HostFunction item = type.slot(TypeSlot.ITEM);
    if (item == null) {
      throw typeError("'" + type.fullName + "' object is not iterable");
    }
    return new IteratorObject(IteratorObject.SEQUENCE, index -> itemOrEnd(item, iterable, index));
  }

  private static @Nullable Object itemOrEnd(
      HostFunction slot, @Nullable Object sequence, long index) {
    try {
      return Calls.slot(slot, sequence, index);
    } catch (HPyException error) {
      if (!Errors.matches(error, Constant.IndexError)) {
        Errors.rethrowUnless(error, Constant.StopIteration);
      }
      return ABSENT;
    }
  }

  /** Gives {@link Host#ABSENT} at the end. */
  static @Nullable Object next(@Nullable Object iterator) {
    if (iterator instanceof IteratorObject builtin) {
      return builtin.advance();
    }
    HostFunction slot = typeOf(iterator).slot(TypeSlot.NEXT);
    if (slot == null) {
      throw typeError("'" + typeNameOf(iterator) + "' object is not an iterator");
    }
    return Calls.slot(slot, iterator);
  }

  /** Turns the end of an iteration into StopIteration. */
  static @Nullable Object orStop(@Nullable Object item) {
    if (item == ABSENT) {
      throw new Raised(
          new ExceptionObject(ExceptionTypes.of(Constant.StopIteration), TupleValue.EMPTY));
    }
    return item;
  }

  /** Advances until an item equals the one that is sought. */
  static boolean yields(Object iterator, @Nullable Object sought) {
    for (Object item = next(iterator); item != ABSENT; item = next(iterator)) {
      if (Comparisons.areEqual(item, sought)) {
        return true;
      }
    }
    return false;
  }

  static void forEach(@Nullable Object iterable, Consumer<@Nullable Object> action) {
    Object iterator = iterate(iterable);
    for (Object item = next(iterator); item != ABSENT; item = next(iterator)) {
      action.accept(item);
    }
  }

  /** A new list. */
  static List<@Nullable Object> toList(@Nullable Object iterable) {
    TypeObject type = typeOf(iterable);
    if (type.is(Types.LIST) || type.is(Types.TUPLE)) {
      return new ArrayList<>(Values.list(iterable));
    }
    List<@Nullable Object> items = new ArrayList<>();
    forEach(iterable, items::add);
    return items;
  }

  /** As {@link #toList(Object)}, with its own message for an object that is not iterable. */
  static List<@Nullable Object> toList(@Nullable Object iterable, String refusal) {
    if (!isIterable(iterable)) {
      throw typeError(refusal);
    }
    return toList(iterable);
  }
}
