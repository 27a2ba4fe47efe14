package io.hpy4j.internal.jni;

/** Measures what the whole process holds outside the Java heap. A gauge that is absent gives 0. */
public final class ResourceGauges {
  static {
    NativeLibrary.load();
  }

  private ResourceGauges() {}

  /** What malloc has given out. It takes time in proportion to the number of free blocks. */
  public static native long mallocBytes();

  /** All the address space in use. The JVM reserves its whole heap at the start. */
  public static native long mappedBytes();

  /** The file descriptor that would be given next, or the largest int if none would. */
  public static native int lowestFreeDescriptor();

  public static native int descriptorLimit();
}
