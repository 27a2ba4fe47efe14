package io.hpy4j.internal.types;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** A list that does not keep its instances alive, and forgets the dead as it grows. */
final class WeakInstances {
  private static final int FIRST_PRUNING = 1024;

  private final List<WeakReference<Instance>> references = new ArrayList<>();
  private int pruneAt = FIRST_PRUNING;

  void add(Instance instance) {
    if (references.size() >= pruneAt) {
      references.removeIf(reference -> reference.refersTo(null));
      pruneAt = Math.max(FIRST_PRUNING, 2 * references.size());
    }
    references.add(new WeakReference<>(instance));
  }

  boolean isEmpty() {
    return references.isEmpty();
  }

  /** In the order of their adding. */
  List<Instance> living() {
    return references.stream().map(WeakReference::get).filter(Objects::nonNull).toList();
  }
}
