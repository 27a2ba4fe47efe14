package io.hpy4j.internal.jni;

import static io.hpy4j.internal.jni.RuntimeState.CLEARED_COUNT_AT;
import static io.hpy4j.internal.jni.RuntimeState.FREE_COUNT_AT;

import java.lang.annotation.Native;
import org.jspecify.annotations.Nullable;

/**
 * The native half of the handle table: a descriptor for each index, and a stack of the free ones.
 * {@code descriptors.h} does the same for C. Guarded by the runtime's lock.
 */
public final class Descriptors {
  /** The descriptor's value is the address of the object's struct. */
  @Native public static final int HAS_STRUCT = 1;

  /** The descriptor's value is the length of an immutable object. */
  @Native public static final int HAS_LENGTH = 2;

  /** The characters of a short ASCII str are in an array beside the descriptors. */
  @Native public static final int HAS_SHORT_TEXT = 4;

  /** It came from a field or a global, so a pointer to its text may be kept for later calls. */
  @Native public static final int IS_STORED = 8;

  /** A new instance with something to destroy. Its close goes to Java, unless it is shared. */
  @Native public static final int IS_FRESH = 16;

  /** Its text is a loan, which it holds. Any other text belongs to the object. */
  @Native static final int HAS_LOAN = 2048;

  /** Its contents may change, so its text holds only until no call is in progress. */
  @Native static final int IS_MUTABLE = 4096;

  // Only C sets these.

  /** It stands for a snapshot, and counts the handles of its strs. */
  @Native static final int IS_RECORD = 32;

  /** It has a node of a snapshot in place of text. */
  @Native static final int HAS_NODE = 64;

  /** It is an iterator, and has the index of its sequence in place of text. */
  @Native static final int HAS_SEQUENCE = 128;

  /** Java has declined to take a snapshot of it. */
  @Native static final int UNREADABLE = 256;

  /** It may be in a snapshot, or be found through another object. */
  @Native static final int SHARED = 512;

  /** A container or bytes that the fast table made, and whose Java class it knows. */
  @Native static final int MADE_HERE = 1024;

  /** The most handles that can be open at once. */
  @Native public static final int MAX_CAPACITY = 1 << 25;

  /**
   * The references of a handle that the runtime keeps open: more than a faulty extension closes.
   */
  @Native public static final int PINNED = 1 << 30;

  @Native static final int SIZE = 32;
  @Native static final int REFERENCES_AT = 0;
  @Native static final int KIND_AT = 4;
  @Native static final int MIRRORED_FIELDS_AT = 5;
  @Native static final int FLAGS_AT = 6;
  @Native static final int TYPE_ID_AT = 8;
  @Native static final int OWN_TYPE_ID_AT = 12;
  @Native static final int VALUE_AT = 16;
  @Native static final int TEXT_AT = 24;
  @Native static final int TEXT_SIZE_AT = 4;
  @Native static final int TEXT_BYTES_AT = 8;

  @Native static final int MAX_SHORT_LENGTH = 32;

  private static final int INITIAL_CAPACITY = 512;

  private final RuntimeState state;
  private @Address long table;
  private @Address long shortTexts;
  private @Address long freeIndices;
  private int capacity;
  private final byte[] shortText = new byte[MAX_SHORT_LENGTH + AsciiText.SLACK];

  public Descriptors(RuntimeState state) {
    this.state = state;
    growTo(INITIAL_CAPACITY);
  }

  /** The table moves. All that can fail comes before that, so a failure changes nothing. */
  private void growTo(int size) {
    long larger = CMemory.allocate((long) size * (SIZE + MAX_SHORT_LENGTH + Integer.BYTES));
    try {
      moveTo(state.address(), larger, size);
    } catch (StackOverflowError e) {
      CMemory.free(larger);
      throw e;
    }
    table = larger;
    shortTexts = larger + (long) size * SIZE;
    freeIndices = shortTexts + (long) size * MAX_SHORT_LENGTH;
    capacity = size;
  }

  /** How many indices exist. */
  public int capacity() {
    return capacity;
  }

  public boolean hasFreeIndex() {
    return state.getInt(FREE_COUNT_AT) != 0;
  }

  /** What {@link #grow} will make of the capacity. */
  public int nextCapacity() {
    if (capacity == MAX_CAPACITY) {
      throw new OutOfMemoryError("cannot open more than " + capacity + " handles");
    }
    return 2 * capacity;
  }

  /** The table must have no free index. */
  public void grow() {
    growTo(nextCapacity());
  }

  /** Takes a free index, of which there must be one. The caller must {@link #describe} it. */
  public int acquire() {
    int count = state.getInt(FREE_COUNT_AT) - 1;
    setFreeCount(count);
    return RawWords.getInt(freeIndices + (long) count * Integer.BYTES);
  }

  /** Fills the descriptor of a new handle. */
  public void describe(
      int index,
      int references,
      Kind kind,
      int mirroredFields,
      int flags,
      int typeId,
      int ownTypeId,
      long value) {
    RawWords.putLong(
        word(index, REFERENCES_AT),
        references
            | inWord(kind.code(), KIND_AT)
            | inWord(mirroredFields, MIRRORED_FIELDS_AT)
            | inWord(flags, FLAGS_AT));
    RawWords.putLong(word(index, TYPE_ID_AT), typeId | inWord(ownTypeId, OWN_TYPE_ID_AT));
    RawWords.putLong(word(index, VALUE_AT), value);
  }

  /** The word of a descriptor that has the field at that offset. The index must exist. */
  private @Address long word(int index, int offset) {
    return table + (long) index * SIZE + (offset & -Long.BYTES);
  }

  /**
   * Moves a value to its offset's place in a word. {@code platform.h} checks the order of bytes.
   */
  private static long inWord(int value, int offset) {
    return (long) value << (offset % Long.BYTES * Byte.SIZE);
  }

  public int references(int index) {
    return (int) RawWords.getLong(word(index, REFERENCES_AT));
  }

  public int typeId(int index) {
    return (int) RawWords.getLong(word(index, TYPE_ID_AT));
  }

  private void addFlag(int index, int flag) {
    RawWords.putLong(
        word(index, FLAGS_AT), RawWords.getLong(word(index, FLAGS_AT)) | inWord(flag, FLAGS_AT));
  }

  /** For bytes whose contents may change: tells whether its text was copied in an earlier call. */
  public boolean renewMutableText(int index) {
    long ids = RawWords.getLong(word(index, TYPE_ID_AT));
    int period = state.getInt(RuntimeState.PERIOD_AT);
    boolean isStale = hasFlag(index, IS_MUTABLE) && (int) (ids >>> Integer.SIZE) != period;
    addFlag(index, IS_MUTABLE);
    RawWords.putLong(word(index, TYPE_ID_AT), (int) ids | inWord(period, OWN_TYPE_ID_AT));
    return isStale;
  }

  public boolean hasFlag(int index, int flag) {
    return (RawWords.getLong(word(index, FLAGS_AT)) & inWord(flag, FLAGS_AT)) != 0;
  }

  /** Shows C the characters of a str, if it is short and ASCII. See {@link #HAS_SHORT_TEXT}. */
  public boolean trySetShortText(int index, String text) {
    int length = text.length();
    byte[] bytes = shortText;
    if (length > MAX_SHORT_LENGTH || !AsciiText.tryCopy(text, bytes, 0)) {
      return false;
    }
    long at = shortTexts + (long) index * MAX_SHORT_LENGTH;
    RawWords.putLong(at, AsciiText.word(bytes, 0));
    RawWords.putLong(at + Long.BYTES, AsciiText.word(bytes, Long.BYTES));
    if (length > 2 * Long.BYTES) {
      RawWords.putLong(at + 2 * Long.BYTES, AsciiText.word(bytes, 2 * Long.BYTES));
      RawWords.putLong(at + 3 * Long.BYTES, AsciiText.word(bytes, 3 * Long.BYTES));
    }
    return true;
  }

  /** For an index of an exact str. */
  public void noteLength(int index, int length) {
    addFlag(index, HAS_LENGTH);
    RawWords.putLong(word(index, VALUE_AT), length);
  }

  /** For an iterator that C began, this is where it stands in the current epoch. */
  public void notePosition(int index, long position) {
    if (hasFlag(index, HAS_SEQUENCE)) {
      int epoch = state.getInt(RuntimeState.EPOCH_AT);
      RawWords.putLong(word(index, TYPE_ID_AT), typeId(index) | inWord(epoch, OWN_TYPE_ID_AT));
      RawWords.putLong(word(index, VALUE_AT), position);
    }
  }

  /** Turns the pin of an index into one ordinary reference, beside any that an extension holds. */
  public void unpin(int index) {
    long first = RawWords.getLong(word(index, REFERENCES_AT));
    long held = Math.max(Integer.toUnsignedLong((int) first) - PINNED, 0);
    RawWords.putLong(
        word(index, REFERENCES_AT), (first >>> Integer.SIZE << Integer.SIZE) + held + 1);
  }

  /** Drops one reference to an open index, and stores null at each that this frees. */
  public void release(int index, @Nullable Object[] objects) {
    long first = RawWords.getLong(word(index, REFERENCES_AT)) - 1;
    RawWords.putLong(word(index, REFERENCES_AT), first);
    if ((int) first != 0) {
      return;
    }
    if (RawWords.getLong(word(index, TEXT_AT)) != 0) {
      detach(state.address(), index);
      clearFreed(objects);
    }
    int count = state.getInt(FREE_COUNT_AT);
    RawWords.putInt(freeIndices + (long) count * Integer.BYTES, index);
    setFreeCount(count + 1);
    objects[index] = null;
  }

  private void setFreeCount(int count) {
    state.putInt(FREE_COUNT_AT, count);
    state.putInt(CLEARED_COUNT_AT, count);
  }

  /**
   * Stores null at each index that C has freed since the last call. Closes thus need no journal
   * entries, and an index that C has used again costs nothing.
   */
  public void clearFreed(@Nullable Object[] objects) {
    int count = state.getInt(FREE_COUNT_AT);
    int place = state.getInt(CLEARED_COUNT_AT);
    if (place < count) {
      do {
        objects[RawWords.getInt(freeIndices + (long) place * Integer.BYTES)] = null;
      } while (++place < count);
      state.putInt(CLEARED_COUNT_AT, count);
    }
  }

  /** The C string attached to an index, or 0. */
  public @Address long text(int index) {
    long text = RawWords.getLong(word(index, TEXT_AT));
    return text == 0 ? 0 : text + TEXT_BYTES_AT;
  }

  /** Gives an index that has no text a C string from {@link CTexts}, which must outlive it. */
  public void attach(int index, @Address long text) {
    RawWords.putLong(word(index, TEXT_AT), text - TEXT_BYTES_AT);
  }

  /** Lends an index that has no text a copy of the bytes, or gives 0 if no loan can be had. */
  public @Address long tryLend(int index, byte[] bytes) {
    long block = lend(state.address(), bytes.length);
    if (block == 0) {
      return 0;
    }
    RawWords.putLong(word(index, TEXT_AT), block);
    addFlag(index, HAS_LOAN);
    CMemory.putBytes(block + TEXT_BYTES_AT, bytes);
    return block + TEXT_BYTES_AT;
  }

  /** Takes over zeroed memory for the descriptors, their short texts and the free indices. */
  private static native void moveTo(@Address long state, @Address long table, int capacity);

  private static native @Address long lend(@Address long state, int size);

  private static native void detach(@Address long state, int index);
}
