package io.hpy4j.internal.debug;

import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.GuardedPages;
import java.util.Map;
import java.util.TreeMap;

/**
 * Shares out the guarded pages among all runtimes. It goes round the range, so that an address is
 * used again as late as can be. Guarded by the class.
 */
final class PageAllocator {
  private static final long PAGE = GuardedPages.pageSize();

  /** The end of each run of pages in use, by its start. */
  private static final TreeMap<Long, Long> USED = new TreeMap<>();

  private static @Address long range;
  private static @Address long next;

  private PageAllocator() {}

  static synchronized void reserve() {
    if (range == 0) {
      range = GuardedPages.reserve();
      next = range;
    }
    if (range == 0) {
      throw new UnsupportedOperationException(
          "cannot reserve "
              + (GuardedPages.RANGE_BYTES >> 30)
              + " GB of address space for page protection");
    }
  }

  static long rounded(long size) {
    return (size + PAGE - 1) / PAGE * PAGE;
  }

  /** Gives writable pages, or 0 if there are none to be had. */
  static synchronized @Address long allocate(long size) {
    long start = findRoom(next, rounded(size));
    if (start == 0) {
      start = findRoom(range, rounded(size));
    }
    if (start == 0 || !GuardedPages.protect(start, size, /* read= */ true, /* write= */ true)) {
      return 0;
    }
    next = start + rounded(size);
    USED.put(start, next);
    return start;
  }

  private static @Address long findRoom(@Address long from, long size) {
    long start = from;
    for (Map.Entry<Long, Long> used : USED.tailMap(from).entrySet()) {
      if (start + size <= used.getKey()) {
        break;
      }
      start = used.getValue();
    }
    return start + size <= range + GuardedPages.RANGE_BYTES ? start : 0;
  }

  static synchronized void free(@Address long start, long size) {
    GuardedPages.discard(start, size);
    USED.remove(start);
  }
}
