package io.hpy4j.internal.jni;

import java.lang.annotation.Native;

/** The calling thread's stack. The JVM keeps the last 96 KB for itself. */
public final class NativeStack {
  /** What Java needs to take the lock and some handles, and to give them back. */
  public static final int BYTES_TO_ENTER = 112 * 1024;

  /** What an extension's function and its upcalls need. */
  @Native public static final int BYTES_TO_CALL = 160 * 1024;

  static {
    NativeLibrary.load();
  }

  private NativeStack() {}

  public static native long bytesLeft();
}
