package io.hpy4j.internal.jni;

import java.lang.annotation.Native;

/**
 * Java's side of {@code crossing.h}. Each system thread has one crossing, a block of C memory that
 * holds the thread's latest request, or the end of its latest call.
 *
 * <p>Starting or resuming C code gives a word. It is a closed handle, if the function has returned
 * that and Java has nothing else to learn. Any other word has the {@link #TAG}, the crossing's
 * address, and in its low bits {@link #RETURNED} or the code of a request.
 */
public final class Crossing {
  @Native static final long TAG = 1L << 48;
  private static final int CODE_MASK = 0xFFF;

  // The codes.
  @Native static final int FLUSH_JOURNAL = 0;
  @Native static final int READ_AHEAD = 1;
  @Native static final int FIRST_FUNCTION = 2;
  @Native static final int RETURNED = CODE_MASK;

  /** The word for a thread whose crossing could not be made, so that nothing was called. */
  @Native static final long NO_CROSSING = TAG | RETURNED;

  // The outcomes. With the first two, nothing was called.
  @Native public static final int NO_STACK = 1;
  @Native public static final int NO_MEMORY = 2;

  /** The function both borrowed text and stored an object that may hold it. */
  @Native public static final int KEPT_LOANS = 3;

  /** The function was left at a {@link Crash}, and the result is its value for failure. */
  @Native static final int CRASHED = 4;

  /** In place of a struct's address: the function must not go on, and fails with the error. */
  @Native public static final long ABANDON = 1;

  // A request's context comes first.
  @Native static final int ARGUMENTS_WORD = 1;
  @Native static final int MAX_ARGUMENTS = 6;
  @Native static final int RESULT_WORD = ARGUMENTS_WORD + MAX_ARGUMENTS;
  @Native static final int OUTCOME_WORD = RESULT_WORD + 1;

  // Of the thread's stack. The JVM keeps the last 96 KB for itself.

  /** What Java needs to take the lock and some handles, and to give them back. */
  public static final int BYTES_TO_ENTER = 112 * 1024;

  /** What Java needs to replay the journal, so that no write of C's is lost to an overflow. */
  @Native static final int BYTES_TO_UPCALL = 128 * 1024;

  /** That, and some for C code that runs on the same stack. */
  @Native public static final int BYTES_TO_CALL = 160 * 1024;

  static {
    NativeLibrary.load();
  }

  /** Whether all C code stays on its thread's stack, and calls Java through JNI. */
  static final boolean IS_PORTABLE = !canSwitchStacks() || Boolean.getBoolean("hpy4j.jniUpcalls");

  private Crossing() {}

  /** Whether a word is itself the function's result. */
  public static boolean isResult(long word) {
    return word >>> 48 != 1;
  }

  static boolean isRequest(long word) {
    return !isResult(word) && codeIn(word) != RETURNED;
  }

  static int codeIn(long word) {
    return (int) word & CODE_MASK;
  }

  static @Address long addressIn(long word) {
    return word & (TAG - 1) & ~CODE_MASK;
  }

  /** For a word that says {@link #RETURNED}. Ask before anything calls into C again. */
  public static long result(long word) {
    return word == NO_CROSSING ? 0 : CMemory.getLong(addressIn(word) + RESULT_WORD * Long.BYTES);
  }

  /** As {@link #result}. It is 0 for an ordinary return. */
  public static int outcome(long word) {
    return word == NO_CROSSING
        ? NO_MEMORY
        : CMemory.getInt(addressIn(word) + OUTCOME_WORD * Long.BYTES);
  }

  /** Answers the latest request, and gives the next word. */
  static native long resume(@Address long crossing, long answer);

  /** As {@link #resume}, with the request's error value and that pending error. */
  static native long refuse(@Address long crossing, int error);

  static native @Address long crashRecordIn(@Address long crossing);

  private static native boolean canSwitchStacks();

  /** Whether an extension's code, of any runtime, is waiting on the calling thread. */
  public static native boolean isInsideExtension();

  /** Of the calling thread's stack. */
  public static native long stackBytesLeft();
}
