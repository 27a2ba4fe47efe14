package io.hpy4j.internal.javahost;

import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.text.CodePoints;
import java.io.Flushable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/** Gives Java's readers, writers and streams the methods of Python's files. */
final class JavaStreams {
  private static final int CHUNK = 8192;

  private interface Transfer {
    @Nullable Object run() throws IOException;
  }

  private JavaStreams() {}

  static void define(TypeObject type, Class<?> javaClass) {
    TypeBuilder<Object> builder = TypeBuilder.of(type, Object.class);
    if (Reader.class.isAssignableFrom(javaClass) || InputStream.class.isAssignableFrom(javaClass)) {
      builder.method(
          "read(size=, /)", (source, arguments) -> reporting(() -> read(source, limit(arguments))));
    }
    if (Appendable.class.isAssignableFrom(javaClass)
        || OutputStream.class.isAssignableFrom(javaClass)) {
      builder
          .method("write(data, /)", (sink, arguments) -> reporting(() -> write(sink, arguments)))
          .query("flush", sink -> reporting(() -> flush(sink)));
    }
  }

  private static @Nullable Object reporting(Transfer transfer) {
    try {
      return transfer.run();
    } catch (IOException failure) {
      throw Errors.raise(Constant.OSError, failure.toString(), failure);
    }
  }

  private static int limit(Arguments arguments) {
    long size = arguments.hasValue(0) ? arguments.size(0, -1) : -1;
    return size < 0 || size > Integer.MAX_VALUE ? Integer.MAX_VALUE : (int) size;
  }

  private static Object read(Object source, int limit) throws IOException {
    if (source instanceof InputStream stream) {
      return new BytesValue(stream.readNBytes(limit));
    }
    StringBuilder text = new StringBuilder();
    char[] chunk = new char[Math.min(limit, CHUNK)];
    for (int missing = limit; missing > 0; ) {
      int count = ((Reader) source).read(chunk, 0, Math.min(missing, chunk.length));
      if (count < 0) {
        break;
      }
      text.append(chunk, 0, count);
      // A code point is complete once its last char has come.
      for (int i = 0; i < count; i++) {
        missing -= Character.isHighSurrogate(chunk[i]) ? 0 : 1;
      }
    }
    return text.toString();
  }

  /** A PrintStream takes both text and bytes. */
  private static Object write(Object sink, Arguments arguments) throws IOException {
    Object data = arguments.get(0);
    if (sink instanceof OutputStream stream
        && !(sink instanceof Appendable && Values.isStr(data))) {
      byte[] bytes = Buffers.bytesLike(data);
      if (bytes == null) {
        throw Buffers.notBytesLike(data);
      }
      stream.write(bytes.clone());
      return (long) bytes.length;
    }
    String text = arguments.string(0);
    ((Appendable) sink).append(text);
    return (long) CodePoints.length(text);
  }

  private static @Nullable Object flush(Object sink) throws IOException {
    if (sink instanceof Flushable flushable) {
      flushable.flush();
    }
    return null;
  }
}
