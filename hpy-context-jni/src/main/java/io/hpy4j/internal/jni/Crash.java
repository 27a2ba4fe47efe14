package io.hpy4j.internal.jni;

import java.lang.annotation.Native;
import java.util.List;
import java.util.stream.LongStream;

/**
 * A signal that an extension's code caused, and that ended its call.
 *
 * @param cause a signal's number, or {@link #STACK_OVERFLOW}
 * @param address what a faulty access was aimed at
 * @param frames return addresses, innermost first
 */
public record Crash(int cause, @Address long address, List<Long> frames) {
  @Native public static final int STACK_OVERFLOW = -1;
  @Native public static final int SIGILL_NUMBER = 4;
  @Native public static final int SIGABRT_NUMBER = 6;
  @Native public static final int SIGBUS_NUMBER = 7;
  @Native public static final int SIGFPE_NUMBER = 8;
  @Native public static final int SIGSEGV_NUMBER = 11;
  @Native static final int MAX_FRAMES = 64;

  /** Hears of the crashes of one mode's extensions. The caller holds the runtime's lock. */
  public interface Listener {
    /** The function is the one that the runtime called. */
    void onCrash(Crash crash, @Address long function);
  }

  /** For a word whose outcome is {@link Crossing#CRASHED}, before anything calls into C again. */
  static Crash behind(long word) {
    long record = Crossing.crashRecordIn(Crossing.addressIn(word));
    List<Long> frames =
        LongStream.range(0, wordAt(record, 2)).mapToObj(i -> wordAt(record, 3 + i)).toList();
    return new Crash((int) wordAt(record, 0), wordAt(record, 1), frames);
  }

  private static long wordAt(@Address long record, long index) {
    return CMemory.getLong(record + index * Long.BYTES);
  }
}
