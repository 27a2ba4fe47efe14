package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.host.Host.ABSENT;
import static io.hpy4j.internal.javahost.Errors.typeError;
import static io.hpy4j.internal.javahost.Values.typeNameOf;
import static io.hpy4j.internal.javahost.Values.typeOf;

import io.hpy4j.HPyException;
import io.hpy4j.internal.host.HostFunction;
import io.hpy4j.internal.host.TypeSlot;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.text.CodePoints;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Dispatches subscripts, {@code len} and {@code in}. A value of ABSENT deletes. */
final class Containers {
  private Containers() {}

  static @Nullable Object getItem(@Nullable Object object, @Nullable Object key) {
    if (object instanceof ArrayList<?> list
        && key instanceof Long index
        && index >= 0
        && index < list.size()) {
      return list.get(index.intValue());
    } else if (object instanceof Dict || object instanceof HashMap) {
      return Dicts.get(Values.map(object), key);
    }
    TypeObject type = typeOf(object);
    HostFunction slot = type.slot(TypeSlot.SUBSCRIPT);
    if (slot != null) {
      return Calls.slot(slot, object, key);
    }
    slot = type.slot(TypeSlot.ITEM);
    if (slot != null) {
      return Calls.slot(slot, object, sequenceIndex(object, key));
    }
    throw typeError(
        object instanceof TypeObject self
            ? "type '" + self.fullName + "' is not subscriptable"
            : "'" + type.fullName + "' object is not subscriptable");
  }

  static void setItem(@Nullable Object object, @Nullable Object key, @Nullable Object value) {
    if (object instanceof Dict dict && value != ABSENT) {
      dict.put(key, value);
      return;
    } else if (value != ABSENT
        && key instanceof Long index
        && object != null
        && object.getClass() == ArrayList.class) {
      List<@Nullable Object> items = Values.list(object);
      if (index >= 0 && index < items.size()) {
        items.set(index.intValue(), value);
        return;
      }
    }
    TypeObject type = typeOf(object);
    HostFunction slot = type.slot(TypeSlot.ASSIGN_SUBSCRIPT);
    if (slot != null) {
      Calls.assign(slot, object, key, value);
      return;
    }
    slot = type.slot(TypeSlot.ASSIGN_ITEM);
    if (slot != null) {
      Calls.assign(slot, object, sequenceIndex(object, key), value);
      return;
    }
    boolean isIndexed = hasSequenceTable(type) && Indices.isIndex(key);
    if (isIndexed) {
      Indices.exact(key, Constant.IndexError);
    }
    String refusal =
        value != ABSENT
            ? "does not support item assignment"
            : isIndexed ? "doesn't support item deletion" : "does not support item deletion";
    throw typeError("'" + type.fullName + "' object " + refusal);
  }

  /** Whether CPython's type would have {@code tp_as_sequence}, which a few errors depend on. */
  static boolean hasSequenceTable(TypeObject type) {
    return type.isHeap || type.has(TypeSlot.LENGTH) || type.has(TypeSlot.CONTAINS);
  }

  private static long sequenceIndex(@Nullable Object sequence, @Nullable Object key) {
    if (!Indices.isIndex(key)) {
      throw typeError("sequence index must be integer, not '" + typeNameOf(key) + "'");
    }
    return fromEnd(sequence, Indices.exact(key, Constant.IndexError));
  }

  /** Adds the sequence's length, if it has one, to a negative index. */
  static long fromEnd(@Nullable Object sequence, long index) {
    HostFunction length = index < 0 ? typeOf(sequence).slot(TypeSlot.LENGTH) : null;
    return length == null
        ? index
        : index + Values.integer(Calls.slot(length, sequence)).longValue();
  }

  static long length(@Nullable Object object) {
    if (object instanceof ArrayList<?> list) {
      return list.size();
    } else if (object instanceof TupleValue tuple) {
      return tuple.size();
    } else if (object instanceof Dict || object instanceof HashMap) {
      return Values.map(object).size();
    } else if (object instanceof String text) {
      return CodePoints.length(text);
    }
    TypeObject type = typeOf(object);
    HostFunction slot =
        type.slot(type.has(TypeSlot.LENGTH) ? TypeSlot.LENGTH : TypeSlot.MAPPING_LENGTH);
    if (slot == null) {
      throw typeError("object of type '" + type.fullName + "' has no len()");
    }
    return Values.integer(Calls.slot(slot, object)).longValue();
  }

  static boolean contains(@Nullable Object container, @Nullable Object item) {
    HostFunction slot = typeOf(container).slot(TypeSlot.CONTAINS);
    if (slot != null) {
      return Conversions.isTrue(Calls.slot(slot, container, item));
    }
    Object iterator;
    try {
      iterator = Iteration.iterate(container);
    } catch (HPyException error) {
      Errors.rethrowUnless(error, Constant.TypeError);
      throw typeError("argument of type '" + typeNameOf(container) + "' is not iterable");
    }
    return Iteration.yields(iterator, item);
  }
}
