package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.host.Host.ABSENT;

import io.hpy4j.internal.host.DirectAccess;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.host.TypeSlot;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An iterator of a built-in type. Once it has ended, it stays ended. */
final class IteratorObject extends Instance {
  /** Gives the item at each position in turn, and {@link Host#ABSENT} at the end. */
  interface Source {
    @Nullable Object at(long position);
  }

  static final TypeObject SEQUENCE = named("iterator");
  static final TypeObject LIST = named("list_iterator");
  static final TypeObject TUPLE = named("tuple_iterator");
  static final TypeObject STR = named("str_iterator");
  static final TypeObject BYTES = named("bytes_iterator");
  static final TypeObject RANGE = named("range_iterator");
  static final TypeObject SET = named("set_iterator");
  static final TypeObject DICT_KEYS = named("dict_keyiterator");
  static final TypeObject DICT_VALUES = named("dict_valueiterator");
  static final TypeObject DICT_ITEMS = named("dict_itemiterator");

  private @Nullable Source source;
  private long position;

  /** See {@link DirectAccess#stepsUnnoticed}. */
  boolean stepsUnnoticed;

  IteratorObject(TypeObject type, Source source) {
    super(type);
    this.source = source;
  }

  /** Goes by index, so that the list may change on the way. */
  static IteratorObject over(TypeObject type, List<?> list) {
    return new IteratorObject(type, index -> index < list.size() ? list.get((int) index) : ABSENT);
  }

  private static TypeObject named(String name) {
    return Types.leaf(name, IteratorObject::define);
  }

  private static void define(TypeObject type) {
    TypeBuilder.of(type, IteratorObject.class)
        .unary(TypeSlot.ITERATE, iterator -> iterator)
        .unary(TypeSlot.NEXT, IteratorObject::advance);
  }

  /** -1 unless it goes over a list or a tuple, and has not ended. */
  long nextIndex() {
    return source != null && (type.is(LIST) || type.is(TUPLE)) ? position : -1;
  }

  /** Takes so many steps. Only the source of a list or a tuple goes by the position. */
  void skip(long steps) {
    long jumped = type.is(DICT_KEYS) ? 0 : steps - 1;
    position += jumped;
    for (long step = jumped; step < steps; step++) {
      advance();
    }
  }

  @Nullable Object advance() {
    Object item = source == null ? ABSENT : source.at(position);
    if (item == ABSENT) {
      source = null;
    }
    position++;
    return item;
  }
}
