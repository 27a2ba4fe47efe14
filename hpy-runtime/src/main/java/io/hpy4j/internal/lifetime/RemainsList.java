package io.hpy4j.internal.lifetime;

import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Keeps remains reachable until their turn comes. Linked through them, so removal costs nothing.
 */
final class RemainsList {
  private @Nullable Remains first;

  void add(Remains remains) {
    remains.next = first;
    if (first != null) {
      first.previous = remains;
    }
    first = remains;
  }

  /** False if it was removed before. */
  boolean remove(Remains remains) {
    Remains previous = remains.previous;
    Remains next = remains.next;
    if (previous != null) {
      previous.next = next;
    } else if (first == remains) {
      first = next;
    } else {
      return false;
    }
    if (next != null) {
      next.previous = previous;
    }
    remains.previous = null;
    remains.next = null;
    return true;
  }

  /** The action must not change the list. */
  void removeIf(Predicate<Remains> condition, Consumer<Remains> action) {
    Remains remains = first;
    while (remains != null) {
      Remains next = remains.next;
      if (condition.test(remains)) {
        remove(remains);
        action.accept(remains);
      }
      remains = next;
    }
  }
}
