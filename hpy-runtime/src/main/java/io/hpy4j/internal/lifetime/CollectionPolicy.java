package io.hpy4j.internal.lifetime;

import io.hpy4j.internal.jni.ResourceGauges;

/**
 * Says when native memory or open file descriptors, which the JVM cannot see, have grown enough to
 * ask for a collection. It measures the whole process, since only an extension knows what its
 * instances own. Guarded by the runtime's lock.
 */
final class CollectionPolicy {
  private static final long LEAST_GROWTH = 64L << 20;

  /** Address space is a coarser measure: each new thread takes some, and may take an arena. */
  private static final long SLACK_IN_ADDRESS_SPACE = 160L << 20;

  private static final long LEAST_DESCRIPTOR_GROWTH = 4096;

  private static final int ALLOCATIONS_FOR_A_LOOK = 4;
  private static final long NANOS_BETWEEN_READINGS = 2_000_000;

  /** Asking malloc takes at most one part in so many of the time. */
  private static final int TIMES_THE_READING = 100;

  /** The descriptors are read again before so few could be left for each allocation. */
  private static final int DESCRIPTORS_FOR_EACH = 16;

  private static final int MOST_UNREAD_ALLOCATIONS = 256;

  private final Gauge malloc = new Gauge();
  private final Gauge addressSpace = new Gauge();
  private final Gauge descriptors = new Gauge();

  /** What the runtime itself has allocated for objects. It costs nothing to read, so never lags. */
  private final Gauge ownBytes = new Gauge();

  private int descriptorLimit;
  private long allowedGrowth = LEAST_GROWTH;

  private int untilLook = ALLOCATIONS_FOR_A_LOOK;
  private int untilDescriptors;
  private long nextReading = System.nanoTime();
  private long nextMallocReading = nextReading;

  /** A negative count is memory that was freed. */
  void noteOwnBytes(long bytes) {
    ownBytes.read(Math.max(ownBytes.latest(), 1) + bytes);
  }

  /** Counts an allocation, and tells whether the gauges should be read now. */
  boolean isTimeToLook() {
    if (ownBytes.growth() > allowedGrowth) {
      return true;
    } else if (--untilLook > 0) {
      return false;
    }
    untilLook = ALLOCATIONS_FOR_A_LOOK;
    untilDescriptors -= ALLOCATIONS_FOR_A_LOOK;
    return untilDescriptors <= 0 || System.nanoTime() - nextReading >= 0;
  }

  /** Reads the gauges whose time has come. */
  boolean isCollectionDue() {
    readDescriptors();
    long now = System.nanoTime();
    if (now - nextReading >= 0) {
      readMemory(now - nextMallocReading >= 0);
    }
    long lowest = descriptors.lowest();
    long allowedDescriptors =
        Math.min((descriptorLimit - lowest) / 2, Math.max(lowest, LEAST_DESCRIPTOR_GROWTH));
    return memoryGrowth() > allowedGrowth || descriptors.growth() > allowedDescriptors;
  }

  private long memoryGrowth() {
    long mapped = addressSpace.growth() - SLACK_IN_ADDRESS_SPACE;
    return Math.max(ownBytes.growth(), Math.max(malloc.growth(), mapped));
  }

  private void readDescriptors() {
    if (descriptorLimit == 0 || untilDescriptors > 0) {
      descriptorLimit = ResourceGauges.descriptorLimit();
    }
    descriptors.read(Math.min(ResourceGauges.lowestFreeDescriptor(), descriptorLimit));
    untilDescriptors =
        (int)
            Math.min(
                (descriptorLimit - descriptors.latest()) / DESCRIPTORS_FOR_EACH,
                MOST_UNREAD_ALLOCATIONS);
  }

  private void readMemory(boolean asksMalloc) {
    addressSpace.read(ResourceGauges.mappedBytes());
    long start = System.nanoTime();
    nextReading = start + NANOS_BETWEEN_READINGS;
    if (asksMalloc) {
      malloc.read(ResourceGauges.mallocBytes());
      nextMallocReading = start + TIMES_THE_READING * (System.nanoTime() - start);
    }
  }

  void noteCollection() {
    ownBytes.restart();
    malloc.restart();
    addressSpace.restart();
    descriptors.restart();
  }

  /**
   * The dead that the collection found are gone. The next one waits for an amount in proportion to
   * what this one had to mark.
   */
  void noteDestruction() {
    readDescriptors();
    // Asking malloc just now would walk all that was freed, which it has yet to merge.
    nextReading = System.nanoTime() + NANOS_BETWEEN_READINGS;
    nextMallocReading = nextReading;
    Runtime jvm = Runtime.getRuntime();
    allowedGrowth = Math.max(LEAST_GROWTH, (jvm.totalMemory() - jvm.freeMemory()) / 2);
  }
}
