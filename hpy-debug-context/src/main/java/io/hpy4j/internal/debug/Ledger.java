package io.hpy4j.internal.debug;

import io.hpy4j.internal.debug.Entry.Sort;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.jni.CallSites;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The debug context's own handles. Guarded by the runtime's lock.
 *
 * <p>An id is a runtime's number, a generation and an index. An index is reused with the next
 * generation, so no id ever comes twice, and a closed one is known for what it is at any age. The
 * places and the object are remembered for the latest closes, and for the first from each site.
 */
final class Ledger {
  private static final int INDEX_BITS = 23;
  private static final int GENERATION_BITS = 26;
  private static final int RUNTIME_BITS = 14;
  private static final long GENERATION_STEP = 1L << INDEX_BITS;
  private static final int REMEMBERED_PER_SITE = 4;

  private static final AtomicLong RUNTIMES = new AtomicLong();

  /** What an id that has no entry is. */
  enum Stranger {
    CLOSED_LONG_AGO,
    OF_ANOTHER_RUNTIME,
    FORGED
  }

  long rememberedCloses = 2048;
  int shownFrames;

  private final Host host;
  private final Reporter reporter;
  private final BorrowedStrings strings;

  /** The sign bit is always set, so that no small number or address passes for an id. */
  private final long prefix =
      Long.MIN_VALUE
          | (RUNTIMES.incrementAndGet() % (1 << RUNTIME_BITS)) << (INDEX_BITS + GENERATION_BITS);

  /** The latest entry at each index. */
  private @Nullable Entry[] entries = new Entry[256];

  private int size;
  private long serial;

  /** The closed entries whose indices wait to be reused, oldest first. */
  private final ArrayDeque<Entry> recentlyClosed = new ArrayDeque<>();

  /** The closed entries that did not fit there. */
  private final ArrayDeque<Entry> overflow = new ArrayDeque<>();

  private int closedAndHeld;

  /** A handle that is wrongly kept in a static is most often the first that its site opened. */
  private final Map<Long, Entry> firstOfSites = new HashMap<>();

  private byte[] rememberedOfSite = new byte[256];

  Ledger(Host host, Reporter reporter, BorrowedStrings strings) {
    this.host = host;
    this.reporter = reporter;
    this.strings = strings;
  }

  Entry open(Sort sort, long inner, @Nullable Object object, Place at) {
    Entry entry = new Entry(nextId(), sort, inner, object, at, ++serial);
    entry.shownFrames = shownFrames;
    entries[indexOf(entry.id)] = entry;
    return entry;
  }

  private long nextId() {
    for (Entry old; (old = takeReusable()) != null; ) {
      long id = old.id + GENERATION_STEP;
      // An index whose generations have run out is left behind.
      if (prefixOf(id) == prefix) {
        return id;
      }
    }
    if (size == entries.length) {
      if (size == 1 << INDEX_BITS) {
        throw new OutOfMemoryError(
            "the debug context cannot track more than " + size + " open handles");
      }
      entries = Arrays.copyOf(entries, 2 * size);
    }
    return prefix + GENERATION_STEP + size++;
  }

  private @Nullable Entry takeReusable() {
    boolean isFull = !recentlyClosed.isEmpty() && recentlyClosed.size() >= rememberedCloses;
    return isFull ? takeOldestClosed() : overflow.poll();
  }

  private Entry takeOldestClosed() {
    Entry oldest = recentlyClosed.remove();
    strings.forget(oldest);
    return oldest;
  }

  void close(Entry entry, Place at) {
    entry.closed = at;
    entry.contents = null;
    if (isAmongFirstOfItsSite(entry)) {
      firstOfSites.put(entry.id, entry);
      letGo(entry);
    }
    recentlyClosed.add(entry);
    closedAndHeld++;
    if (recentlyClosed.size() > rememberedCloses) {
      Entry oldest = takeOldestClosed();
      letGo(oldest);
      overflow.add(oldest);
    }
  }

  /** An extension that is forgiven a closed handle needs its object. */
  private void letGo(Entry entry) {
    if (!reporter.forgivesHandles()) {
      entry.letGo(host);
    }
  }

  /** Oldest first. */
  List<Entry> recentlyClosed() {
    return List.copyOf(recentlyClosed);
  }

  private boolean isAmongFirstOfItsSite(Entry entry) {
    int site = entry.opened.site();
    if (site >= rememberedOfSite.length) {
      rememberedOfSite = Arrays.copyOf(rememberedOfSite, 2 * site);
    }
    return site != CallSites.NONE
        && rememberedOfSite[site] < REMEMBERED_PER_SITE
        && ++rememberedOfSite[site] > 0;
  }

  /**
   * Weakens what was closed since the last time. Most of it never needs that, being reused first.
   */
  void letGoOfClosed() {
    Iterator<Entry> newestFirst = recentlyClosed.descendingIterator();
    for (; closedAndHeld > 0 && newestFirst.hasNext(); closedAndHeld--) {
      letGo(newestFirst.next());
    }
    closedAndHeld = 0;
  }

  /** The entry of an id, open or closed, or null. */
  @Nullable Entry find(long id) {
    Entry entry = latestAt(id);
    return entry != null && entry.id == id ? entry : firstOfSites.get(id);
  }

  @Nullable Entry latestAt(long id) {
    return indexOf(id) < size ? entries[indexOf(id)] : null;
  }

  /** Explains an id that {@link #find} does not know. */
  Stranger classify(long id) {
    boolean hasGeneration = id - prefixOf(id) >= GENERATION_STEP;
    if (prefixOf(id) == prefix) {
      Entry latest = latestAt(id);
      return hasGeneration && latest != null && id < latest.id
          ? Stranger.CLOSED_LONG_AGO
          : Stranger.FORGED;
    }
    long runtime = (id - Long.MIN_VALUE) >>> (INDEX_BITS + GENERATION_BITS);
    return id < 0 && hasGeneration && runtime > 0 && runtime <= RUNTIMES.get()
        ? Stranger.OF_ANOTHER_RUNTIME
        : Stranger.FORGED;
  }

  static int indexOf(long id) {
    return (int) (id & (GENERATION_STEP - 1));
  }

  private static long prefixOf(long id) {
    return id & -(GENERATION_STEP << GENERATION_BITS);
  }

  /** The serial of the latest entry. */
  long serial() {
    return serial;
  }

  /** Oldest first. */
  List<Entry> openSince(long earlierSerial) {
    return Arrays.stream(entries, 0, size)
        .filter(Objects::nonNull)
        .filter(entry -> entry.closed == null && entry.serial > earlierSerial)
        .sorted(Comparator.comparingLong(entry -> entry.serial))
        .toList();
  }

  /** How many entries are held, open or closed. */
  int footprint() {
    return size + firstOfSites.size();
  }

  void clear() {
    entries = new Entry[1];
    size = 0;
    recentlyClosed.clear();
    overflow.clear();
    firstOfSites.clear();
  }
}
