package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.host.Host.NO_ARGUMENTS;

import io.hpy4j.Tuple;
import java.io.Serial;
import java.io.Serializable;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** The one implementation of {@link Tuple}. */
@SuppressWarnings("serial") // It is never written as itself.
public final class TupleValue extends AbstractList<@Nullable Object>
    implements Tuple, RandomAccess, Serializable {
  static final TupleValue EMPTY = new TupleValue(NO_ARGUMENTS);

  final @Nullable Object[] items;

  /** Keeps the array, which nobody may change afterwards. */
  public TupleValue(@Nullable Object[] items) {
    this.items = items;
  }

  /** Keeps the array. */
  static TupleValue wrap(@Nullable Object... items) {
    return new TupleValue(items);
  }

  static TupleValue copyOfRange(@Nullable Object[] items, int start, int end) {
    return new TupleValue(Arrays.copyOfRange(items, start, end, Object[].class));
  }

  @Override
  public @Nullable Object get(int index) {
    return items[index];
  }

  @Override
  public int size() {
    return items.length;
  }

  @Override
  public @Nullable Object[] toArray() {
    return Arrays.copyOf(items, items.length, Object[].class);
  }

  @Override
  public String toString() {
    String list = super.toString();
    return "(" + list.substring(1, list.length() - 1) + (items.length == 1 ? ",)" : ")");
  }

  @Serial
  private Object writeReplace() {
    return Collections.unmodifiableList(new ArrayList<>(this));
  }
}
