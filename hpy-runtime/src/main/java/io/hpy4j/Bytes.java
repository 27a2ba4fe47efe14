package io.hpy4j;

import io.hpy4j.internal.javahost.BytesValue;
import java.nio.ByteBuffer;

/**
 * A Python bytes object. It cannot be changed, and equals another with the same contents. Only
 * HPy4J implements this interface.
 */
public interface Bytes {
  /** Copies the contents. */
  static Bytes of(byte... contents) {
    return new BytesValue(contents.clone());
  }

  int length();

  /** A copy of the contents. */
  byte[] toByteArray();

  /** A read-only view of the contents. */
  ByteBuffer asByteBuffer();
}
