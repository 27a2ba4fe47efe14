package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.javahost.Errors.typeError;
import static io.hpy4j.internal.javahost.Values.typeNameOf;
import static io.hpy4j.internal.javahost.Values.typeOf;
import static java.util.Objects.requireNonNull;

import io.hpy4j.internal.hashing.HashFormulas;
import io.hpy4j.internal.host.HostFunction;
import io.hpy4j.internal.host.TypeSlot;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Dispatches Python's {@code hash}. The arithmetic is in {@link HashFormulas}. */
final class Hashes {
  /** The slot of a type whose {@code __hash__} is None. */
  static final HostFunction UNHASHABLE = Hashes::refuse;

  private Hashes() {}

  private static Object refuse(
      @Nullable Object self, @Nullable Object[] arguments, String[] keywords) {
    throw typeError("unhashable type: '" + typeNameOf(self) + "'");
  }

  static boolean isHashable(TypeObject type) {
    return !UNHASHABLE.equals(type.slot(TypeSlot.HASH));
  }

  static long hash(@Nullable Object object) {
    if (object instanceof String text) {
      return HashFormulas.ofText(text);
    } else if (object instanceof Long small) {
      return HashFormulas.ofInt(small);
    }
    HostFunction slot = requireNonNull(typeOf(object).slot(TypeSlot.HASH));
    return HashFormulas.valid(Values.integer(Calls.slot(slot, object)).longValue());
  }

  static long ofTuple(List<?> items) {
    long hash = HashFormulas.TUPLE_START;
    Recursion.enter(" while hashing a tuple");
    try {
      for (Object item : items) {
        hash = HashFormulas.addTupleItem(hash, hash(item));
      }
    } finally {
      Recursion.leave();
    }
    return HashFormulas.finishTuple(hash, items.size());
  }
}
