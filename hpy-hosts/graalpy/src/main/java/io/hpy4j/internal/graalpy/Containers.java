package io.hpy4j.internal.graalpy;

import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.jni.Kind;
import io.hpy4j.internal.text.CodePoints;
import java.util.List;
import java.util.Objects;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Value;
import org.jspecify.annotations.Nullable;

/**
 * The items of containers. Java answers for a draft, and the polyglot API for an exact list, tuple
 * or dict, which is several times as quick as Python code. All the rest is Python's.
 */
final class Containers {
  private final Bridge bridge;

  Containers(Bridge bridge) {
    this.bridge = bridge;
  }

  /** {@link Kind#OTHER} unless it is of a built-in type itself. */
  static Kind exactKindOf(@Nullable Object object) {
    return object instanceof PythonObject record && record.isExact ? record.kind : Kind.OTHER;
  }

  static boolean isSequence(@Nullable Object object) {
    return exactKindOf(object) == Kind.LIST || exactKindOf(object) == Kind.TUPLE;
  }

  /** Whether it is an exact dict, and the key one that the polyglot API passes as it is. */
  private static boolean isPlainLookUp(@Nullable Object dict, @Nullable Object key) {
    return exactKindOf(dict) == Kind.DICT && (key instanceof Long || exactKindOf(key) == Kind.STR);
  }

  /** The length where no Python code is needed for it, or else -1. */
  long knownLength(@Nullable Object object) {
    List<@Nullable Object> items = Draft.itemsOf(object);
    Entries entries = Draft.entriesOf(object);
    if (items != null || entries != null) {
      return items != null ? items.size() : Objects.requireNonNull(entries).values.size();
    }
    if (!(object instanceof PythonObject record && record.isExact)) {
      return -1;
    }
    if (record.contents instanceof String text) {
      return record.plainText() != null ? CodePoints.length(text) : -1;
    } else if (record.contents instanceof byte[] bytes) {
      return bytes.length;
    }
    return switch (record.kind) {
      case LIST, TUPLE, BYTES -> bridge.valueOf(record).getArraySize();
      case DICT -> bridge.valueOf(record).getHashSize();
      default -> -1;
    };
  }

  long length(@Nullable Object object) {
    long length = knownLength(object);
    return length >= 0 ? length : bridge.integer(Operation.LENGTH, object);
  }

  /** An item of an exact list or tuple, or {@link Host#ABSENT} if the index is past its end. */
  @Nullable Object findItem(PythonObject sequence, long index) {
    List<@Nullable Object> drafted = Draft.itemsOf(sequence);
    if (drafted != null) {
      return index < drafted.size() ? drafted.get((int) index) : Host.ABSENT;
    }
    Value items = bridge.valueOf(sequence);
    Value item;
    try {
      // GraalPy reports an index past the end as a fault of its own, which is slow.
      item = index < items.getArraySize() ? items.getArrayElement(index) : null;
    } catch (IndexOutOfBoundsException | PolyglotException shortenedMeanwhile) {
      if (index < items.getArraySize()) {
        throw shortenedMeanwhile;
      }
      item = null;
    }
    return item == null ? Host.ABSENT : bridge.fromRaw(item);
  }

  /** As {@link #findItem}, for a plain look-up in a dict. */
  private @Nullable Object findValue(@Nullable Object dict, @Nullable Object key) {
    Entries entries = Draft.entriesOf(dict);
    Object plainKey = entries == null ? null : Entries.plainKey(key);
    if (entries != null && plainKey != null) {
      return entries.find(plainKey);
    }
    try {
      Value found = bridge.valueOf(dict).getHashValue(bridge.toPython(key));
      return found == null ? Host.ABSENT : bridge.fromRaw(found);
    } catch (PolyglotException thrown) {
      throw bridge.raised(thrown);
    }
  }

  private RuntimeException missing(@Nullable Object key) {
    PythonObject type = (PythonObject) Objects.requireNonNull(bridge.constant(Constant.KeyError));
    return new Raised(bridge, new Draft.OfError(type, key));
  }

  @Nullable Object getItem(@Nullable Object object, @Nullable Object key) {
    if (isPlainLookUp(object, key)) {
      Object value = findValue(object, key);
      if (value == Host.ABSENT) {
        throw missing(key);
      }
      return value;
    } else if (object != null && isSequence(object) && key instanceof Long index) {
      long position = index < 0 ? index + knownLength(object) : index;
      Object item = position < 0 ? Host.ABSENT : findItem((PythonObject) object, position);
      if (item != Host.ABSENT) {
        return item;
      }
    }
    return bridge.invoke(Operation.GET_ITEM, object, key);
  }

  boolean contains(@Nullable Object container, @Nullable Object item) {
    return isPlainLookUp(container, item)
        ? findValue(container, item) != Host.ABSENT
        : bridge.truth(Operation.CONTAINS, container, item);
  }

  void setItem(@Nullable Object object, @Nullable Object key, @Nullable Object value) {
    if (isPlainLookUp(object, key)) {
      put(object, key, value);
    } else if (exactKindOf(object) != Kind.LIST
        || !(key instanceof Long index && index >= 0 && trySet(object, index, value))) {
      bridge.invoke(Operation.SET_ITEM, object, key, value);
    }
  }

  /** Stores into a dict that is still a draft, if Java's equality of keys will do. */
  boolean tryPut(@Nullable Object dict, @Nullable Object key, @Nullable Object value) {
    Batch.admit(bridge, value);
    Entries entries = Draft.entriesOf(dict);
    return entries != null && entries.tryPut(key, value);
  }

  /** Gives the items, ready for a new draft. */
  @Nullable Object[] admitted(@Nullable Object[] items) {
    for (Object item : items) {
      Batch.admit(bridge, item);
    }
    return items;
  }

  private void put(@Nullable Object dict, @Nullable Object key, @Nullable Object value) {
    try {
      if (!tryPut(dict, key, value)) {
        bridge.valueOf(dict).putHashEntry(bridge.toPython(key), bridge.toPython(value));
      }
    } catch (PolyglotException thrown) {
      throw bridge.raised(thrown);
    }
  }

  private boolean trySet(@Nullable Object list, long index, @Nullable Object value) {
    if (index >= knownLength(list)) {
      return false;
    }
    Batch.admit(bridge, value);
    List<@Nullable Object> drafted = Draft.itemsOf(list);
    if (drafted != null) {
      drafted.set((int) index, value);
      return true;
    }
    try {
      bridge.valueOf(list).setArrayElement(index, bridge.toPython(value));
      return true;
    } catch (IndexOutOfBoundsException | PolyglotException raisedAgainByPython) {
      return false;
    }
  }

  void deleteItem(@Nullable Object object, @Nullable Object key) {
    Entries entries = Draft.entriesOf(object);
    Object plainKey = entries == null ? null : Entries.plainKey(key);
    List<@Nullable Object> items = exactKindOf(object) == Kind.LIST ? Draft.itemsOf(object) : null;
    if (entries != null && plainKey != null) {
      if (!entries.remove(plainKey)) {
        throw missing(key);
      }
    } else if (items != null
        && key instanceof Long index
        && index >= -items.size()
        && index < items.size()) {
      items.remove(Math.floorMod(index, items.size()));
    } else {
      bridge.invoke(Operation.DELETE_ITEM, object, key);
    }
  }

  void append(Object list, @Nullable Object item) {
    Batch.admit(bridge, item);
    List<@Nullable Object> drafted = Draft.itemsOf(list);
    if (drafted != null) {
      drafted.add(item);
    } else {
      bridge.invoke(Operation.LIST_APPEND, list, item);
    }
  }

  void insert(Object list, long index, @Nullable Object item) {
    Batch.admit(bridge, item);
    List<@Nullable Object> drafted = Draft.itemsOf(list);
    // GraalPy refuses an index beyond 32 bits.
    int clamped = (int) Math.max(-Integer.MAX_VALUE, Math.min(index, Integer.MAX_VALUE));
    if (drafted != null) {
      int size = drafted.size();
      drafted.add(clamped < 0 ? Math.max(clamped + size, 0) : Math.min(clamped, size), item);
    } else {
      bridge.invoke(Operation.LIST_INSERT, list, clamped, item);
    }
  }

  @Nullable Object[] items(Object sequence) {
    List<@Nullable Object> drafted = Draft.itemsOf(sequence);
    if (drafted != null) {
      return drafted.toArray();
    }
    return bridge.itemsOf(
        exactKindOf(sequence) == Kind.TUPLE
            ? bridge.valueOf(sequence)
            : bridge.invokeRaw(Operation.ITEMS_OF, sequence));
  }

  @Nullable Object @Nullable [] partsOf(Object container) {
    List<@Nullable Object> items = Draft.itemsOf(container);
    Entries entries = Draft.entriesOf(container);
    if (items != null) {
      return items.toArray();
    } else if (entries != null) {
      return entries.values.values().toArray();
    } else if (container instanceof PythonObject record && Draft.isUnmade(record)) {
      return null;
    }
    Value parts = bridge.invokeRaw(Operation.PARTS_OF, container);
    return parts.isNull() ? null : bridge.itemsOf(parts);
  }

  /** GraalPy cannot be asked for the keys with one hash, so this looks at all of them. */
  boolean hasPythonKey(Object dict) {
    return Draft.entriesOf(dict) == null
        && bridge.invokeRaw(Operation.HAS_PYTHON_KEY, dict).asBoolean();
  }

  Object keys(Object dict) {
    Entries entries = Draft.entriesOf(dict);
    return entries != null
        ? Draft.list(entries.keys())
        : new PythonObject(Kind.LIST, true, bridge.invokeRaw(Operation.DICT_KEYS, dict));
  }

  Object iterate(@Nullable Object iterable) {
    if (iterable != null && isSequence(iterable)) {
      return new SequenceIterator((PythonObject) iterable);
    }
    PythonObject iterator = bridge.object(Operation.ITERATE, iterable);
    Kind kind = exactKindOf(iterable);
    if (kind != Kind.OTHER && kind != Kind.TYPE) {
      iterator.isPlainIterator = true;
      TextLives.readFrom(iterable, iterator);
    }
    return iterator;
  }

  @Nullable Object next(@Nullable Object iterator) {
    if (iterator instanceof SequenceIterator own && own.isUnmade()) {
      return own.next(this);
    }
    Object item = bridge.invoke(Operation.NEXT_ITEM, iterator);
    return iterator instanceof PythonObject record && record.isPlainIterator
        ? TextLives.readFrom(iterator, item)
        : item;
  }
}
