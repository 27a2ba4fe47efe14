package io.hpy4j.internal.jni;

import java.lang.annotation.Native;

/** Starts a function of an extension that takes a context. Needs the runtime's lock. */
public final class Downcall {
  // The options. Their low byte is the signature.

  /** C closes a result that is an open handle, and gives it as the word. */
  @Native public static final int CLOSES_RESULT = 1 << 8;

  /** The second word is an array of handles. */
  @Native static final int TAKES_ARRAY = 1 << 9;

  /** C keeps the loans of a call that may have kept pointers to them, and reports that. */
  @Native public static final int MAY_KEEP_LOANS = 1 << 10;

  /** Every C string that the function borrows belongs to its object. */
  @Native public static final int BANS_LOANS = 1 << 11;

  @Native static final int IS_PORTABLE = 1 << 12;
  @Native static final int CATCHES_CRASHES = 1 << 13;
  @Native static final int COUNT_SHIFT = 32;

  private Downcall() {}

  /**
   * The options for a function whose handles are staged. Those of a function that takes an array
   * begin with that array, and those of any other are where its unused last word points.
   */
  public static long stagedOptions(NativeContext context, Signature signature) {
    return context.options(signature)
        | (signature.takes().contains(Signature.Takes.HANDLE_ARRAY) ? TAKES_ARRAY : 0)
        | (signature.returns() == Signature.Returns.OBJECT ? CLOSES_RESULT : 0);
  }

  /** Adds how many handles are staged. C closes them, whatever becomes of the call. */
  public static long withStaged(long options, int count) {
    return options | (long) count << COUNT_SHIFT;
  }

  /** Gives a word of {@link Crossing}, which must go to {@link NativeContext#serve}. */
  public static native long start(
      @Address long context, long options, @Address long function, long a, long b, long c, long d);
}
