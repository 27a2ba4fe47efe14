package io.hpy4j;

import io.hpy4j.internal.javahost.TupleValue;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A Python tuple: a list that cannot be changed. In Java it equals any list with equal items. Only
 * HPy4J implements this interface.
 */
public interface Tuple extends List<@Nullable Object> {
  /** Copies the items. A null array is one None. */
  static Tuple of(@Nullable Object @Nullable ... items) {
    return items == null ? new TupleValue(new Object[1]) : copyOf(Arrays.asList(items));
  }

  static Tuple copyOf(Collection<?> items) {
    return new TupleValue(items.toArray(new Object[0]));
  }
}
