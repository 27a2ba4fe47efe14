package io.hpy4j.internal.jni;

import java.lang.annotation.Native;
import org.jspecify.annotations.Nullable;

/**
 * A range of pages in which a forbidden access is noted and then allowed, and does not crash the
 * process. There is one for the process. Safe from any thread.
 */
public final class GuardedPages {
  @Native public static final long RANGE_BYTES = 1L << 36;

  static {
    NativeLibrary.load();
  }

  private GuardedPages() {}

  /** A forbidden access, with the site of the code that made it. */
  public record Fault(@Address long address, int site) {}

  /** Reserves the range and installs the signal handler, the first time. Gives its start, or 0. */
  public static synchronized native @Address long reserve();

  public static native int pageSize();

  /** Sets what is allowed on some pages. False if the system has too many mappings. */
  public static native boolean protect(@Address long pages, long size, boolean read, boolean write);

  /** Gives the memory of some pages back, and forbids all access to them. */
  public static native void discard(@Address long pages, long size);

  /** A fault that this thread has caused and not yet asked for, or null. */
  public static @Nullable Fault takeFault() {
    long address = lastFaultAddress();
    return address == 0 ? null : new Fault(address, popFaultSite());
  }

  private static native @Address long lastFaultAddress();

  private static native int popFaultSite();
}
