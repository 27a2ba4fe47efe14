package io.hpy4j.internal.jython;

import io.hpy4j.HPyBuffer;
import java.lang.ref.Cleaner;
import org.python.core.BufferProtocol;
import org.python.core.buffer.SimpleNIOBuffer;

/** An extension's buffer as Jython's. That has one dimension, and its items are bytes. */
final class NativeBuffer extends SimpleNIOBuffer {
  /** Python 2 code seldom releases a memoryview, and an open view keeps its exporter alive. */
  private static final Cleaner CLEANER = Cleaner.create();

  private final Cleaner.Cleanable release;

  NativeBuffer(int flags, BufferProtocol exporter, HPyBuffer view) {
    super(flags, exporter, view.bytes());
    release = CLEANER.register(this, view::close);
  }

  @Override
  protected void releaseAction() {
    release.clean();
  }
}
