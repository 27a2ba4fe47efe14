package io.hpy4j.internal.codecs;

import java.io.ByteArrayOutputStream;

/** ASCII and Latin-1: each byte below the limit is its own code point. */
record RangeCodec(String name, int limit) implements Codec, Encoding.Target {
  boolean holds(byte[] bytes) {
    int bits = 0;
    for (byte unit : bytes) {
      bits |= unit;
    }
    return (bits & 0xFF) < limit;
  }

  boolean holds(String text) {
    int bits = 0;
    for (int i = 0; i < text.length(); i++) {
      bits |= text.charAt(i);
    }
    return bits < limit;
  }

  @Override
  public void decode(Decoding job) {
    for (int index = 0; index < job.input.length; ) {
      if (job.byteAt(index) < limit) {
        job.output.append((char) job.byteAt(index++));
      } else {
        index = job.reject(name, index, index + 1, reason());
      }
    }
  }

  @Override
  public void encode(Encoding job) {
    job.writeAll(this);
  }

  @Override
  public String reason() {
    return "ordinal not in range(" + limit + ")";
  }

  @Override
  public boolean canEncode(int codePoint) {
    return codePoint < limit;
  }

  @Override
  public void write(int codePoint, ByteArrayOutputStream output) {
    output.write(codePoint);
  }
}
