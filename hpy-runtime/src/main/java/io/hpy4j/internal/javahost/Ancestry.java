package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.javahost.Errors.typeError;
import static io.hpy4j.internal.javahost.Values.typeOf;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a new type descends from.
 *
 * @param base the one of the bases that gives the layout
 * @param order the MRO without the type itself
 */
record Ancestry(@Nullable TypeObject base, List<TypeObject> bases, List<TypeObject> order) {
  static final Ancestry NONE = new Ancestry(null, List.of(), List.of());

  static Ancestry of(TypeObject base) {
    return new Ancestry(base, List.of(base), List.of(base.mro));
  }

  /** Checks the bases as CPython does. With none, the base is {@code object}. */
  static Ancestry of(List<?> candidates) {
    List<TypeObject> bases = new ArrayList<>();
    TypeObject best = null;
    for (Object candidate : candidates) {
      if (!(candidate instanceof TypeObject base)) {
        throw typeError("bases must be types");
      }
      if (!base.isSubclassable) {
        throw typeError("type '" + base.fullName + "' is not an acceptable base type");
      }
      bases.add(base);
      if (best == null || !best.layoutOwner().isSubtypeOf(base.layoutOwner())) {
        if (best != null && !base.layoutOwner().isSubtypeOf(best.layoutOwner())) {
          throw typeError("multiple bases have instance lay-out conflict");
        }
        best = base;
      }
    }
    if (best == null || bases.size() == 1) {
      return of(best == null ? Types.OBJECT : best);
    }
    return new Ancestry(best, List.copyOf(bases), merge(bases));
  }

  /** The most derived of a metatype and those of the bases. */
  static TypeObject metatype(TypeObject requested, List<?> bases) {
    TypeObject winner = requested;
    for (Object base : bases) {
      TypeObject candidate = typeOf(base);
      if (candidate.isSubtypeOf(winner)) {
        winner = candidate;
      } else if (!winner.isSubtypeOf(candidate)) {
        throw typeError(
            "metaclass conflict: the metaclass of a derived class must be a (non-strict) subclass"
                + " of the metaclasses of all its bases");
      }
    }
    return winner;
  }

  /** The C3 linearization. */
  private static List<TypeObject> merge(List<TypeObject> bases) {
    List<Deque<TypeObject>> queues = new ArrayList<>();
    for (TypeObject base : bases) {
      if (bases.stream().filter(base::is).count() > 1) {
        throw typeError("duplicate base class " + base.name());
      }
      queues.add(new ArrayDeque<>(List.of(base.mro)));
    }
    queues.add(new ArrayDeque<>(bases));
    List<TypeObject> order = new ArrayList<>();
    while (!queues.isEmpty()) {
      TypeObject next = nextInOrder(queues);
      order.add(next);
      for (Deque<TypeObject> queue : queues) {
        if (next.is(queue.getFirst())) {
          queue.removeFirst();
        }
      }
      queues.removeIf(Deque::isEmpty);
    }
    return order;
  }

  private static TypeObject nextInOrder(List<Deque<TypeObject>> queues) {
    Set<String> blocked = new LinkedHashSet<>();
    for (Deque<TypeObject> queue : queues) {
      TypeObject head = queue.getFirst();
      if (queues.stream().noneMatch(other -> other.stream().skip(1).anyMatch(head::is))) {
        return head;
      }
      blocked.add(head.name());
    }
    throw typeError(
        "Cannot create a consistent method resolution\norder (MRO) for bases "
            + String.join(", ", blocked));
  }
}
