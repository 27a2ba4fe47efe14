package io.hpy4j;

import java.nio.ByteBuffer;
import java.util.List;

/** An open view of an object's memory. It keeps the object alive until it is closed. */
public interface HPyBuffer extends AutoCloseable {
  /**
   * The memory itself, in native byte order, and read-only if the object says so. Do not use the
   * result after this view or its runtime is closed.
   */
  ByteBuffer bytes();

  /** The format of one item, in the syntax of Python's {@code struct} module. */
  String format();

  long itemSize();

  /** The number of items along each dimension. */
  List<Long> shape();

  /** Releases the view. A second call does nothing. */
  @Override
  void close();
}
