package io.hpy4j.tests.lifetime;

import io.hpy4j.internal.jni.CMemory;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** The counters of ledger.h. They are never freed, since a destructor may come at any time. */
public final class Ledger {
  public enum Entry {
    FINALIZED,
    DESTROYED,
    SUBTYPE_DESTROYED,
    OUT_OF_ORDER,
    RELEASED,
    CONTEXT,
    NAME_LENGTH,
    ARRIVED
  }

  public final long address = CMemory.allocate((long) Entry.values().length * Long.BYTES);

  @SuppressWarnings("EnumOrdinal") // The C array has the same order.
  public long get(Entry entry) {
    return CMemory.getLong(address + (long) entry.ordinal() * Long.BYTES);
  }

  /** Runs the collector until the entry has reached the count. */
  public void collectUntil(Entry entry, long count) {
    Await.collection(() -> get(entry) >= count);
  }

  /** The entries that are not zero. */
  public Map<Entry, Long> entries() {
    Map<Entry, Long> entries = new HashMap<>();
    Stream.of(Entry.values())
        .filter(entry -> get(entry) != 0)
        .forEach(entry -> entries.put(entry, get(entry)));
    return entries;
  }

  /** What the ledger holds when so many instances of Mortal have ended as they should. */
  static Map<Entry, Long> endsOfMortals(long count) {
    return Map.of(Entry.FINALIZED, count, Entry.SUBTYPE_DESTROYED, count, Entry.DESTROYED, count);
  }
}
