package io.hpy4j.internal.jni;

/** Measures what the whole process holds outside the Java heap. A gauge that is absent gives 0. */
public final class ResourceGauges {
  private static final int UNIT_BITS = 16;

  static {
    NativeLibrary.load();
  }

  private ResourceGauges() {}

  /** What malloc has given out. It takes time in proportion to the number of free blocks. */
  public static native long mallocBytes();

  /**
   * The memory that the system counts for the process.
   *
   * @param mappedBytes all the address space in use; the JVM reserves its whole heap at the start
   * @param residentBytes the part of it that has been touched
   */
  public record Pages(long mappedBytes, long residentBytes) {}

  public static Pages pages() {
    long both = readPages();
    return new Pages(
        both >>> Integer.SIZE << UNIT_BITS, Integer.toUnsignedLong((int) both) << UNIT_BITS);
  }

  /** Mapped memory in the high half and resident memory in the low, in units of 64 KB. */
  private static native long readPages();

  /** The file descriptor that would be given next, or the largest int if none would. */
  public static native int lowestFreeDescriptor();

  public static native int descriptorLimit();
}
