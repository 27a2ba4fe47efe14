package io.hpy4j.internal.jni;

import java.lang.annotation.Native;
import java.nio.ByteBuffer;

/**
 * The memory that one runtime shares with C: {@code RuntimeState} in {@code state.h}, which checks
 * the offsets below as it compiles. Guarded by the runtime's lock.
 */
public final class RuntimeState {
  @Native public static final int NO_ERROR = 0;

  /** Java holds the pending exception. */
  @Native public static final int RAISED = 1;

  /** C ran out of memory, and left it to Java to make the exception. */
  @Native public static final int OUT_OF_MEMORY = 2;

  /** C ran out of stack, and left it to Java to make the exception. */
  @Native public static final int STACK_EXHAUSTED = 3;

  @Native static final int FREE_COUNT_AT = 20;
  @Native static final int CLEARED_COUNT_AT = 24;
  @Native static final int ERROR_AT = 28;
  @Native static final int EPOCH_AT = 32;
  @Native static final int READS_AHEAD_AT = 36;
  @Native static final int JOURNAL_LENGTH_AT = 40;
  @Native static final int JOURNAL_KEPT_AT = 44;
  @Native static final int ADVANCE_AT = 48;
  @Native static final int ERROR_TYPE_ID_AT = 52;
  @Native static final int SLAB_NEXT_AT = 56;
  @Native static final int SLAB_END_AT = 64;
  @Native static final int TEXT_STORES_AT = 72;
  @Native static final int LOAN_BANS_AT = 76;
  @Native static final int PERIOD_AT = 80;
  @Native static final int IS_OVERDUE_AT = 84;
  @Native static final int HASH_POINT_AT = 88;
  @Native static final int TOMBSTONE_AT = 96;
  @Native static final int GLOBALS_AT = 104;
  @Native static final int TYPES_AT = GLOBALS_AT + Mirrors.GLOBALS * Mirrors.PINNED_SIZE;
  @Native static final int SLAB_TYPES_AT = TYPES_AT + Mirrors.TYPES * Mirrors.PINNED_SIZE;
  @Native static final int JOURNAL_AT = SLAB_TYPES_AT + Mirrors.SLAB_TYPES * Mirrors.SLAB_TYPE_SIZE;

  /** Any word would do: a living struct that starts with it only costs a request. */
  private static final long TOMBSTONE = 0xDE57_0DED_DEAD_57C7L;

  static {
    NativeLibrary.load();
  }

  private final @Address long address;
  private final ByteBuffer memory;

  /** If bytes are text, {@code HPyUnicode_Check} accepts them. */
  public RuntimeState(boolean bytesAreText) {
    address = create(bytesAreText);
    if (address == 0) {
      throw new OutOfMemoryError("cannot allocate a runtime's native state");
    }
    memory = CMemory.view(address, JOURNAL_AT + Journal.CAPACITY);
  }

  @Address
  long address() {
    return address;
  }

  ByteBuffer memory() {
    return memory;
  }

  int getInt(int at) {
    return RawWords.getInt(address + at);
  }

  void putInt(int at, int value) {
    RawWords.putInt(address + at, value);
  }

  long getLong(int at) {
    return RawWords.getLong(address + at);
  }

  void putLong(int at, long value) {
    RawWords.putLong(address + at, value);
  }

  /** {@link #NO_ERROR}, or who knows the pending error. */
  public int error() {
    return getInt(ERROR_AT);
  }

  public void setError(int error) {
    putInt(ERROR_AT, error);
  }

  /** Tells C that user code may have run, so that it forgets what it knew of mutable containers. */
  public void advanceEpoch() {
    putInt(EPOCH_AT, getInt(EPOCH_AT) + 1);
  }

  /** Lets C hash the strs that it knows, unless the point is 0. */
  public void setHashPoint(long point) {
    memory.putLong(HASH_POINT_AT, point);
  }

  /**
   * Marks a struct of 8 bytes or more, so that C asks Java before it gives out its address. Calls
   * that start from now on can be abandoned.
   */
  public void placeTombstone(@Address long struct) {
    putLong(TOMBSTONE_AT, TOMBSTONE);
    CMemory.putLong(struct, TOMBSTONE);
  }

  /** Lets C ask for snapshots. */
  public void allowReadingAhead() {
    putInt(READS_AHEAD_AT, 1);
  }

  /** Sets {@link #RAISED}, with the id of the exception's type or 0. */
  public void setRaised(int typeId) {
    putInt(ERROR_AT, RAISED);
    putInt(ERROR_TYPE_ID_AT, typeId);
  }

  /** Whether C has journaled anything, or closed a handle, since Java last looked. */
  public boolean hasNews() {
    return (getInt(JOURNAL_LENGTH_AT) | (getInt(FREE_COUNT_AT) ^ getInt(CLEARED_COUNT_AT))) != 0;
  }

  /** Notes that an extension has stored an object whose text it may have borrowed. */
  public void countTextStore() {
    putInt(TEXT_STORES_AT, getInt(TEXT_STORES_AT) + 1);
  }

  public boolean allowsLoans() {
    return getInt(LOAN_BANS_AT) == 0;
  }

  /** While this holds, the fast table leaves to Java each close that could end an instance. */
  public void setOverdue(boolean isOverdue) {
    putInt(IS_OVERDUE_AT, isOverdue ? 1 : 0);
  }

  /** Frees everything. Nothing that was made from this state may be used afterwards. */
  public void free() {
    destroy(address);
  }

  private static native @Address long create(boolean bytesAreText);

  private static native void destroy(@Address long state);
}
