package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.javahost.Errors.typeError;
import static io.hpy4j.internal.javahost.Values.typeNameOf;

import io.hpy4j.HPyBuffer;
import io.hpy4j.internal.jni.Kind;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The buffer protocol. */
final class Buffers {
  /** A view of memory. Closing it closes the export that it lies in, if there is one. */
  record View(
      ByteBuffer bytes, String format, long itemSize, List<Long> shape, @Nullable HPyBuffer export)
      implements HPyBuffer {
    @Override
    public void close() {
      if (export != null) {
        export.close();
      }
    }
  }

  private Buffers() {}

  /** Gives null if the object has no buffer. */
  static @Nullable HPyBuffer open(@Nullable Object object) {
    if (object instanceof Instance instance && instance.data != null) {
      HPyBuffer export = instance.data.exportBuffer();
      if (export != null) {
        return export;
      }
    }
    if (object instanceof MemoryView view) {
      return view.export();
    } else if (object instanceof ByteArray array) {
      return over(array.memory());
    } else if (object instanceof ByteBuffer buffer) {
      return over(buffer.slice());
    }
    return Values.kindOf(object) == Kind.BYTES
        ? over(ByteBuffer.wrap(Values.bytes(object)).asReadOnlyBuffer())
        : null;
  }

  private static HPyBuffer over(ByteBuffer bytes) {
    return new View(
        bytes.order(ByteOrder.nativeOrder()), "B", 1, List.of((long) bytes.remaining()), null);
  }

  static HPyBuffer require(@Nullable Object object) {
    HPyBuffer buffer = open(object);
    if (buffer == null) {
      throw notBytesLike(object);
    }
    return buffer;
  }

  /** The contents, which the caller must not change, or null if the object has no buffer. */
  static byte @Nullable [] bytesLike(@Nullable Object object) {
    if (Values.kindOf(object) == Kind.BYTES) {
      return Values.bytes(object);
    } else if (object instanceof MemoryView view) {
      return view.toBytes();
    }
    try (HPyBuffer buffer = open(object)) {
      if (buffer == null) {
        return null;
      }
      byte[] contents = new byte[buffer.bytes().limit()];
      buffer.bytes().get(0, contents);
      return contents;
    }
  }

  static RuntimeException notBytesLike(@Nullable Object object) {
    return typeError("a bytes-like object is required, not '" + typeNameOf(object) + "'");
  }
}
