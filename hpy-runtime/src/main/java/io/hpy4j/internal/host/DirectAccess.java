package io.hpy4j.internal.host;

import io.hpy4j.internal.jni.Address;
import org.jspecify.annotations.Nullable;

/**
 * What a host can do with its objects at any moment, without running user code. With it, the fast
 * table reads containers ahead and journals new instances and stores into fields.
 *
 * <p>If another thread changes a container meanwhile, a method may throw {@link
 * IndexOutOfBoundsException} or {@link java.util.ConcurrentModificationException}.
 */
public interface DirectAccess {
  Object UNSURE = new Object();

  /** The length of an exact list, tuple or dict that can be read so, or else -1. */
  int lengthOf(Object container);

  /** An item of a list or a tuple that has a {@link #lengthOf}. */
  @Nullable Object itemAt(Object sequence, int index);

  /** A copy of some items of such a sequence, or null if {@link #itemAt} is as quick. */
  default Object @Nullable [] copyItems(Object sequence, int first, int count) {
    return null;
  }

  /**
   * The keys and values of a dict that has a {@link #lengthOf}, in turn and in order; or null
   * unless all its keys are exact strs. The array may be longer, and the caller only reads it.
   */
  @Nullable Object @Nullable [] entriesOf(Object dict);

  /**
   * The item of a list or a tuple at an index that it has, or the value of a dict for a key. It is
   * {@link Host#ABSENT} if the dict has none, and {@link #UNSURE} in every other case, or if
   * finding out could run user code.
   */
  @Nullable Object lookUp(@Nullable Object container, @Nullable Object key);

  /**
   * Stores into a dict, or removes its key if the value is {@link Host#ABSENT}. It gives false, and
   * does nothing, if that could fail or run user code, or if the dict has been {@linkplain
   * #noteReadAhead read ahead} since this last gave false.
   */
  default boolean tryChange(
      @Nullable Object container, @Nullable Object key, @Nullable Object value) {
    return false;
  }

  /** C is about to learn a container's length, and perhaps its items. */
  default void noteReadAhead(Object container) {}

  /** The point at which the host's {@code KeyedHash} hashes strs, or 0 if it has another way. */
  default long hashPoint() {
    return 0;
  }

  /** Whether equal short strs may be one object, which {@link Host#isSame} cannot tell apart. */
  default boolean sharesStrs() {
    return true;
  }

  /** An iterator over an exact list or tuple, or over a dict in the order of {@link #entriesOf}. */
  Object iterate(Object sequence);

  /** Takes so many steps with such an iterator. The last may be the one that ends it. */
  void advance(Object iterator, long steps);

  /** The index of the next item of an iterator over a list or a tuple, or else -1. */
  default long positionOf(@Nullable Object iterator) {
    return -1;
  }

  /** Whether an iterator runs no user code, and does not come from {@link #iterate}. */
  default boolean stepsUnnoticed(@Nullable Object iterator) {
    return false;
  }

  /** The host's object for an item or a value of no built-in type, which may be a stand-in. */
  default Object objectBehind(Object found) {
    return found;
  }

  /** Whether {@link #adopt} serves an extension's type, whose instances are of no other kind. */
  boolean canAdopt(Object type);

  /** As {@link Host#allocate}, with a native part from {@link TypeData#adopt}. */
  Object adopt(Object type, @Address long struct);
}
