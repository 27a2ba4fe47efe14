package io.hpy4j.internal.graalpy;

import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.interpreter.WeakCache;
import java.lang.ref.WeakReference;
import org.graalvm.polyglot.Value;
import org.jspecify.annotations.Nullable;

/**
 * Backs {@link Host#lifeOf}. Python's strs and bytes cannot be watched from Java, and each crossing
 * gives them a new record. So one record stands for all of them, and it is kept by whatever C read
 * the text from. Guarded by the runtime's lock.
 */
final class TextLives {
  private final WeakCache<PythonObject> recent = new WeakCache<>(256);

  /** Text that keeps coming as an argument has no other record between two calls. */
  @SuppressWarnings({"UnusedVariable", "FieldCanBeLocal"})
  private @Nullable PythonObject lastFoundAgain;

  private final Bridge bridge;
  private long latestPeriod;

  TextLives(Bridge bridge) {
    this.bridge = bridge;
  }

  /** Notes that an item or an attribute is part of an object, and gives it. Any thread may. */
  static @Nullable Object readFrom(@Nullable Object source, @Nullable Object part) {
    if (source instanceof PythonObject whole
        && part instanceof PythonObject record
        && record.data == null
        && !record.isConstant) {
      WeakReference<TextHolder> outermost = whole.readFrom;
      record.readFrom =
          outermost != null && !outermost.refersTo(null) ? outermost : holderOf(whole).weakly;
    }
    return part;
  }

  private static TextHolder holderOf(PythonObject record) {
    TextHolder holder = record.asHolder;
    if (holder == null) {
      holder = new TextHolder(record);
      record.asHolder = holder;
    }
    return holder;
  }

  /** Notes that something has been put into a container. C may have borrowed its text already. */
  void putInto(@Nullable Object container, @Nullable Object part) {
    readFrom(container, part);
    if (part instanceof PythonObject text && text.life != null) {
      lifeOf(text, latestPeriod);
    }
  }

  /**
   * A draft keeps the records of its parts alive, and stops when it becomes real. If it is stored,
   * or part of what is, its holder takes over. Call it for outer drafts first.
   */
  void handOver(Draft draft) {
    if (draft.wasStored) {
      draft.readFrom = null;
    } else if (draft.readFrom == null) {
      return;
    }
    if (draft.items != null) {
      draft.items.forEach(item -> putInto(draft, item));
    }
    Entries entries = draft.entries;
    if (entries != null) {
      entries.values.forEach(
          (key, value) -> {
            putInto(draft, entries.keptKey(key));
            putInto(draft, value);
          });
    }
  }

  PythonObject lifeOf(PythonObject text, long period) {
    latestPeriod = period;
    TextHolder holder = text.readFrom == null ? null : text.readFrom.get();
    // A draft holds its parts itself, and must not be made real just to be asked about them.
    holder = holder != null && holder.isOfDraft() ? null : holder;
    Object key = text.value != null ? text.value : text;
    PythonObject life = text.life;
    if (life == null) {
      life = holder == null ? null : holder.find(key);
      life = life != null ? life : recentOrNew(text);
      text.life = life;
    }
    if (holder != null) {
      holder.keep(key, life, period, bridge);
    }
    return life;
  }

  private PythonObject recentOrNew(PythonObject text) {
    Value value = text.value;
    if (value == null) {
      return text;
    }
    PythonObject known = recent.candidate(value.hashCode());
    if (known != null && value.equals(known.value)) {
      lastFoundAgain = known;
      return known;
    }
    recent.put(value.hashCode(), text);
    return text;
  }
}
