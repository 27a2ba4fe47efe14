package io.hpy4j.internal.jni;

import java.lang.annotation.Native;
import java.util.Arrays;

/**
 * Where extensions call the debug table from. A site stands for the C frames between the call and
 * the extension's entry; it is a number that holds for the whole process. Safe from any thread.
 */
public final class CallSites {
  /** The site with no frames. */
  @Native public static final int NONE = 0;

  /** Enough for the helpers' own frames without optimization, and for a few of the caller's. */
  @Native static final int MAX_FRAMES = 16;

  /** The size of {@link #scratchMemory}. */
  @Native static final int SCRATCH_BYTES = 1 << 20;

  static {
    NativeLibrary.load();
  }

  private CallSites() {}

  /** Return addresses, innermost first. There are none for a tail call from the entry. */
  public static long[] frames(int site) {
    long[] frames = new long[MAX_FRAMES];
    return Arrays.copyOf(frames, readFrames(site, frames));
  }

  /** Zeroed memory to give for a pointer that cannot be given, so that the caller survives. */
  public static native @Address long scratchMemory();

  private static native int readFrames(int site, long[] frames);
}
