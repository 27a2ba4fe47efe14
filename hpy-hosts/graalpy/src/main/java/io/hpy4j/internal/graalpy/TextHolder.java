package io.hpy4j.internal.graalpy;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the {@linkplain TextLives lives} of the borrowed texts that are part of one object,
 * directly or not. The object's record alone holds this. Guarded by the runtime's lock.
 *
 * <p>The object may drop a text unnoticed. So whenever enough have been added, Python is asked
 * which it still holds. That happens between periods, since a call may use all that it has read.
 */
final class TextHolder {
  private static final long LEAST_ALLOWANCE = 4096;

  /** So many characters weigh as much as one more text. */
  private static final int CHARACTERS_FOR_ONE = 256;

  final WeakReference<TextHolder> weakly = new WeakReference<>(this);

  private final PythonObject whole;
  private final Map<Object, PythonObject> lives = new LinkedHashMap<>();

  /** Those added in this period. Their contents are known only once C has been given them. */
  private final List<PythonObject> unweighed = new ArrayList<>();

  private long period;
  private long allowance = LEAST_ALLOWANCE;

  TextHolder(PythonObject whole) {
    this.whole = whole;
  }

  boolean isOfDraft() {
    return Draft.isUnmade(whole);
  }

  @Nullable PythonObject find(Object key) {
    return lives.get(key);
  }

  void keep(Object key, PythonObject life, long currentPeriod, Bridge bridge) {
    if (period != currentPeriod) {
      period = currentPeriod;
      allowance -= unweighed.stream().mapToLong(TextHolder::weightOf).sum();
      unweighed.clear();
      if (allowance < 0) {
        dropThoseNotHeld(bridge);
      }
    }
    if (lives.putIfAbsent(key, life) == null) {
      unweighed.add(life);
    }
  }

  private static long weightOf(PythonObject text) {
    int length =
        text.contents instanceof String str
            ? str.length()
            : text.contents instanceof byte[] bytes ? bytes.length : 0;
    return 1L + length / CHARACTERS_FOR_ONE;
  }

  private void dropThoseNotHeld(Bridge bridge) {
    Object[] arguments = Stream.concat(Stream.of(whole), lives.values().stream()).toArray();
    String answers = bridge.text(Operation.STILL_HELD, arguments);
    Iterator<PythonObject> each = lives.values().iterator();
    for (int i = 0; each.hasNext(); i++) {
      each.next();
      if (answers.charAt(i) == '0') {
        each.remove();
      }
    }
    // The next look waits in proportion to what this one had to visit.
    allowance = LEAST_ALLOWANCE + answers.length() - (arguments.length - 1);
  }
}
