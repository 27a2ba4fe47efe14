package io.hpy4j.internal.javahost;

import io.hpy4j.internal.host.BinaryOperator;
import io.hpy4j.internal.host.Comparison;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.host.TypeSlot;
import io.hpy4j.internal.host.UnaryOperation;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The host's operations on objects that exist: calls, attributes, items and operators. They are the
 * same in every runtime. {@link JavaHost} makes and reads values, and has a runtime's modules.
 */
public abstract sealed class ObjectProtocols implements Host permits JavaHost {
  ObjectProtocols() {}

  @Override
  public boolean isCallable(@Nullable Object object) {
    return Calls.isCallable(object);
  }

  @Override
  public boolean isIterator(@Nullable Object object) {
    return Iteration.isIterator(object);
  }

  @Override
  public boolean isNumber(@Nullable Object object) {
    return Conversions.isNumber(object);
  }

  @Override
  public @Nullable Object call(
      @Nullable Object callable, @Nullable Object[] arguments, String[] keywords) {
    return Views.unwrap(Calls.call(callable, arguments, keywords));
  }

  @Override
  public @Nullable Object getAttribute(@Nullable Object object, String name) {
    return AttributeAccess.get(object, name);
  }

  @Override
  public @Nullable Object findAttribute(@Nullable Object object, String name) {
    return AttributeAccess.find(object, name);
  }

  @Override
  public void setAttribute(@Nullable Object object, String name, @Nullable Object value) {
    AttributeAccess.set(object, name, value);
  }

  @Override
  public void deleteAttribute(@Nullable Object object, String name) {
    AttributeAccess.set(object, name, ABSENT);
  }

  @Override
  public @Nullable Object getItem(@Nullable Object object, @Nullable Object key) {
    return Views.unwrap(Containers.getItem(object, key));
  }

  @Override
  public void setItem(@Nullable Object object, @Nullable Object key, @Nullable Object value) {
    Containers.setItem(object, key, value);
  }

  @Override
  public void deleteItem(@Nullable Object object, @Nullable Object key) {
    Containers.setItem(object, key, ABSENT);
  }

  @Override
  public boolean isSliceable(@Nullable Object object) {
    return Values.typeOf(object).has(TypeSlot.SUBSCRIPT);
  }

  @Override
  public long length(@Nullable Object object) {
    return Containers.length(object);
  }

  @Override
  public boolean contains(@Nullable Object container, @Nullable Object item) {
    return Containers.contains(container, item);
  }

  @Override
  public Object iterate(@Nullable Object iterable) {
    return Iteration.iterate(iterable);
  }

  @Override
  public @Nullable Object next(@Nullable Object iterator) {
    return Views.unwrap(Iteration.next(iterator));
  }

  @Override
  public @Nullable Object unary(UnaryOperation operation, @Nullable Object operand) {
    return Operators.unary(operation, operand);
  }

  @Override
  public @Nullable Object binary(
      BinaryOperator operator, @Nullable Object left, @Nullable Object right) {
    return Operators.binary(operator, left, right);
  }

  @Override
  public @Nullable Object inPlace(
      BinaryOperator operator, @Nullable Object left, @Nullable Object right) {
    return Operators.inPlace(operator, left, right);
  }

  @Override
  public @Nullable Object power(
      @Nullable Object base, @Nullable Object exponent, @Nullable Object modulus, boolean inPlace) {
    return Operators.power(base, exponent, modulus, inPlace);
  }

  @Override
  public @Nullable Object compare(
      Comparison comparison, @Nullable Object left, @Nullable Object right) {
    return Comparisons.compare(comparison, left, right);
  }

  @Override
  public boolean isTrue(@Nullable Object object) {
    return Conversions.isTrue(object);
  }

  @Override
  public long hash(@Nullable Object object) {
    return Hashes.hash(object);
  }

  @Override
  public @Nullable Object[] items(Object sequence) {
    @Nullable Object[] items =
        sequence instanceof TupleValue tuple ? tuple.items : Values.list(sequence).toArray();
    for (Object item : items) {
      if (item instanceof Proxy) {
        return Arrays.stream(items).map(Views::unwrap).toArray();
      }
    }
    return items;
  }

  @Override
  public void listAppend(Object list, @Nullable Object item) {
    try {
      Values.list(list).add(item);
    } catch (UnsupportedOperationException refusal) {
      throw Errors.unchangeable(list, refusal);
    }
  }

  @Override
  public void listInsert(Object list, long index, @Nullable Object item) {
    try {
      ListType.insert(Values.list(list), index, item);
    } catch (UnsupportedOperationException refusal) {
      throw Errors.unchangeable(list, refusal);
    }
  }

  @Override
  public void dictPut(Object dict, @Nullable Object key, @Nullable Object value) {
    if (dict instanceof Dict own) {
      own.put(key, value);
      return;
    }
    try {
      Dicts.put(Values.map(dict), key, value);
    } catch (UnsupportedOperationException refusal) {
      throw Errors.unchangeable(dict, refusal);
    }
  }

  @Override
  public Object dictKeys(Object dict) {
    return Dicts.keys(Values.map(dict));
  }

  @Override
  public Object dictCopy(Object dict) {
    return Dicts.copy(Values.map(dict));
  }
}
