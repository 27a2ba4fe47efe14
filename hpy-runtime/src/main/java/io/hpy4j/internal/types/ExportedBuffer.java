package io.hpy4j.internal.types;

import io.hpy4j.HPyBuffer;
import io.hpy4j.internal.call.NativeFunction;
import io.hpy4j.internal.call.NativeFunction.Word;
import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.jni.Abi;
import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.CMemory;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.jni.Slot;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A view that {@code bf_getbuffer} filled. The reclaimer holds it, and so its exporter, until it is
 * closed: the user may keep the {@code ByteBuffer} alone.
 */
final class ExportedBuffer implements HPyBuffer {
  /** CPython's PyBUF_C_CONTIGUOUS and PyBUF_FORMAT: the layouts that a ByteBuffer can show. */
  private static final int REQUEST = 0x38 | 0x4;

  private final Engine engine;
  private final Instance instance;
  private final @Address long view;
  private final @Nullable Object exporter;
  private final ByteBuffer bytes;
  private final String format;
  private final long itemSize;
  private final List<Long> shape;
  private final Runnable closer = this::close;
  private volatile boolean closed;

  static ExportedBuffer open(Instance instance, NativeFunction getBuffer) {
    Engine engine = instance.type().engine();
    engine.calls().enter();
    try {
      long view = CMemory.allocate(Abi.HPy_buffer.size());
      Object exporter = Host.ABSENT;
      try {
        getBuffer.call(instance.owner(), new Word(view), new Word(REQUEST));
        exporter = getBuffer.context().takeHandle(new Abi.HPy_buffer(view).obj());
        return new ExportedBuffer(engine, instance, view, exporter);
      } catch (RuntimeException | Error e) {
        release(engine, view, exporter);
        throw e;
      }
    } finally {
      engine.calls().leave();
    }
  }

  private ExportedBuffer(
      Engine engine, Instance instance, @Address long view, @Nullable Object exporter) {
    this.engine = engine;
    this.instance = instance;
    this.view = view;
    this.exporter = exporter;
    Abi.HPy_buffer fields = new Abi.HPy_buffer(view);
    long length = fields.len();
    itemSize = Math.max(fields.itemsize(), 1);
    format =
        Objects.requireNonNullElse(
            engine.reader().textOrNull(fields.format(), "HPy_buffer.format"), "B");
    shape =
        fields.shape() == 0 && fields.ndim() != 0
            ? List.of(length / itemSize)
            : readSizes(fields.shape(), fields.ndim());
    if (length < 0 || length > Integer.MAX_VALUE || (length > 0 && fields.buf() == 0)) {
      throw engine
          .host()
          .error(
              Constant.BufferError,
              "a ByteBuffer cannot show "
                  + length
                  + " bytes at 0x"
                  + Long.toHexString(fields.buf()));
    }
    if (length > 0 && (fields.suboffsets() != 0 || !isContiguous(fields))) {
      throw engine.host().error(Constant.BufferError, "the buffer is not C-contiguous");
    }
    ByteBuffer memory =
        length == 0 ? ByteBuffer.allocate(0) : CMemory.view(fields.buf(), (int) length);
    bytes = fields.readonly() != 0 ? memory.asReadOnlyBuffer() : memory;
    engine.reclaimer().runOnClose(closer);
    EarlyDestruction.of(engine).noteBufferOpened(instance);
  }

  private static List<Long> readSizes(@Address long array, int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> CMemory.getLong(array + (long) i * Long.BYTES))
        .toList();
  }

  private boolean isContiguous(Abi.HPy_buffer fields) {
    if (fields.strides() == 0) {
      return true;
    }
    List<Long> strides = readSizes(fields.strides(), shape.size());
    long expected = itemSize;
    for (int dimension = shape.size() - 1; dimension >= 0; dimension--) {
      if (shape.get(dimension) > 1 && strides.get(dimension) != expected) {
        return false;
      }
      expected *= shape.get(dimension);
    }
    return true;
  }

  @Override
  public ByteBuffer bytes() {
    if (closed) {
      throw new IllegalStateException("the buffer, or its runtime, is closed");
    }
    return bytes.duplicate().order(ByteOrder.nativeOrder());
  }

  @Override
  public String format() {
    return format;
  }

  @Override
  public long itemSize() {
    return itemSize;
  }

  @Override
  public List<Long> shape() {
    return shape;
  }

  @Override
  public void close() {
    engine
        .calls()
        .runIfOpen(
            () -> {
              if (engine.reclaimer().cancelOnClose(closer)) {
                closed = true;
                try {
                  release(engine, view, exporter);
                } finally {
                  EarlyDestruction.of(engine).noteBufferClosed(instance);
                }
              }
            });
  }

  /** As in CPython, the release goes to the object that the view names, if it names one. */
  private static void release(Engine engine, @Address long view, @Nullable Object exporter) {
    try {
      if (exporter != Host.ABSENT
          && engine.host().instanceData(exporter) instanceof Instance owner) {
        NativeFunction releaseBuffer = owner.slot(Slot.HPy_bf_releasebuffer);
        if (releaseBuffer != null) {
          releaseBuffer
              .context()
              .lending(
                  exporter,
                  handle -> {
                    new Abi.HPy_buffer(view).obj(handle);
                    owner.callUnraisably(releaseBuffer, new Word(view));
                  });
        }
      }
    } finally {
      CMemory.free(view);
    }
  }
}
