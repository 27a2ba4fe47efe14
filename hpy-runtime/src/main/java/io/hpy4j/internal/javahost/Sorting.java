package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.javahost.Errors.valueError;

import io.hpy4j.internal.host.Comparison;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Python's stable sort. The JDK's will not do: it needs a three-way comparison, and throws on one
 * that is not a total order, such as that of floats with a NaN among them.
 */
final class Sorting {
  private record Keyed(@Nullable Object key, @Nullable Object item) {}

  private Sorting() {}

  static void sort(List<@Nullable Object> items, @Nullable Object keyFunction, boolean reverse) {
    @Nullable Object[] snapshot = items.toArray();
    Keyed[] keyed = new Keyed[snapshot.length];
    for (int i = 0; i < snapshot.length; i++) {
      Object item = snapshot[i];
      Object key = keyFunction == null ? item : Calls.with(keyFunction, item);
      // Reversing before and after keeps equal items in their order.
      keyed[reverse ? keyed.length - 1 - i : i] = new Keyed(key, item);
    }
    mergeSort(keyed.clone(), keyed, 0, keyed.length);
    if (items.size() != keyed.length) {
      throw valueError("list modified during sort");
    }
    for (int i = 0; i < keyed.length; i++) {
      items.set(i, keyed[reverse ? keyed.length - 1 - i : i].item());
    }
  }

  /** Both arrays start with the same range, and the target ends with it in order. */
  private static void mergeSort(Keyed[] source, Keyed[] target, int start, int end) {
    if (end - start < 2) {
      return;
    }
    int middle = (start + end + 1) >>> 1;
    mergeSort(target, source, start, middle);
    mergeSort(target, source, middle, end);
    for (int i = start, left = start, right = middle; i < end; i++) {
      boolean takeRight =
          left == middle
              || (right < end
                  && Comparisons.holds(Comparison.LT, source[right].key(), source[left].key()));
      target[i] = takeRight ? source[right++] : source[left++];
    }
  }
}
