package io.hpy4j.internal.jni;

import java.lang.annotation.Native;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Writes what Java reads ahead for C, as {@code snapshots.h} lays it out: a header, then nodes, of
 * which the first is the container that C asked about.
 *
 * <p>An item of a container is one word: the handle of a number, None or a bool, or else the tagged
 * offset of a node. Each node gives the place of its object in an array that Java keeps.
 */
public final class Snapshot {
  @Native public static final long DECLINED = 0;
  @Native static final long FAILED = -1;

  /** What {@link #addText} gives for text that has no UTF-8. */
  public static final int NO_NODE = 0;

  @Native static final long NODE_TAG = 1L << 32;

  // The forms of nodes.
  @Native static final int ASCII = 1;
  @Native static final int UTF8 = 2;
  @Native static final int CONTAINER = 3;
  @Native static final int OPAQUE = 4;

  @Native static final int RECORD_AT = 16;
  @Native static final int COST_AT = 20;
  @Native static final int ROOT_AT = 40;
  @Native static final int PLACE_AT = 4;
  @Native static final int LENGTH_AT = 8;
  @Native static final int FORM_AT = 12;
  @Native static final int KIND_AT = 13;
  @Native static final int BODY_AT = 16;
  @Native static final int COUNT_AT = 20;
  @Native static final int ITEMS_AT = 24;
  @Native static final int STRUCT_AT = 24;

  private static final int LARGEST_KEPT_BUFFER = 256 * 1024;
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.nativeOrder());
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.nativeOrder());

  private byte[] bytes = new byte[ROOT_AT];
  private int end;

  public void start() {
    end = ROOT_AT;
  }

  /** The item that refers to a node. */
  public static long itemFor(int node) {
    return NODE_TAG | node;
  }

  /** Adds a container with room for that many items, and gives its node. */
  public int addContainer(int place, Kind kind, int length, int first, int room) {
    int node = reserve(ITEMS_AT + room * Long.BYTES);
    finishNode(node, place, length, CONTAINER, kind, ITEMS_AT + room * Long.BYTES);
    INTS.set(bytes, node + BODY_AT, first);
    return node;
  }

  /** A dict's keys come first, and then their values. */
  public void setItem(int container, int position, long item) {
    WORDS.set(bytes, container + ITEMS_AT + position * Long.BYTES, item);
  }

  /** How many items, or entries of a dict, were set. */
  public void setCount(int container, int count) {
    INTS.set(bytes, container + COUNT_AT, count);
  }

  /** Adds an object of which C learns only what its descriptor would say. */
  public int addOpaque(int place, long summary, int flags, @Address long struct) {
    int node = reserve(STRUCT_AT + Long.BYTES);
    finishNode(node, place, flags, OPAQUE, Kind.OTHER, STRUCT_AT + Long.BYTES);
    WORDS.set(bytes, node + BODY_AT, summary);
    WORDS.set(bytes, node + STRUCT_AT, struct);
    return node;
  }

  /** Adds a str with its UTF-8. */
  public int addText(int place, String text) {
    int length = text.length();
    int node = reserve(BODY_AT + 3 * length + Long.BYTES);
    int body = node + BODY_AT;
    byte[] out = bytes;
    int ascii = 0;
    for (char unit; ascii < length && (unit = text.charAt(ascii)) < 0x80; ascii++) {
      out[body + ascii] = (byte) unit;
    }
    int stop = ascii == length ? body + length : encode(text, ascii, body + ascii);
    if (stop < 0) {
      return NO_NODE;
    }
    out[stop] = 0;
    int size = (stop + Long.BYTES - node) & -Long.BYTES;
    finishNode(node, place, stop - body, ascii == length ? ASCII : UTF8, Kind.STR, size);
    return node;
  }

  /** Encodes in place, which the JDK cannot. Gives the end, or -1 at a lone surrogate. */
  private int encode(String text, int from, int start) {
    byte[] out = bytes;
    int at = start;
    for (int i = from; i < text.length(); i++) {
      int point = text.charAt(i);
      if (point < 0x80) {
        out[at++] = (byte) point;
        continue;
      }
      if (point < 0x800) {
        out[at++] = (byte) (0xC0 | point >> 6);
      } else if (!Character.isSurrogate((char) point)) {
        out[at++] = (byte) (0xE0 | point >> 12);
        out[at++] = continuation(point >> 6);
      } else if ((point = text.codePointAt(i++)) > Character.MAX_VALUE) {
        out[at++] = (byte) (0xF0 | point >> 18);
        out[at++] = continuation(point >> 12);
        out[at++] = continuation(point >> 6);
      } else {
        return -1;
      }
      out[at++] = continuation(point);
    }
    return at;
  }

  private static byte continuation(int bits) {
    return (byte) (0x80 | (bits & 0x3F));
  }

  private int reserve(int size) {
    if (size > bytes.length - end) {
      bytes = Arrays.copyOf(bytes, 2 * (end + size));
    }
    return end;
  }

  private void finishNode(int node, int place, int length, int form, Kind kind, int size) {
    byte[] out = bytes;
    INTS.set(out, node, node);
    INTS.set(out, node + PLACE_AT, place);
    INTS.set(out, node + LENGTH_AT, length);
    out[node + FORM_AT] = (byte) form;
    out[node + KIND_AT] = (byte) kind.code();
    end = node + size;
  }

  /** Copies the snapshot to C, which then owns it and the handle of its array of objects. */
  public @Address long finish(int record, int cost) {
    WORDS.set(bytes, Descriptors.TEXT_SIZE_AT, (long) end);
    INTS.set(bytes, RECORD_AT, record);
    INTS.set(bytes, COST_AT, cost);
    long address = CMemory.copyOf(bytes, end);
    if (bytes.length > LARGEST_KEPT_BUFFER) {
      bytes = new byte[ROOT_AT];
    }
    return address;
  }
}
