package io.hpy4j.internal.lifetime;

import io.hpy4j.internal.jni.ResourceGauges;

/**
 * Follows the growth of the process's native memory since a collection. The system's count of pages
 * is cheap to read, but misses what malloc gives out again. Malloc's own count is exact, but slow
 * to get. Guarded by the runtime's lock.
 */
final class MemoryGauges {
  /** Each new thread takes address space that it does not touch, and may take an arena. */
  private static final long SLACK_IN_ADDRESS_SPACE = 160L << 20;

  private static final long NANOS_BETWEEN_READINGS = 2_000_000;

  /** While memory is steady, asking malloc takes at most one part in so many of the time. */
  private static final int TIMES_THE_READING = 100;

  /** While memory grows, malloc is asked so many times on the way to a collection. */
  private static final int READINGS_WHILE_GROWING = 4;

  private final Gauge malloc = new Gauge();
  private final Gauge addressSpace = new Gauge();
  private final Gauge resident = new Gauge();
  private long nextReading = System.nanoTime();
  private long nextMallocReading = nextReading;
  private long allocationsAtMallocReading;
  private double bytesForEachAllocation;
  private boolean hasFreedMuch;

  boolean isTimeToRead() {
    return System.nanoTime() - nextReading >= 0;
  }

  /**
   * Reads the pages, and asks malloc if its time has come or memory is growing fast.
   *
   * @param allocations how many the runtime has ever made
   */
  void read(long allocations, long allowedGrowth) {
    ResourceGauges.Pages pages = ResourceGauges.pages();
    addressSpace.read(pages.mappedBytes());
    resident.read(pages.residentBytes());
    long start = System.nanoTime();
    nextReading = start + NANOS_BETWEEN_READINGS;
    long unread = allocations - allocationsAtMallocReading;
    if (start - nextMallocReading < 0
        && unread * bytesForEachAllocation * READINGS_WHILE_GROWING < allowedGrowth) {
      return;
    }
    long before = malloc.latest();
    malloc.read(ResourceGauges.mallocBytes());
    nextMallocReading = start + TIMES_THE_READING * (System.nanoTime() - start);
    allocationsAtMallocReading = allocations;
    if (before != 0 && !hasFreedMuch) {
      bytesForEachAllocation = (double) (malloc.latest() - before) / Math.max(unread, 1);
    }
    hasFreedMuch = false;
  }

  long growth() {
    // The Java heap grows in resident memory alone, and threads mostly in address space.
    long touched = Math.min(addressSpace.growth(), resident.growth());
    long untouched = addressSpace.growth() - SLACK_IN_ADDRESS_SPACE;
    return Math.max(malloc.growth(), Math.max(touched, untouched));
  }

  void restart() {
    malloc.restart();
    addressSpace.restart();
    resident.restart();
  }

  /** Asking malloc just now would walk all that was freed, which it has yet to merge. */
  void noteDestruction() {
    hasFreedMuch = true;
    nextReading = System.nanoTime() + NANOS_BETWEEN_READINGS;
    nextMallocReading = nextReading;
  }
}
