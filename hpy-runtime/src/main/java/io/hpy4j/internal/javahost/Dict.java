package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.host.Host.ABSENT;
import static io.hpy4j.internal.host.Host.NO_ARGUMENTS;

import io.hpy4j.Tuple;
import io.hpy4j.internal.hashing.KeyedHash;
import io.hpy4j.internal.host.DirectAccess;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.jni.Constant;
import java.io.Serial;
import java.io.Serializable;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A dict that an extension made: a map with insertion order and Python's key equality.
 *
 * <p>Entries lie in order in one array. A small dict is searched by scanning; a larger one has an
 * open-addressed index into the entries. Like {@code LinkedHashMap}, it is not thread-safe.
 */
@SuppressWarnings("serial") // It is never written as itself.
final class Dict extends AbstractMap<@Nullable Object, @Nullable Object> implements Serializable {
  private static final int LARGEST_SCANNED = 8;

  /** An honest set of strings is most unlikely to need this many probes. */
  private static final int SUSPICIOUS_PROBES = 48;

  private static final int[] NO_INTS = {};
  private static final int NOT_FOUND = -1;
  private static final int CHANGED = -2;
  private static final int NEEDS_PROTOCOL = -3;

  /** Keys and values alternate. The key of a removed entry is ABSENT. */
  private @Nullable Object[] entries = NO_ARGUMENTS;

  private int[] hashes = NO_INTS;

  /** Each cell is zero, or an entry's position plus one. Empty for a small dict. */
  private int[] index = NO_INTS;

  /** How many positions have been used, removed entries included. */
  private int used;

  private int size;
  private int changes;
  private KeyHashing hashing = KeyHashing.STRINGS;

  /** How many cells of the index are taken. Dropping the last entry frees no cell. */
  private int linked;

  private boolean wasReadAhead;

  Dict copy() {
    Dict copy = new Dict();
    copy.entries = entries.clone();
    copy.hashes = hashes.clone();
    copy.index = index.clone();
    copy.used = used;
    copy.linked = linked;
    copy.size = size;
    copy.hashing = hashing;
    return copy;
  }

  /** Gives {@link Host#ABSENT} for a missing key, and raises TypeError for an unhashable one. */
  @Nullable Object find(@Nullable Object key) {
    int position = positionOf(key);
    return position < 0 ? ABSENT : entries[2 * position + 1];
  }

  /** As {@link DirectAccess#lookUp}. Only strs and ints are compared. */
  @Nullable Object findWithoutUserCode(@Nullable Object key) {
    int position = plainPositionOf(key);
    return position >= 0
        ? entries[2 * position + 1]
        : position == NOT_FOUND ? ABSENT : DirectAccess.UNSURE;
  }

  void noteReadAhead() {
    wasReadAhead = true;
  }

  /** As {@link DirectAccess#tryChange}. */
  boolean tryChange(@Nullable Object key, @Nullable Object value) {
    if (wasReadAhead) {
      wasReadAhead = false;
      return false;
    }
    int position = plainPositionOf(key);
    if (position == NOT_FOUND && value != ABSENT) {
      append(key, hashing.hash(key), value);
    } else if (position < 0) {
      return false;
    } else if (value == ABSENT) {
      removeAt(position);
    } else {
      entries[2 * position + 1] = value;
    }
    return true;
  }

  /** As {@link #search} with no user code. */
  private int plainPositionOf(@Nullable Object key) {
    int hash;
    if (key instanceof String text && hashing != KeyHashing.PROTOCOL) {
      hash = hashing == KeyHashing.STRINGS ? text.hashCode() : KeyHashing.VALUES.hash(text);
    } else if (key instanceof Long number && hashing == KeyHashing.VALUES) {
      hash = KeyedHash.fold(number);
    } else {
      return NEEDS_PROTOCOL;
    }
    return search(key, hash, /* mayRunUserCode= */ false);
  }

  /** As {@link #find}, and removes the entry. */
  @Nullable Object take(@Nullable Object key) {
    int position = positionOf(key);
    return position < 0 ? ABSENT : removeAt(position);
  }

  /** Removes the newest entry, of which there must be one, and gives its key and value. */
  Tuple takeLast() {
    Object key = entries[2 * (used - 1)];
    return TupleValue.wrap(key, removeAt(used - 1));
  }

  @Override
  public @Nullable Object put(@Nullable Object key, @Nullable Object value) {
    if (!(key instanceof String)) {
      adopt(KeyHashing.neededFor(key));
    }
    int hash;
    int position;
    do {
      hash = hashing.hash(key);
      position = search(key, hash, /* mayRunUserCode= */ true);
    } while (position == CHANGED);
    if (position == NOT_FOUND) {
      append(key, hash, value);
      return null;
    }
    Object old = entries[2 * position + 1];
    entries[2 * position + 1] = value;
    return old;
  }

  private int positionOf(@Nullable Object key) {
    if (!(key instanceof String)) {
      KeyHashing needed = KeyHashing.neededFor(key);
      if (needed == KeyHashing.PROTOCOL) {
        adopt(needed);
      } else if (hashing == KeyHashing.STRINGS) {
        return key instanceof Character ? positionOf(key.toString()) : NOT_FOUND;
      }
    }
    int position;
    do {
      position = search(key, hashing.hash(key), /* mayRunUserCode= */ true);
    } while (position == CHANGED);
    return position;
  }

  /**
   * Gives CHANGED if comparing keys ran code that changed the dict, and NEEDS_PROTOCOL if it would
   * have to run code that it may not.
   */
  private int search(@Nullable Object key, int hash, boolean mayRunUserCode) {
    if (index.length == 0) {
      for (int position = 0; position < used; position++) {
        int outcome = hashes[position] == hash ? compare(position, key, mayRunUserCode) : NOT_FOUND;
        if (outcome != NOT_FOUND) {
          return outcome;
        }
      }
      return NOT_FOUND;
    }
    int mask = index.length - 1;
    for (int cell = firstCell(hash), step = 1; index[cell] != 0; cell = (cell + step++) & mask) {
      int position = index[cell] - 1;
      int outcome = hashes[position] == hash ? compare(position, key, mayRunUserCode) : NOT_FOUND;
      if (outcome != NOT_FOUND) {
        return outcome;
      }
    }
    return NOT_FOUND;
  }

  /** Gives the position if its key equals this one, or else what {@link #search} does. */
  private int compare(int position, @Nullable Object key, boolean mayRunUserCode) {
    Object stored = entries[2 * position];
    if (stored == key) {
      return position;
    } else if (stored instanceof String text && key instanceof String sought) {
      return text.equals(sought) ? position : NOT_FOUND;
    } else if (stored instanceof Long number && key instanceof Long sought) {
      return number.longValue() == sought.longValue() ? position : NOT_FOUND;
    } else if (stored == ABSENT) {
      return NOT_FOUND;
    } else if (!mayRunUserCode) {
      return NEEDS_PROTOCOL;
    }
    int before = changes;
    boolean isEqual = Comparisons.areEqual(stored, key);
    return changes != before ? CHANGED : isEqual ? position : NOT_FOUND;
  }

  private int firstCell(int hash) {
    return (hash * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(index.length - 1);
  }

  private void append(@Nullable Object key, int hash, @Nullable Object value) {
    int probes = 0;
    if (used == hashes.length || linked == hashes.length) {
      probes = resize(Math.max(LARGEST_SCANNED, Integer.highestOneBit(3 * size)));
    }
    int position = used++;
    entries[2 * position] = key;
    entries[2 * position + 1] = value;
    hashes[position] = hash;
    size++;
    changes++;
    if (index.length > 0 && Math.max(probes, link(position)) > SUSPICIOUS_PROBES) {
      adopt(KeyHashing.VALUES);
    }
  }

  /** Enters a position in the index, and gives the number of probes that took. */
  private int link(int position) {
    int cell = firstCell(hashes[position]);
    for (int step = 1; ; cell = (cell + step++) & (index.length - 1)) {
      int held = index[cell] - 1;
      // A removed entry's cell is used again, or adding and removing one key would grow a chain.
      if (held < 0 || held == position || entries[2 * held] == ABSENT) {
        linked += held < 0 ? 1 : 0;
        index[cell] = position + 1;
        return step;
      }
    }
  }

  /** Drops removed entries too, and gives the most probes that an entry took. */
  private int resize(int capacity) {
    // Everything is allocated first, so that a lack of memory leaves the dict whole.
    @Nullable Object[] newEntries = new Object[Indices.allocatable(2L * capacity)];
    int[] newHashes = new int[capacity];
    int[] newIndex = capacity > LARGEST_SCANNED ? new int[2 * capacity] : NO_INTS;
    int count = 0;
    for (int position = 0; position < used; position++) {
      if (entries[2 * position] != ABSENT) {
        newEntries[2 * count] = entries[2 * position];
        newEntries[2 * count + 1] = entries[2 * position + 1];
        newHashes[count++] = hashes[position];
      }
    }
    entries = newEntries;
    hashes = newHashes;
    index = newIndex;
    used = count;
    return linkAll();
  }

  private int linkAll() {
    int mostProbes = 0;
    linked = 0;
    for (int position = 0; index.length > 0 && position < used; position++) {
      if (entries[2 * position] != ABSENT) {
        mostProbes = Math.max(mostProbes, link(position));
      }
    }
    return mostProbes;
  }

  /**
   * Moves to a more general way of hashing. No entry moves, so iterators stay valid, and no user
   * code runs, since keys with a hash of their own are only ever held under the last way.
   */
  private void adopt(KeyHashing needed) {
    if (needed.compareTo(hashing) <= 0) {
      return;
    }
    int[] newHashes = new int[hashes.length];
    for (int position = 0; position < used; position++) {
      if (entries[2 * position] != ABSENT) {
        newHashes[position] = needed.hash(entries[2 * position]);
      }
    }
    hashes = newHashes;
    hashing = needed;
    Arrays.fill(index, 0);
    linkAll();
  }

  private @Nullable Object removeAt(int position) {
    Object old = entries[2 * position + 1];
    entries[2 * position] = ABSENT;
    entries[2 * position + 1] = null;
    while (used > 0 && entries[2 * (used - 1)] == ABSENT) {
      used--;
    }
    size--;
    changes++;
    return old;
  }

  /** To Java, an unhashable key is merely missing. */
  private int positionForJava(@Nullable Object key) {
    try {
      return positionOf(Views.unwrap(key));
    } catch (Raised error) {
      Errors.rethrowUnless(error, Constant.TypeError);
      return NOT_FOUND;
    }
  }

  @Override
  public @Nullable Object get(@Nullable Object key) {
    int position = positionForJava(key);
    return position < 0 ? null : entries[2 * position + 1];
  }

  @Override
  public boolean containsKey(@Nullable Object key) {
    return positionForJava(key) >= 0;
  }

  @Override
  public @Nullable Object remove(@Nullable Object key) {
    int position = positionForJava(key);
    return position < 0 ? null : removeAt(position);
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public void clear() {
    entries = NO_ARGUMENTS;
    hashes = NO_INTS;
    index = NO_INTS;
    used = 0;
    linked = 0;
    size = 0;
    changes++;
  }

  /** The dict's own array, if it holds no removed entry, and only Strings as keys. */
  @Nullable Object @Nullable [] packedStringEntries() {
    return hashing == KeyHashing.STRINGS && used == size ? entries : null;
  }

  /** A new list. */
  List<@Nullable Object> keyList() {
    List<@Nullable Object> keys = new ArrayList<>(size);
    for (int position = 0; position < used; position++) {
      if (entries[2 * position] != ABSENT) {
        keys.add(entries[2 * position]);
      }
    }
    return keys;
  }

  @Override
  public Set<Map.Entry<@Nullable Object, @Nullable Object>> entrySet() {
    return new AbstractSet<>() {
      @Override
      public int size() {
        return size;
      }

      @Override
      public boolean contains(@Nullable Object candidate) {
        return candidate instanceof Map.Entry<?, ?> entry
            && containsKey(entry.getKey())
            && Objects.equals(get(entry.getKey()), entry.getValue());
      }

      @Override
      public Iterator<Map.Entry<@Nullable Object, @Nullable Object>> iterator() {
        return new EntryIterator();
      }
    };
  }

  private final class EntryIterator
      implements Iterator<Map.Entry<@Nullable Object, @Nullable Object>> {
    private int expectedChanges = changes;
    private int remaining = size;
    private int next;
    private int current = NOT_FOUND;

    @Override
    public boolean hasNext() {
      return remaining > 0;
    }

    @Override
    public Map.Entry<@Nullable Object, @Nullable Object> next() {
      checkUnchanged();
      if (remaining == 0) {
        throw new NoSuchElementException();
      }
      while (entries[2 * next] == ABSENT) {
        next++;
      }
      remaining--;
      current = next++;
      return new SimpleEntry<>(entries[2 * current], entries[2 * current + 1]) {
        @Override
        public @Nullable Object setValue(@Nullable Object value) {
          replace(getKey(), value);
          return super.setValue(value);
        }
      };
    }

    @Override
    public void remove() {
      if (current == NOT_FOUND) {
        throw new IllegalStateException("next() has not given an entry to remove");
      }
      checkUnchanged();
      removeAt(current);
      current = NOT_FOUND;
      expectedChanges = changes;
    }

    private void checkUnchanged() {
      if (changes != expectedChanges) {
        throw new ConcurrentModificationException();
      }
    }
  }

  @Serial
  private Object writeReplace() {
    return new LinkedHashMap<>(this);
  }
}
