package io.hpy4j.internal.jni;

import static io.hpy4j.internal.jni.Descriptors.TEXT_BYTES_AT;
import static io.hpy4j.internal.jni.Descriptors.TEXT_SIZE_AT;

/**
 * C strings that Java owns, laid out as a descriptor's text is. Each is known by its first byte.
 */
public final class CTexts {
  private static final int CHUNK_LENGTH = 1024;

  private CTexts() {}

  private static @Address long allocate(long size) {
    return CMemory.allocateRaw(TEXT_BYTES_AT + size + 1) + TEXT_BYTES_AT;
  }

  private static @Address long finish(@Address long text, int size) {
    CMemory.putLong(text - TEXT_BYTES_AT, (long) size << (TEXT_SIZE_AT * Byte.SIZE));
    CMemory.putByte(text + size, (byte) 0);
    return text;
  }

  /** The caller must {@link #free} the result. */
  public static @Address long copyOf(byte[] bytes) {
    long text = allocate(bytes.length);
    CMemory.putBytes(text, bytes);
    return finish(text, bytes.length);
  }

  /** As {@link #copyOf}, for the UTF-8 of a str; or 0 if it has none, or the JDK is quicker. */
  public static @Address long tryEncode(String str) {
    if (!Utf8Writer.suits(str)) {
      return 0;
    }
    byte[] chunk = new byte[(int) Utf8Writer.roomFor(CHUNK_LENGTH)];
    long text = allocate(Utf8Writer.roomFor(str.length()));
    int size = 0;
    for (int from = 0; from < str.length(); from += CHUNK_LENGTH) {
      int written =
          Utf8Writer.write(str, from, Math.min(from + CHUNK_LENGTH, str.length()), chunk, 0);
      if (written == Utf8Writer.NOT_ENCODABLE) {
        free(text);
        return 0;
      }
      CMemory.putBytes(text + size, chunk, written);
      size += written;
    }
    return finish(text, size);
  }

  /** Without its NUL. It serves for a loan too. */
  public static int size(@Address long text) {
    return CMemory.getInt(text - TEXT_BYTES_AT + TEXT_SIZE_AT);
  }

  public static void free(@Address long text) {
    CMemory.free(text - TEXT_BYTES_AT);
  }
}
