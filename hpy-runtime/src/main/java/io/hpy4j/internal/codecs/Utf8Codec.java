package io.hpy4j.internal.codecs;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;

/** UTF-8, with or without the signature of {@code utf-8-sig}. */
record Utf8Codec(boolean signed) implements UnicodeCodec {
  private static final byte[] SIGNATURE = {(byte) 0xEF, (byte) 0xBB, (byte) 0xBF};

  @Override
  public void decode(Decoding job) {
    int size = SIGNATURE.length;
    if (signed
        && job.input.length >= size
        && Arrays.equals(job.input, 0, size, SIGNATURE, 0, size)) {
      job.skipped = size;
    }
    for (int index = job.skipped; index < job.input.length; ) {
      index = decodeOne(job, index);
    }
  }

  private int decodeOne(Decoding job, int start) {
    int lead = job.byteAt(start);
    if (lead < 0x80) {
      job.output.append((char) lead);
      return start + 1;
    }
    if (lead < 0xC2 || lead > 0xF4) {
      return job.reject(name(), start, start + 1, "invalid start byte");
    }
    int size = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    // The second byte's range rules out overlong forms, surrogates and what lies past U+10FFFF.
    int lowest = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
    int highest = lead == 0xF4 ? 0x8F : lead == 0xED && !passes(job, start) ? 0x9F : 0xBF;
    int codePoint = lead & (0x7F >> size);
    for (int index = start + 1; index < start + size; index++) {
      if (index == job.input.length) {
        return job.reject(name(), start, index, "unexpected end of data");
      }
      int next = job.byteAt(index);
      if (next < lowest || next > highest) {
        return job.reject(name(), start, index, "invalid continuation byte");
      }
      codePoint = (codePoint << 6) | (next & 0x3F);
      lowest = 0x80;
      highest = 0xBF;
    }
    job.output.appendCodePoint(codePoint);
    return start + size;
  }

  private static boolean passes(Decoding job, int start) {
    return job.passesSurrogates()
        && start + 2 < job.input.length
        && (job.byteAt(start + 2) & 0xC0) == 0x80;
  }

  @Override
  public void encode(Encoding job) {
    if (signed) {
      job.output.writeBytes(SIGNATURE);
    }
    job.writeAll(this);
  }

  @Override
  public String name() {
    return "utf-8";
  }

  @Override
  public void write(int codePoint, ByteArrayOutputStream output) {
    if (codePoint < 0x80) {
      output.write(codePoint);
      return;
    }
    int following = codePoint < 0x800 ? 1 : codePoint < 0x10000 ? 2 : 3;
    output.write((0xFF80 >> following) | (codePoint >> (6 * following)));
    for (int shift = 6 * (following - 1); shift >= 0; shift -= 6) {
      output.write(0x80 | ((codePoint >> shift) & 0x3F));
    }
  }
}
