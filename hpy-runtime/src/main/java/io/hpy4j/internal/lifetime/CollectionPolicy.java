package io.hpy4j.internal.lifetime;

import io.hpy4j.internal.jni.ResourceGauges;

/**
 * Says when native memory or open file descriptors, which the JVM cannot see, have grown enough to
 * ask for a collection. It measures the whole process, since only an extension knows what its
 * instances own. Guarded by the runtime's lock.
 */
final class CollectionPolicy {
  /** Native memory starts a collection once it has grown by this, or by half the used heap. */
  private static final long LEAST_GROWTH = 64L << 20;

  private static final long LEAST_DESCRIPTOR_GROWTH = 4096;

  private static final int ALLOCATIONS_FOR_A_LOOK = 4;

  /** The descriptors are read again before so few could be left for each allocation. */
  private static final int DESCRIPTORS_FOR_EACH = 16;

  private static final int MOST_UNREAD_ALLOCATIONS = 256;

  private final MemoryGauges memory = new MemoryGauges();
  private final Gauge descriptors = new Gauge();

  /** What the runtime itself has allocated for objects. It costs nothing to read, so never lags. */
  private final Gauge ownBytes = new Gauge();

  private int descriptorLimit;
  private long allowedGrowth = LEAST_GROWTH;

  private int untilLook = ALLOCATIONS_FOR_A_LOOK;
  private int untilDescriptors;
  private long allocations;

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
    allocations += ALLOCATIONS_FOR_A_LOOK;
    untilDescriptors -= ALLOCATIONS_FOR_A_LOOK;
    return untilDescriptors <= 0 || memory.isTimeToRead();
  }

  /** Reads the gauges whose time has come. */
  boolean isCollectionDue() {
    readDescriptors();
    if (memory.isTimeToRead()) {
      memory.read(allocations, allowedGrowth);
    }
    long lowest = descriptors.lowest();
    long allowedDescriptors =
        Math.min((descriptorLimit - lowest) / 2, Math.max(lowest, LEAST_DESCRIPTOR_GROWTH));
    return Math.max(ownBytes.growth(), memory.growth()) > allowedGrowth
        || descriptors.growth() > allowedDescriptors;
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

  void noteCollection() {
    ownBytes.restart();
    memory.restart();
    descriptors.restart();
  }

  /**
   * The dead that the collection found are gone. The next one waits for an amount in proportion to
   * what this one had to mark.
   */
  void noteDestruction() {
    readDescriptors();
    memory.noteDestruction();
    Runtime jvm = Runtime.getRuntime();
    allowedGrowth = Math.max(LEAST_GROWTH, (jvm.totalMemory() - jvm.freeMemory()) / 2);
  }
}
