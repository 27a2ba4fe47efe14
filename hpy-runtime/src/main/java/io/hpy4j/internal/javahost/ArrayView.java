package io.hpy4j.internal.javahost;

import java.lang.reflect.Array;
import java.util.AbstractList;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** A Java array as a list of fixed size. A stored value is converted to the component type. */
final class ArrayView extends AbstractList<@Nullable Object> implements RandomAccess {
  private final Object array;

  ArrayView(Object array) {
    this.array = array;
  }

  @Override
  public int size() {
    return Array.getLength(array);
  }

  @Override
  public @Nullable Object get(int index) {
    return Array.get(array, index);
  }

  @Override
  public @Nullable Object set(int index, @Nullable Object item) {
    Object old = get(index);
    Class<?> component = array.getClass().getComponentType();
    Array.set(array, index, JavaConversion.convert(item, component, "an array's item"));
    return old;
  }
}
