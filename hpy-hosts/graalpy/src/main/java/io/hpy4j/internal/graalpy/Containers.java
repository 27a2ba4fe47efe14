package io.hpy4j.internal.graalpy;

import io.hpy4j.internal.jni.Kind;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Value;
import org.jspecify.annotations.Nullable;

/**
 * The items of containers. Java answers for a draft, and the polyglot API for an exact list, tuple
 * or dict, which is several times as quick as Python code. All the rest, errors too, is Python's.
 */
final class Containers {
  private final Bridge bridge;

  Containers(Bridge bridge) {
    this.bridge = bridge;
  }

  /** {@link Kind#OTHER} unless it is of a built-in type itself. */
  private static Kind exactKindOf(@Nullable Object object) {
    return object instanceof PythonObject record && record.isExact ? record.kind : Kind.OTHER;
  }

  private static boolean isSequence(Kind kind) {
    return kind == Kind.LIST || kind == Kind.TUPLE;
  }

  long length(@Nullable Object object) {
    if (object instanceof Draft draft) {
      if (draft.items != null) {
        return draft.items.size();
      } else if (draft.entries != null) {
        return draft.entries.size();
      } else if (draft.contents instanceof byte[] bytes) {
        return bytes.length;
      }
    }
    return isSequence(exactKindOf(object))
        ? bridge.valueOf(object).getArraySize()
        : bridge.integer(Operation.LENGTH, object);
  }

  @Nullable Object getItem(@Nullable Object object, @Nullable Object key) {
    List<@Nullable Object> drafted = Draft.itemsOf(object);
    if (drafted != null && key instanceof Long index && index >= 0 && index < drafted.size()) {
      return drafted.get(index.intValue());
    }
    Value found = tryGetItem(object, key);
    return found != null ? bridge.fromRaw(found) : bridge.invoke(Operation.GET_ITEM, object, key);
  }

  private @Nullable Value tryGetItem(@Nullable Object object, @Nullable Object key) {
    Kind kind = exactKindOf(object);
    try {
      if (isSequence(kind) && key instanceof Long index && index >= 0) {
        return index < Integer.MAX_VALUE ? bridge.valueOf(object).getArrayElement(index) : null;
      } else if (kind == Kind.DICT && exactKindOf(key) == Kind.STR) {
        return bridge.valueOf(object).getHashValue(bridge.toPython(key));
      }
      return null;
    } catch (IndexOutOfBoundsException
        | UnsupportedOperationException
        | PolyglotException raisedAgainByPython) {
      return null;
    }
  }

  void setItem(@Nullable Object object, @Nullable Object key, @Nullable Object value) {
    List<@Nullable Object> drafted =
        exactKindOf(object) == Kind.LIST ? Draft.itemsOf(object) : null;
    if (drafted != null && key instanceof Long index && index >= 0 && index < drafted.size()) {
      drafted.set(index.intValue(), value);
    } else if (!Draft.tryPut(object, key, value)) {
      bridge.invoke(Operation.SET_ITEM, object, key, value);
    }
  }

  void append(Object list, @Nullable Object item) {
    List<@Nullable Object> drafted = Draft.itemsOf(list);
    if (drafted != null) {
      drafted.add(item);
    } else {
      bridge.invoke(Operation.LIST_APPEND, list, item);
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
    Map<Object, @Nullable Object> entries = Draft.entriesOf(container);
    if (items != null) {
      return items.toArray();
    } else if (entries != null) {
      return entries.values().toArray();
    }
    Value parts = bridge.invokeRaw(Operation.PARTS_OF, container);
    return parts.isNull() ? null : bridge.itemsOf(parts);
  }

  /** GraalPy cannot be asked for the keys with one hash, so the search looks at all of them. */
  @Nullable BooleanSupplier searchForPythonKey(@Nullable Object object) {
    return object instanceof PythonObject dict && dict.kind == Kind.DICT && !Draft.isUnmade(dict)
        ? () -> bridge.invokeRaw(Operation.HAS_PYTHON_KEY, dict).asBoolean()
        : null;
  }

  Object keys(Object dict) {
    return new PythonObject(Kind.LIST, true, bridge.invokeRaw(Operation.DICT_KEYS, dict));
  }
}
