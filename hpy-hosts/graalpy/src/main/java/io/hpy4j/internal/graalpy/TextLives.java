package io.hpy4j.internal.graalpy;

import io.hpy4j.internal.host.Host;
import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.graalvm.polyglot.Value;
import org.jspecify.annotations.Nullable;

/**
 * Backs {@link Host#lifeOf}. Python's strs and bytes cannot be watched from Java, and each crossing
 * gives them a new record. So one record stands for all of them, and it is kept by whatever C read
 * the text from. Guarded by the runtime's lock.
 */
final class TextLives {
  private static final int PLACES = 256;

  private final AtomicReferenceArray<@Nullable WeakReference<PythonObject>> recent =
      new AtomicReferenceArray<>(PLACES);

  /** Text that keeps coming as an argument has no other record between two calls. */
  @SuppressWarnings({"UnusedVariable", "FieldCanBeLocal"})
  private @Nullable PythonObject lastFoundAgain;

  /** An object that C has read others from, directly or not. Its record alone holds this. */
  static final class Holder {
    private final WeakReference<Holder> weakly = new WeakReference<>(this);
    private @Nullable Map<Object, PythonObject> lives;
    private long period;
  }

  /** Notes that an item or an attribute was read from an object, and gives it. Any thread may. */
  static @Nullable Object readFrom(@Nullable Object source, @Nullable Object part) {
    if (source instanceof PythonObject whole
        && part instanceof PythonObject record
        && record.data == null
        && !record.isConstant) {
      WeakReference<Holder> outermost = whole.readFrom;
      record.readFrom =
          outermost != null && !outermost.refersTo(null) ? outermost : holderOf(whole).weakly;
    }
    return part;
  }

  private static Holder holderOf(PythonObject record) {
    Holder holder = record.asHolder;
    if (holder == null) {
      holder = new Holder();
      record.asHolder = holder;
    }
    return holder;
  }

  PythonObject lifeOf(PythonObject text, long period) {
    Map<Object, PythonObject> held = livesHeldWith(text, period);
    Object key = text.value != null ? text.value : text;
    PythonObject life = text.life;
    if (life == null) {
      life = held == null ? null : held.get(key);
      life = life != null ? life : recentOrNew(text);
      text.life = life;
    }
    if (held != null) {
      held.putIfAbsent(key, life);
    }
    return life;
  }

  /** A holder may change between calls, so it keeps only what the calls in progress have read. */
  private static @Nullable Map<Object, PythonObject> livesHeldWith(PythonObject text, long period) {
    Holder holder = text.readFrom == null ? null : text.readFrom.get();
    if (holder != null && (holder.lives == null || holder.period != period)) {
      holder.lives = new HashMap<>();
      holder.period = period;
    }
    return holder == null ? null : holder.lives;
  }

  private PythonObject recentOrNew(PythonObject text) {
    Value value = text.value;
    if (value == null) {
      return text;
    }
    int place = value.hashCode() & (PLACES - 1);
    WeakReference<PythonObject> entry = recent.getPlain(place);
    PythonObject known = entry == null ? null : entry.get();
    if (known != null && value.equals(known.value)) {
      lastFoundAgain = known;
      return known;
    }
    recent.setPlain(place, new WeakReference<>(text));
    return text;
  }
}
