package io.hpy4j.internal.jni;

import static io.hpy4j.internal.jni.RuntimeState.JOURNAL_AT;
import static io.hpy4j.internal.jni.RuntimeState.JOURNAL_KEPT_AT;
import static io.hpy4j.internal.jni.RuntimeState.JOURNAL_LENGTH_AT;

import java.lang.annotation.Native;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Reads the operations that the fast table has put off. Guarded by the runtime's lock.
 *
 * <p>An entry is whole 64-bit words. The first holds the operation in its low byte, a count in the
 * next three, and the index of the handle that it makes or changes in the high four. Its operands
 * follow: handles, a number, or bytes padded to a word.
 */
public final class Journal {
  @Native static final int CAPACITY = 128 * 1024;

  // The first three count bytes, and the others words.
  @Native static final int NEW_ASCII = 1;
  @Native static final int NEW_UTF16 = 2;
  @Native static final int NEW_BYTES = 3;
  @Native static final int NEW_INT = 4;
  @Native static final int NEW_FLOAT = 5;
  @Native static final int NEW_LIST = 6;
  @Native static final int NEW_TUPLE = 7;
  @Native static final int NEW_DICT = 8;
  @Native static final int APPEND = 9;
  @Native static final int SET_LIST_ITEM = 10;
  @Native static final int SET_DICT_ITEM = 11;
  @Native static final int NEW_SHORT_ASCII = 12;
  @Native static final int NEW_INSTANCE = 13;
  @Native static final int STORE_FIELD = 14;

  // A load has one operand: the index of a holder in its high half, and a place there in the low.
  @Native static final int LOAD_FIELD = 15;
  @Native static final int LOAD_GLOBAL = 16;
  @Native static final int LOAD_READ = 17;
  @Native static final int LOAD_KEYS = 18;

  /** A wide read of a few words that C has just written would stall. */
  private static final int SMALLEST_BULK_COPY = 128;

  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.nativeOrder());

  /** Carries out the operations. None of them may run user code. */
  public interface Target {
    @Nullable Object objectOf(@Handle long handle);

    void newStr(int index, String text);

    void newBytes(int index, byte[] bytes);

    void newInt(int index, long value);

    void newFloat(int index, double value);

    void newList(int index, @Nullable Object[] items);

    void newTuple(int index, @Nullable Object[] items);

    void newDict(int index);

    void append(int list, @Handle long item);

    void setListItem(int list, int position, @Handle long item);

    void setDictItem(int dict, @Handle long key, @Handle long value);

    void newInstance(int index, int type, @Address long struct);

    void storeField(int owner, int number, @Handle long value);

    void loadField(int index, int owner, int number);

    void loadGlobal(int index, int place);

    /** Gives a handle to an object of a {@link Snapshot}. */
    void loadRead(int index, int record, int place);

    /** Lists the keys of a dict of a {@link Snapshot}. */
    void loadKeys(int index, int record, int place);

    /** The object at an index could not be made or changed, and must not be used. */
    void lose(int index);
  }

  private final RuntimeState state;

  /** Strings are made from an array, and one bulk copy is cheaper than a copy for each. */
  private final byte[] entries = new byte[CAPACITY];

  private final CharBuffer entryUnits =
      ByteBuffer.wrap(entries).order(ByteOrder.nativeOrder()).asCharBuffer();
  private char[] units = {};
  private final ShortStrings shortStrings = new ShortStrings();

  public Journal(RuntimeState state) {
    this.state = state;
  }

  /** In bytes. */
  public int size() {
    return state.getInt(JOURNAL_LENGTH_AT);
  }

  /** Empties the journal into the target. A lack of memory is thrown once every entry was tried. */
  public void replay(Target target) {
    int end = state.getInt(JOURNAL_LENGTH_AT);
    copyEntries(end);
    state.putInt(JOURNAL_LENGTH_AT, 0);
    state.putInt(JOURNAL_KEPT_AT, 0);
    OutOfMemoryError failure = null;
    for (int at = 0; at < end; ) {
      long head = word(at);
      int operation = (int) head & 0xFF;
      int count = (int) head >>> 8;
      int index = (int) (head >>> 32);
      at += Long.BYTES;
      try {
        carryOut(target, operation, index, at, count);
      } catch (OutOfMemoryError e) {
        target.lose(index);
        failure = e;
      }
      at += operation <= NEW_BYTES ? padded(count) : count * Long.BYTES;
    }
    if (failure != null) {
      throw failure;
    }
  }

  private void copyEntries(int size) {
    if (size >= SMALLEST_BULK_COPY) {
      state.memory().get(JOURNAL_AT, entries, 0, size);
      return;
    }
    for (int at = 0; at < size; at += Long.BYTES) {
      WORDS.set(entries, at, state.getLong(JOURNAL_AT + at));
    }
  }

  private void carryOut(Target target, int operation, int index, int at, int count) {
    switch (operation) {
      case NEW_ASCII ->
          target.newStr(index, new String(entries, at, count, StandardCharsets.ISO_8859_1));
      case NEW_UTF16 -> target.newStr(index, utf16(at, count));
      case NEW_BYTES -> target.newBytes(index, Arrays.copyOfRange(entries, at, at + count));
      case NEW_INT -> target.newInt(index, word(at));
      case NEW_FLOAT -> target.newFloat(index, Double.longBitsToDouble(word(at)));
      case NEW_LIST -> target.newList(index, objects(target, at, count));
      case NEW_TUPLE -> target.newTuple(index, objects(target, at, count));
      case NEW_DICT -> target.newDict(index);
      case APPEND -> target.append(index, word(at));
      case SET_LIST_ITEM -> target.setListItem(index, (int) word(at), word(at + Long.BYTES));
      case SET_DICT_ITEM -> target.setDictItem(index, word(at), word(at + Long.BYTES));
      case NEW_SHORT_ASCII ->
          target.newStr(index, shortStrings.get(word(at), word(at + Long.BYTES), entries, at));
      case NEW_INSTANCE -> target.newInstance(index, (int) word(at), word(at + Long.BYTES));
      case STORE_FIELD -> target.storeField(index, (int) word(at), word(at + Long.BYTES));
      case LOAD_FIELD -> target.loadField(index, holder(at), (int) word(at));
      case LOAD_GLOBAL -> target.loadGlobal(index, (int) word(at));
      case LOAD_READ -> target.loadRead(index, holder(at), (int) word(at));
      case LOAD_KEYS -> target.loadKeys(index, holder(at), (int) word(at));
      default -> throw new IllegalStateException("the journal has no operation " + operation);
    }
  }

  private @Nullable Object[] objects(Target target, int at, int count) {
    @Nullable Object[] items = new Object[count];
    for (int i = 0; i < count; i++) {
      items[i] = target.objectOf(word(at + i * Long.BYTES));
    }
    return items;
  }

  private String utf16(int at, int size) {
    int length = size / Character.BYTES;
    if (length > units.length) {
      units = new char[2 * length];
    }
    entryUnits.get(at / Character.BYTES, units, 0, length);
    return new String(units, 0, length);
  }

  private int holder(int at) {
    return (int) (word(at) >>> Integer.SIZE);
  }

  private long word(int at) {
    return (long) WORDS.get(entries, at);
  }

  private static int padded(int size) {
    return (size + Long.BYTES - 1) & -Long.BYTES;
  }
}
