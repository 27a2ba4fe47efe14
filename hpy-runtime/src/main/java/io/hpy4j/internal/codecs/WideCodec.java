package io.hpy4j.internal.codecs;

import java.io.ByteArrayOutputStream;
import java.nio.ByteOrder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * UTF-16 and UTF-32.
 *
 * @param width the bytes in a code unit
 * @param order null to read and write a byte-order mark
 */
record WideCodec(int width, @Nullable ByteOrder order) implements UnicodeCodec {
  private static final int BYTE_ORDER_MARK = 0xFEFF;

  @Override
  public void decode(Decoding job) {
    if (order != null) {
      decodeFrom(job, 0);
      return;
    }
    for (ByteOrder candidate : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
      WideCodec codec = new WideCodec(width, candidate);
      if (job.input.length >= width && codec.unitAt(job, 0) == BYTE_ORDER_MARK) {
        codec.decodeFrom(job, width);
        return;
      }
    }
    new WideCodec(width, ByteOrder.nativeOrder()).decodeFrom(job, 0);
  }

  private void decodeFrom(Decoding job, int start) {
    for (int index = start; index < job.input.length; ) {
      index = decodeOne(job, index);
    }
  }

  private int decodeOne(Decoding job, int start) {
    int length = job.input.length;
    int end = start + width;
    if (end > length) {
      return job.reject(name(), start, length, "truncated data");
    }
    int unit = unitAt(job, start);
    if (!Character.isValidCodePoint(unit)) {
      return job.reject(name(), start, end, "code point not in range(0x110000)");
    }
    if (canEncode(unit) || job.passesSurrogates()) {
      job.output.appendCodePoint(unit);
      return end;
    }
    if (width == 4) {
      return job.reject(
          name(), start, end, "code point in surrogate code point range(0xd800, 0xe000)");
    }
    if (Character.isLowSurrogate((char) unit)) {
      return job.reject(name(), start, end, "illegal encoding");
    }
    if (end + width > length) {
      return job.reject(name(), start, length, "unexpected end of data");
    }
    char low = (char) unitAt(job, end);
    if (!Character.isLowSurrogate(low)) {
      return job.reject(name(), start, end, "illegal UTF-16 surrogate");
    }
    job.output.append((char) unit).append(low);
    return end + width;
  }

  private int unitAt(Decoding job, int start) {
    int unit = 0;
    for (int i = 0; i < width; i++) {
      unit |= job.byteAt(start + i) << shiftOf(i);
    }
    return unit;
  }

  private int shiftOf(int byteIndex) {
    ByteOrder actual = order == null ? ByteOrder.nativeOrder() : order;
    return 8 * (actual.equals(ByteOrder.LITTLE_ENDIAN) ? byteIndex : width - 1 - byteIndex);
  }

  @Override
  public void encode(Encoding job) {
    if (order == null) {
      write(BYTE_ORDER_MARK, job.output);
    }
    job.writeAll(this);
  }

  @Override
  public String name() {
    String suffix = order == null ? "" : order.equals(ByteOrder.BIG_ENDIAN) ? "-be" : "-le";
    return "utf-" + 8 * width + suffix;
  }

  @Override
  public boolean reportsRuns() {
    return false;
  }

  @Override
  public boolean takesRawBytes() {
    return false;
  }

  @Override
  public void write(int codePoint, ByteArrayOutputStream output) {
    if (width == 2 && Character.isSupplementaryCodePoint(codePoint)) {
      write(Character.highSurrogate(codePoint), output);
      write(Character.lowSurrogate(codePoint), output);
      return;
    }
    for (int i = 0; i < width; i++) {
      output.write(codePoint >> shiftOf(i));
    }
  }
}
