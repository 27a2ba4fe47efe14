package io.hpy4j.internal.javahost;

import io.hpy4j.Bytes;
import io.hpy4j.internal.format.Quoting;
import java.io.Serial;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The one implementation of {@link Bytes}. */
@SuppressWarnings("serial") // It is never written as itself.
public final class BytesValue implements Bytes, Serializable {
  final byte[] contents;

  /** Keeps the array, which nobody may change afterwards. */
  public BytesValue(byte[] contents) {
    this.contents = contents;
  }

  @Override
  public int length() {
    return contents.length;
  }

  @Override
  public byte[] toByteArray() {
    return contents.clone();
  }

  @Override
  public ByteBuffer asByteBuffer() {
    return ByteBuffer.wrap(contents).asReadOnlyBuffer();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof BytesValue bytes && Arrays.equals(contents, bytes.contents);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(contents);
  }

  @Override
  public String toString() {
    return Quoting.ofBytes(contents);
  }

  @Serial
  private Object writeReplace() {
    return new StoredBytes(contents);
  }
}
