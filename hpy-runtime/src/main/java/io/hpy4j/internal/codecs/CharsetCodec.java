package io.hpy4j.internal.codecs;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CoderResult;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Any other encoding, through one of Java's charsets. An instance serves one conversion. */
final class CharsetCodec implements Codec, Encoding.Target {
  /** Python's names that Java lacks, or gives to another encoding. */
  private static final Map<String, String> JAVA_NAMES =
      Map.of(
          "mac_roman", "x-MacRoman",
          "mac_cyrillic", "x-MacCyrillic",
          "mac_greek", "x-MacGreek",
          "cp932", "windows-31j",
          "cp936", "GBK",
          "cp949", "x-windows-949",
          "cp950", "x-windows-950",
          "cp874", "x-windows-874");

  private final String pythonName;
  private final Charset charset;
  private final CharsetEncoder encoder;

  /** Text that can be encoded, kept so that an encoding with shift states sees whole runs. */
  private final StringBuilder pending = new StringBuilder();

  private CharsetCodec(String pythonName, Charset charset) {
    this.pythonName = pythonName;
    this.charset = charset;
    this.encoder = charset.newEncoder();
  }

  /** The name is in lower case, with underscores. */
  static @Nullable Codec find(String name) {
    if (name.isEmpty() || name.startsWith(".")) {
      return null;
    }
    for (String spelling :
        List.of(
            JAVA_NAMES.getOrDefault(name, name), name.replace('_', '-'), name.replace("_", ""))) {
      if (Charset.isSupported(spelling) && Charset.forName(spelling).canEncode()) {
        return new CharsetCodec(name, Charset.forName(spelling));
      }
    }
    return null;
  }

  @Override
  public void decode(Decoding job) {
    CharsetDecoder decoder = charset.newDecoder();
    ByteBuffer input = ByteBuffer.wrap(job.input);
    CharBuffer chunk = CharBuffer.allocate(1024);
    while (input.hasRemaining()) {
      CoderResult result = decoder.decode(input, chunk.clear(), false);
      job.output.append(chunk.flip());
      int start = input.position();
      if (result.isError()) {
        input.position(job.reject(name(), start, start + 1, reason()));
      } else if (result.isUnderflow() && input.hasRemaining()) {
        input.position(job.reject(name(), start, input.limit(), "incomplete multibyte sequence"));
      }
    }
  }

  @Override
  public void encode(Encoding job) {
    job.writeAll(this);
    flush(job.output);
  }

  private boolean isSingleByte() {
    return encoder.maxBytesPerChar() == 1;
  }

  @Override
  public String name() {
    return isSingleByte() ? "charmap" : pythonName;
  }

  @Override
  public String reason() {
    return isSingleByte() ? "character maps to <undefined>" : "illegal multibyte sequence";
  }

  @Override
  public boolean reportsRuns() {
    return isSingleByte();
  }

  @Override
  public boolean canEncode(int codePoint) {
    return encoder.canEncode(Character.toString(codePoint));
  }

  @Override
  public void write(int codePoint, ByteArrayOutputStream output) {
    pending.appendCodePoint(codePoint);
  }

  @Override
  public void flush(ByteArrayOutputStream output) {
    output.writeBytes(pending.toString().getBytes(charset));
    pending.setLength(0);
  }
}
