package io.hpy4j.internal.javahost;

import io.hpy4j.Tuple;
import io.hpy4j.internal.host.TypeSlot;
import org.jspecify.annotations.Nullable;

/** The type {@code tuple}. */
final class TupleType {
  private TupleType() {}

  static void define(TypeObject type) {
    Sequences.define(type, Tuple::copyOf)
        .constructor(
            "tuple(iterable=, /)",
            (subtype, arguments) ->
                Allocation.withValue(subtype, from(arguments.get(0, TupleValue.EMPTY))))
        .slot(TypeSlot.REPR, (self, arguments, keywords) -> ContainerRepr.of(self))
        .unary(TypeSlot.HASH, Hashes::ofTuple)
        .unary(TypeSlot.ITERATE, items -> IteratorObject.over(IteratorObject.TUPLE, items));
  }

  static TupleValue from(@Nullable Object iterable) {
    return iterable instanceof TupleValue tuple
        ? tuple
        : new TupleValue(Iteration.toList(iterable).toArray());
  }
}
