package io.hpy4j.internal.jni;

import java.lang.annotation.Native;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Writes what Java reads ahead for C, as {@code snapshot_layout.h} lays it out: a header; nodes, of
 * which the first is the container that C asked about; a span for each object; and the UTF-8.
 *
 * <p>Each object has a place in an array that Java keeps, the snapshot's record. An item of a
 * container is one word: the handle of a number, None, a bool or a str, or else the tagged position
 * of a node.
 */
public final class Snapshot {
  @Native public static final long DECLINED = 0;
  @Native static final long FAILED = -1;

  /** What stands for an item that could not be added. */
  public static final long NO_ITEM = 0;

  // The tags of nodes, in the high half of an item.
  @Native static final long CONTAINER = 1;
  @Native static final long OPAQUE = 2;

  @Native static final int COUNT_WORD = 1;
  @Native static final int SPANS_WORD = 2;
  @Native static final int CHARACTERS_WORD = 3;
  @Native static final int RECORD_WORD = 4;
  @Native static final int COST_WORD = 5;
  @Native static final int HEADER_WORDS = 9;

  @Native static final int LENGTH_WORD = 1;
  @Native static final int RANGE_WORD = 2;
  @Native static final int NODE_WORDS = 3;

  @Native static final int SIZE_SHIFT = 32;
  @Native static final int ASCII_SHIFT = 48;

  private static final int LARGEST_KEPT_SIZE = 256 * 1024;
  private static final Object[] NO_OBJECTS = {};

  private long[] words = new long[HEADER_WORDS];
  private int wordCount;
  private long[] spans = {};
  private @Nullable Object[] objects = NO_OBJECTS;
  private int places;
  private byte[] characters = {};
  private int characterCount;
  private int record;

  /**
   * Starts anew.
   *
   * @param record the index that will hold the {@link #objects}
   * @param expectedObjects a guess
   */
  public void start(int record, int expectedObjects) {
    this.record = record;
    wordCount = HEADER_WORDS;
    places = 0;
    characterCount = 0;
    objects = new Object[expectedObjects];
    if (spans.length < expectedObjects) {
      spans = new long[expectedObjects];
    }
  }

  private int keep(Object object, long span) {
    int place = places;
    if (place == objects.length) {
      growPlaces();
    }
    objects[place] = object;
    spans[place] = span;
    places = place + 1;
    return place;
  }

  private void growPlaces() {
    objects = Arrays.copyOf(objects, 4 * places);
    if (spans.length < objects.length) {
      spans = Arrays.copyOf(spans, objects.length);
    }
  }

  private int reserve(int size) {
    int node = wordCount;
    if (size > words.length - node) {
      words = Arrays.copyOf(words, 2 * (node + size));
    }
    wordCount = node + size;
    return node;
  }

  private static long pair(int low, int high) {
    return low | (long) high << Integer.SIZE;
  }

  /**
   * Adds a container, and gives the item for it.
   *
   * @param count how many of its items, or entries, from {@code first} on will be {@linkplain
   *     #setItem set}
   */
  public long addContainer(Object container, int kind, int length, int first, int count) {
    int node = reserve(NODE_WORDS + (kind == Kind.Codes.DICT ? 2 * count : count));
    long[] out = words;
    out[node] = pair(node * Long.BYTES, keep(container, 0));
    out[node + LENGTH_WORD] = pair(length, kind);
    out[node + RANGE_WORD] = pair(first, count);
    return CONTAINER << Integer.SIZE | node;
  }

  /** Keeps an object that C never sees, at the place after the one last added. */
  public void keepNext(Object object) {
    keep(object, 0);
  }

  /** A dict's keys come first, and then their values. */
  public void setItem(long container, int position, long item) {
    words[(int) container + NODE_WORDS + position] = item;
  }

  /** Gives a container the same first items as another. */
  public void copyItems(long from, long to, int count) {
    System.arraycopy(words, (int) from + NODE_WORDS, words, (int) to + NODE_WORDS, count);
  }

  /** Says that fewer of a sequence's items were set. */
  public void shorten(long container, int first, int count) {
    words[(int) container + RANGE_WORD] = pair(first, count);
  }

  /** Adds an object of which C learns only what its descriptor would say. */
  public long addOpaque(Object object, long head, long value) {
    int node = reserve(NODE_WORDS);
    words[node] = keep(object, 0);
    words[node + 1] = head;
    words[node + 2] = value;
    return OPAQUE << Integer.SIZE | node;
  }

  /** Adds a str of at most 64 KB with its UTF-8, or gives {@link #NO_ITEM} if it has none. */
  public long addText(Object str, String text) {
    int length = text.length();
    int start = characterCount;
    long room = Utf8Writer.roomFor(length) + AsciiText.SLACK;
    if (room > characters.length - start) {
      characters = Arrays.copyOf(characters, 2 * (start + (int) room));
    }
    byte[] out = characters;
    boolean isAscii = AsciiText.tryCopy(text, out, start);
    int end = isAscii ? start + length : Utf8Writer.write(text, 0, length, out, start);
    if (end == Utf8Writer.NOT_ENCODABLE) {
      return NO_ITEM;
    }
    out[end] = 0;
    characterCount = end + 1;
    long span = (end + 1) | (long) (end - start) << SIZE_SHIFT;
    return Handles.ofReadStr(record, keep(str, isAscii ? span | 1L << ASCII_SHIFT : span));
  }

  /** Whether an item is this very str, with its UTF-8. */
  public boolean isText(long item, Object str) {
    return item != NO_ITEM && objects[Handles.placeOf(item)] == str;
  }

  /** The objects, each at its place. */
  public @Nullable Object[] objects() {
    return objects;
  }

  /** Copies the snapshot to C, which then owns it and the handle of its record. */
  public @Address long finish(int cost, int omitted) {
    int size = (wordCount + places) * Long.BYTES + characterCount;
    long address = CMemory.allocateRaw(size);
    long spansAddress = address + (long) wordCount * Long.BYTES;
    long charactersAddress = spansAddress + (long) places * Long.BYTES;
    words[COUNT_WORD] = characterCount;
    words[SPANS_WORD] = spansAddress;
    words[CHARACTERS_WORD] = charactersAddress;
    words[RECORD_WORD] = pair(record, places);
    words[COST_WORD] = pair(cost, omitted);
    CMemory.putLongs(address, words, wordCount);
    CMemory.putLongs(spansAddress, spans, places);
    CMemory.putBytes(charactersAddress, characters, characterCount);
    return address;
  }

  /** Lets go of the objects, and of unusually large buffers. */
  public void end() {
    objects = NO_OBJECTS;
    if ((wordCount + places) * Long.BYTES + characterCount > LARGEST_KEPT_SIZE) {
      words = new long[HEADER_WORDS];
      spans = new long[0];
      characters = new byte[0];
    }
  }
}
