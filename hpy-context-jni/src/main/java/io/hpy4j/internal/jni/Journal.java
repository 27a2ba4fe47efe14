package io.hpy4j.internal.jni;

import static io.hpy4j.internal.jni.RuntimeState.JOURNAL_AT;
import static io.hpy4j.internal.jni.RuntimeState.JOURNAL_LENGTH_AT;

import java.lang.annotation.Native;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;

/**
 * Reads the operations that the fast table has put off. Guarded by the runtime's lock.
 *
 * <p>An entry is whole 64-bit words. The first holds the operation in its low byte, a count in the
 * next three, and the index of the handle that it makes or changes in the high four. Its operands
 * follow: handles, a number, or bytes padded to a word.
 */
public final class Journal {
  @Native static final int CAPACITY = 128 * 1024;

  @Native static final int COUNT_SHIFT = 8;
  @Native static final int INDEX_SHIFT = 32;

  // The first three count bytes, and the others words.
  @Native public static final int NEW_LATIN1 = 1;
  @Native public static final int NEW_UTF16 = 2;
  @Native public static final int NEW_BYTES = 3;
  @Native public static final int NEW_INT = 4;
  @Native public static final int NEW_FLOAT = 5;
  @Native public static final int NEW_LIST = 6;
  @Native public static final int NEW_TUPLE = 7;
  @Native public static final int NEW_DICT = 8;
  @Native public static final int APPEND = 9;
  @Native public static final int SET_LIST_ITEM = 10;
  @Native public static final int SET_DICT_ITEM = 11;
  @Native public static final int NEW_SHORT_ASCII = 12;
  @Native public static final int NEW_INSTANCE = 13;
  @Native public static final int STORE_FIELD = 14;

  // A load has one operand: the index of a holder in its high half, and a place there in the low.
  @Native public static final int LOAD_FIELD = 16;
  @Native public static final int LOAD_READ = 17;
  @Native public static final int LOAD_KEYS = 18;

  @Native public static final int NEW_ITERATOR = 19;

  /** Has the number of steps that an iterator has taken. */
  @Native public static final int ADVANCE = 20;

  private final RuntimeState state;
  private final ByteBuffer bytes;
  private final CharBuffer units;
  private final @Address long words;

  // A String is made from an array.
  private byte[] someBytes = {};
  private char[] someUnits = {};

  public Journal(RuntimeState state) {
    this.state = state;
    bytes = state.memory().slice(JOURNAL_AT, CAPACITY).order(ByteOrder.nativeOrder());
    units = bytes.asCharBuffer();
    words = state.address() + JOURNAL_AT;
  }

  /** Gives the number of words in use, and marks them as read. They last until C runs again. */
  public int take() {
    int size = state.getInt(JOURNAL_LENGTH_AT);
    if (size != 0) {
      // The first store clears the length that is kept too.
      state.putLong(JOURNAL_LENGTH_AT, 0);
      state.putInt(RuntimeState.ADVANCE_AT, 0);
    }
    return size >>> 3;
  }

  public static int operationIn(long head) {
    return (int) head & ((1 << COUNT_SHIFT) - 1);
  }

  public static int countIn(long head) {
    return (int) head >>> COUNT_SHIFT;
  }

  public static int indexIn(long head) {
    return (int) (head >>> INDEX_SHIFT);
  }

  /** Whether the operation changes an object that others may already refer to. */
  public static boolean isWrite(int operation) {
    return operation == APPEND
        || operation == SET_LIST_ITEM
        || operation == SET_DICT_ITEM
        || operation == STORE_FIELD;
  }

  /** The size of an entry, in words. */
  public static int sizeOf(long head) {
    return 1 + (operationIn(head) <= NEW_BYTES ? (countIn(head) + 7) >>> 3 : countIn(head));
  }

  public long word(int at) {
    return RawWords.getLong(words + (long) at * Long.BYTES);
  }

  /** The operands of an entry that counts bytes. */
  public byte[] bytes(int at, int size) {
    byte[] copy = new byte[size];
    bytes.get(at * Long.BYTES, copy);
    return copy;
  }

  public String latin1(int at, int size) {
    if (size > someBytes.length) {
      someBytes = new byte[2 * size];
    }
    bytes.get(at * Long.BYTES, someBytes, 0, size);
    return latin1(someBytes, size);
  }

  @SuppressWarnings("deprecation") // It is right for Latin-1, and small enough to be inlined.
  static String latin1(byte[] bytes, int size) {
    return new String(bytes, 0, 0, size);
  }

  public String utf16(int at, int size) {
    int length = size / Character.BYTES;
    if (length > someUnits.length) {
      someUnits = new char[2 * length];
    }
    units.get(at * (Long.BYTES / Character.BYTES), someUnits, 0, length);
    return new String(someUnits, 0, length);
  }
}
