package io.hpy4j.internal.graalpy;

import io.hpy4j.internal.call.RuntimeLock;
import io.hpy4j.internal.jni.Kind;
import java.lang.invoke.VarHandle;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.graalvm.polyglot.Value;
import org.jspecify.annotations.Nullable;

/**
 * Makes a draft real in one crossing, with every draft that it contains. It writes them as a
 * pickle, because GraalPy reads one much faster than it runs Python code.
 */
final class Batch {
  private static final int MAX_ITEMS_ALONE = 8;

  private final Bridge bridge;

  /** Each is in the pickle's memo, at its position here. */
  private List<Draft> drafts = new ArrayList<>();

  /** A Python list of the objects, in the same order. */
  private volatile @Nullable Value made;

  private Batch(Bridge bridge) {
    this.bridge = bridge;
  }

  /** The Python object for a draft, which becomes real if it is not yet. */
  static Value valueOf(Bridge bridge, Draft draft) {
    Value known = draft.value;
    if (known != null) {
      return known;
    }
    Batch batch = draft.batch;
    Value made = batch == null ? null : batch.made;
    if (made != null) {
      return takeFrom(made, draft);
    }
    // A result crosses after its call has ended, and another thread may reach it through a field.
    RuntimeLock.SHARED.acquire();
    try {
      return makeLocked(bridge, draft);
    } finally {
      RuntimeLock.SHARED.release();
    }
  }

  /** Call it before an object goes into a container, which may thereby become real. */
  static void admit(Bridge bridge, @Nullable Object item) {
    if (item instanceof Draft draft) {
      draft.insertions = (byte) Math.min(draft.insertions + 1, 2);
      // An iterator or an error may refer to a container, which a pickle could not make first.
      if (draft.batch != null || (draft.kind == Kind.OTHER && draft.data == null)) {
        valueOf(bridge, draft);
      }
    }
  }

  private static Value makeLocked(Bridge bridge, Draft draft) {
    if (draft.isUnmade() && !tryMakeAlone(bridge, draft)) {
      new Batch(bridge).make(draft);
    }
    Batch batch = draft.batch;
    return batch != null
        ? takeFrom(Objects.requireNonNull(batch.made), draft)
        : Objects.requireNonNull(draft.value);
  }

  private static Value takeFrom(Value made, Draft draft) {
    Value value = made.getArrayElement(draft.position);
    draft.value = value;
    // Or this object would keep the others alive.
    VarHandle.releaseFence();
    draft.batch = null;
    return value;
  }

  /** A short sequence with no other new container in it is not worth a pickle. */
  private static boolean tryMakeAlone(Bridge bridge, Draft draft) {
    if (draft.kind == Kind.OTHER) {
      draft.value = draft.make(bridge);
      if (draft.data != null) {
        bridge.recent.addRecord(draft);
      }
      return true;
    }
    List<@Nullable Object> items = draft.items;
    if (items == null || items.size() > MAX_ITEMS_ALONE) {
      return false;
    }
    for (Object item : items) {
      if (item instanceof Draft inner
          && inner.isUnmade()
          && inner.kind != Kind.STR
          && inner.kind != Kind.OTHER) {
        return false;
      }
    }
    Operation operation = draft.kind == Kind.TUPLE ? Operation.NEW_TUPLE : Operation.NEW_LIST;
    draft.value = bridge.invokeRaw(operation, items.toArray());
    bridge.textLives.handOver(draft);
    draft.items = null;
    return true;
  }

  private void make(Draft root) {
    try {
      gather(root);
      made = bridge.valueOf(bridge.invoke(Operation.LOAD_BATCH, new Writer().write()));
      for (Draft draft : drafts) {
        bridge.textLives.handOver(draft);
        if (draft.mayOutliveBatch()) {
          valueOf(bridge, draft);
        }
      }
    } finally {
      for (Draft draft : drafts) {
        if (made == null) {
          draft.batch = null;
        } else {
          draft.items = null;
          draft.entries = null;
        }
      }
      drafts = List.of();
    }
  }

  /** Without recursion, since containers may nest to any depth. */
  private void gather(Draft root) {
    include(root);
    for (int i = 0; i < drafts.size(); i++) {
      Draft draft = drafts.get(i);
      if (draft.items != null) {
        draft.items.forEach(this::include);
      } else if (draft.entries != null) {
        draft.entries.values.values().forEach(this::include);
      }
    }
  }

  private void include(@Nullable Object object) {
    if (object instanceof Draft draft && draft.isUnmade() && draft.kind != Kind.OTHER) {
      draft.batch = this;
      draft.position = drafts.size();
      drafts.add(draft);
    }
  }

  private final class Writer {
    private final Pickle pickle = new Pickle();
    private final List<Object> arguments = new ArrayList<>();
    private final Map<String, Integer> keyPositions = new HashMap<>();

    /** Containers start empty and are filled last, which allows cycles. */
    Object[] write() {
      List<Draft> tuples = new ArrayList<>();
      for (Draft draft : drafts) {
        if (draft.kind == Kind.TUPLE) {
          tuples.add(draft);
        } else {
          start(draft);
          pickle.remember(draft.position).add(Pickle.POP);
        }
      }
      tuples.sort(Comparator.comparingLong(tuple -> tuple.age));
      for (Draft tuple : tuples) {
        pushAll(tuple.items);
        pickle.add(Pickle.TUPLE).remember(tuple.position).add(Pickle.POP);
      }
      pickle.add(Pickle.MARK);
      drafts.forEach(this::pushFilled);
      arguments.add(0, pickle.add(Pickle.LIST).finish());
      return arguments.toArray();
    }

    private void start(Draft draft) {
      if (draft.contents instanceof String text) {
        pickle.str(text);
      } else if (draft.contents instanceof byte[] bytes) {
        pickle.bytes(bytes);
      } else if (draft.contents instanceof BigInteger integer) {
        pickle.integer(integer);
      } else {
        pickle.add(draft.kind == Kind.LIST ? Pickle.EMPTY_LIST : Pickle.EMPTY_DICT);
      }
    }

    private void pushFilled(Draft draft) {
      pickle.recall(draft.position);
      if (draft.kind == Kind.LIST) {
        pushAll(draft.items);
        pickle.add(Pickle.APPENDS);
      } else if (draft.entries != null) {
        pickle.add(Pickle.MARK);
        Entries entries = draft.entries;
        entries.values.forEach(
            (key, value) -> {
              PythonObject kept = entries.keptKey(key);
              push(kept == null || Draft.isUnmade(kept) ? key : kept);
              push(value);
            });
        pickle.add(Pickle.SET_ITEMS);
      }
    }

    private void pushAll(@Nullable List<@Nullable Object> items) {
      pickle.add(Pickle.MARK);
      Objects.requireNonNull(items).forEach(this::push);
    }

    private void push(@Nullable Object object) {
      if (object instanceof Draft draft && Batch.this.equals(draft.batch)) {
        pickle.recall(draft.position);
      } else if (object instanceof Long integer) {
        pickle.integer(integer);
      } else if (object instanceof Double number) {
        pickle.number(number);
      } else if (object instanceof Boolean truth) {
        pickle.add(truth ? Pickle.TRUE : Pickle.FALSE);
      } else if (object instanceof String key) {
        pushKey(key);
      } else if (object == null) {
        pickle.add(Pickle.NONE);
      } else if (object instanceof Entries.IntKey key) {
        pickle.integer(key.value());
      } else {
        arguments.add(object);
        pickle.add(Pickle.NEXT_BUFFER);
      }
    }

    /** Keys repeat, and one str serves for all that are equal. */
    private void pushKey(String key) {
      int next = drafts.size() + keyPositions.size();
      Integer known = keyPositions.putIfAbsent(key, next);
      if (known == null) {
        pickle.str(key).remember(next);
      } else {
        pickle.recall(known);
      }
    }
  }
}
