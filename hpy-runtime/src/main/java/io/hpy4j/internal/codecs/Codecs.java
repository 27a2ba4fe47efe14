package io.hpy4j.internal.codecs;

import static io.hpy4j.internal.host.Host.NO_KEYWORDS;
import static java.util.Objects.requireNonNull;

import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.text.CodePoints;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Python's {@code bytes.decode} and {@code str.encode}. Errors are raised as the host's. */
public final class Codecs {
  private static final Codec UTF_8 = new Utf8Codec(false);
  private static final Map<String, Codec> BY_ALIAS = new HashMap<>();

  /** Only those that have no state. */
  private static final Map<String, Codec> BY_SPELLING = new ConcurrentHashMap<>();

  private static final int MOST_SPELLINGS = 256;

  static {
    define(UTF_8, "utf_8 utf8 u8 utf utf8_ucs2 utf8_ucs4 cp65001");
    define(new Utf8Codec(true), "utf_8_sig");
    define(
        new RangeCodec("ascii", 128),
        "ascii us_ascii us 646 cp367 csascii ibm367 iso646_us iso_ir_6 iso_646.irv_1991"
            + " ansi_x3.4_1968 ansi_x3_4_1968 ansi_x3.4_1986");
    define(
        new RangeCodec("latin-1", 256),
        "latin_1 latin1 latin l1 8859 cp819 ibm819 csisolatin1 iso8859 iso8859_1 iso_8859_1"
            + " iso_8859_1_1987 iso_ir_100 charmap");
    define(new WideCodec(2, null), "utf_16 utf16 u16");
    define(new WideCodec(2, ByteOrder.LITTLE_ENDIAN), "utf_16_le utf_16le unicodelittleunmarked");
    define(new WideCodec(2, ByteOrder.BIG_ENDIAN), "utf_16_be utf_16be unicodebigunmarked");
    define(new WideCodec(4, null), "utf_32 utf32 u32");
    define(new WideCodec(4, ByteOrder.LITTLE_ENDIAN), "utf_32_le utf_32le");
    define(new WideCodec(4, ByteOrder.BIG_ENDIAN), "utf_32_be utf_32be");
  }

  private Codecs() {}

  /** Null errors mean {@code strict}. */
  public static String decode(Host host, byte[] bytes, String encoding, @Nullable String errors) {
    if (bytes.length == 0) {
      return ""; // CPython does not even look the codec up.
    }
    Codec codec = find(host, encoding);
    if (codec instanceof RangeCodec range && range.holds(bytes)) {
      return new String(bytes, StandardCharsets.ISO_8859_1);
    }
    return codec == UTF_8 ? decodeUtf8(host, bytes, errors) : run(codec, host, bytes, errors);
  }

  /** Null errors mean {@code strict}. */
  public static byte[] encode(Host host, String text, String encoding, @Nullable String errors) {
    Codec codec = find(host, encoding);
    if (codec instanceof RangeCodec range && range.holds(text)) {
      return text.getBytes(StandardCharsets.ISO_8859_1);
    }
    return codec == UTF_8 ? encodeUtf8(host, text, errors) : run(codec, host, text, errors);
  }

  public static String decodeUtf8(Host host, byte[] bytes) {
    return decodeUtf8(host, bytes, null);
  }

  private static String decodeUtf8(Host host, byte[] bytes, @Nullable String errors) {
    // The JDK's decoder is much quicker, and leaves U+FFFD wherever the input is malformed.
    String text = new String(bytes, StandardCharsets.UTF_8);
    return text.indexOf(Decoding.REPLACEMENT) < 0 ? text : run(UTF_8, host, bytes, errors);
  }

  public static byte[] encodeUtf8(Host host, String text) {
    return encodeUtf8(host, text, null);
  }

  private static byte[] encodeUtf8(Host host, String text, @Nullable String errors) {
    return CodePoints.hasLoneSurrogate(text)
        ? run(UTF_8, host, text, errors)
        : text.getBytes(StandardCharsets.UTF_8);
  }

  private static String run(Codec codec, Host host, byte[] bytes, @Nullable String errors) {
    Decoding job = new Decoding(host, bytes, errors == null ? "strict" : errors);
    codec.decode(job);
    return job.output.toString();
  }

  private static byte[] run(Codec codec, Host host, String text, @Nullable String errors) {
    Encoding job = new Encoding(host, text, errors == null ? "strict" : errors);
    codec.encode(job);
    return job.output.toByteArray();
  }

  private static void define(Codec codec, String aliases) {
    for (String alias : aliases.split(" ", -1)) {
      BY_ALIAS.put(alias, codec);
    }
  }

  private static Codec find(Host host, String encoding) {
    Codec codec = BY_SPELLING.get(encoding);
    if (codec == null) {
      codec = search(host, encoding);
      if (!(codec instanceof CharsetCodec) && BY_SPELLING.size() < MOST_SPELLINGS) {
        BY_SPELLING.put(encoding, codec);
      }
    }
    return codec;
  }

  private static Codec search(Host host, String encoding) {
    String name =
        encoding.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9.]+", " ").strip().replace(' ', '_');
    Codec codec = BY_ALIAS.get(name);
    if (codec == null) {
      codec = CharsetCodec.find(name);
    }
    if (codec == null) {
      throw host.error(Constant.LookupError, "unknown encoding: " + encoding);
    }
    return codec;
  }

  /** A UnicodeError, made from its five arguments. */
  static RuntimeException unicodeError(
      Host host, Constant type, String codec, Object input, int start, int end, String reason) {
    Object[] arguments = {
      host.newStr(codec), input, host.newInt(start), host.newInt(end), host.newStr(reason)
    };
    return host.toThrowable(requireNonNull(host.call(host.constant(type), arguments, NO_KEYWORDS)));
  }

  static RuntimeException unknownHandler(Host host, String errors) {
    return host.error(Constant.LookupError, "unknown error handler name '" + errors + "'");
  }
}
