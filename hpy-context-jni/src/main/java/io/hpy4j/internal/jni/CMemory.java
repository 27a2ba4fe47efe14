package io.hpy4j.internal.jni;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes C memory at any address, unchecked. Safe from any thread.
 *
 * <p>Words go through {@link RawWords}, and the rest through direct buffers laid over the address
 * space. Neither costs a JNI call.
 */
public final class CMemory {
  /** A window starts on a multiple of this and is twice as long, so no access straddles two. */
  private static final int WINDOW_STEP = 1 << 30;

  private record Window(@Address long base, ByteBuffer buffer, LongBuffer words) {}

  /**
   * A direct-mapped cache. Races are harmless: a window is immutable and used by absolute index.
   */
  private static final Window[] WINDOWS = new Window[256];

  static {
    NativeLibrary.load();
  }

  private CMemory() {}

  private static Window windowOver(@Address long address) {
    long base = address & -WINDOW_STEP;
    int place = (int) (address >>> 30) & (WINDOWS.length - 1);
    Window window = WINDOWS[place];
    if (window == null || window.base != base) {
      ByteBuffer buffer = view(base, Integer.MAX_VALUE);
      window = new Window(base, buffer, buffer.asLongBuffer());
      WINDOWS[place] = window;
    }
    return window;
  }

  private static ByteBuffer window(@Address long address) {
    return windowOver(address).buffer;
  }

  private static int offset(@Address long address) {
    return (int) address & (WINDOW_STEP - 1);
  }

  /** A buffer over memory that the caller keeps alive, in native byte order. */
  public static ByteBuffer view(@Address long address, int size) {
    ByteBuffer buffer = newDirectBuffer(address, size);
    if (buffer == null) {
      throw new OutOfMemoryError("cannot make a buffer over native memory");
    }
    return buffer.order(ByteOrder.nativeOrder());
  }

  public static byte getByte(@Address long address) {
    return window(address).get(offset(address));
  }

  public static short getShort(@Address long address) {
    return window(address).getShort(offset(address));
  }

  public static int getInt(@Address long address) {
    return RawWords.getInt(address);
  }

  static int getIntInWindow(@Address long address) {
    return window(address).getInt(offset(address));
  }

  public static long getLong(@Address long address) {
    return RawWords.getLong(address);
  }

  static long getLongInWindow(@Address long address) {
    return window(address).getLong(offset(address));
  }

  public static void putByte(@Address long address, byte value) {
    window(address).put(offset(address), value);
  }

  public static void putShort(@Address long address, short value) {
    window(address).putShort(offset(address), value);
  }

  public static void putInt(@Address long address, int value) {
    RawWords.putInt(address, value);
  }

  static void putIntInWindow(@Address long address, int value) {
    window(address).putInt(offset(address), value);
  }

  public static void putLong(@Address long address, long value) {
    RawWords.putLong(address, value);
  }

  static void putLongInWindow(@Address long address, long value) {
    window(address).putLong(offset(address), value);
  }

  public static byte[] getBytes(@Address long address, int size) {
    byte[] bytes = new byte[size];
    getBytes(address, bytes, size);
    return bytes;
  }

  /** Fills the start of an array. */
  static void getBytes(@Address long address, byte[] bytes, int count) {
    if (count < WINDOW_STEP) {
      window(address).get(offset(address), bytes, 0, count);
    } else {
      view(address, count).get(bytes, 0, count);
    }
  }

  public static void putBytes(@Address long address, byte[] bytes) {
    if (bytes.length < WINDOW_STEP) {
      window(address).put(offset(address), bytes);
    } else {
      view(address, bytes.length).put(bytes);
    }
  }

  /** The bytes of a C string, without its NUL. */
  public static byte[] getCString(@Address long address) {
    long length = stringLength(address);
    if (length > Integer.MAX_VALUE) {
      throw new OutOfMemoryError("a C string of " + length + " bytes does not fit a Java array");
    }
    return getBytes(address, (int) length);
  }

  /** Zeroed memory, which the caller must {@link #free}. */
  public static @Address long allocate(long size) {
    return allocated(calloc(Math.max(size, 1)), size);
  }

  /** Memory that is not zeroed, which the caller must {@link #free}. */
  static @Address long allocateRaw(long size) {
    return allocated(malloc(size), size);
  }

  private static @Address long allocated(@Address long address, long size) {
    if (address == 0) {
      throw new OutOfMemoryError("cannot allocate " + size + " bytes of native memory");
    }
    return address;
  }

  /** Copies the start of an array that is smaller than 1 GB. */
  static void putBytes(@Address long address, byte[] bytes, int count) {
    window(address).put(offset(address), bytes, 0, count);
  }

  /** Copies the start of an array that is smaller than 1 GB. */
  static void putLongs(@Address long address, long[] words, int count) {
    windowOver(address).words.put(offset(address) / Long.BYTES, words, 0, count);
  }

  private static native @Address long malloc(long size);

  public static native void free(@Address long address);

  private static native @Address long calloc(long size);

  private static native long stringLength(@Address long address);

  /** JNI may fail by giving null, and throw nothing. */
  private static native @Nullable ByteBuffer newDirectBuffer(@Address long address, int size);
}
