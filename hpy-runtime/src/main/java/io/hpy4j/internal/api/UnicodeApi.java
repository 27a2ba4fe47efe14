package io.hpy4j.internal.api;

import io.hpy4j.internal.codecs.Codecs;
import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.CMemory;
import io.hpy4j.internal.jni.CTexts;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.jni.Handle;
import io.hpy4j.internal.jni.Kind;
import io.hpy4j.internal.text.CodePoints;
import org.jspecify.annotations.Nullable;

/** Strs and their encodings. */
final class UnicodeApi extends ApiFamily {

  UnicodeApi(Engine engine) {
    super(engine);
  }

  boolean HPyUnicode_Check(@Nullable Object h) {
    return is(h, Kind.STR);
  }

  Object HPyUnicode_FromString(String utf8) {
    return host.newStr(utf8);
  }

  Object HPyUnicode_FromWideChar(@Address long wide, long size) {
    String what = "HPyUnicode_FromWideChar: w";
    int count = reader.size(size == -1 ? wideLength(reader.pointer(wide, what)) : size, what);
    StringBuilder text = new StringBuilder(count);
    for (long i = 0; i < count; i++) {
      int codePoint = CMemory.getInt(reader.pointer(wide, what) + i * Integer.BYTES);
      if (!Character.isValidCodePoint(codePoint)) {
        throw host.error(
            Constant.ValueError,
            "character U+"
                + Integer.toHexString(codePoint)
                + " is not in range [U+0000; U+10ffff]");
      }
      text.appendCodePoint(codePoint);
    }
    return host.newStr(text.toString());
  }

  private static long wideLength(@Address long wide) {
    long length = 0;
    while (CMemory.getInt(wide + length * Integer.BYTES) != 0) {
      length++;
    }
    return length;
  }

  Object HPyUnicode_FromEncodedObject(
      @Nullable Object obj, @Nullable String encoding, @Nullable String errors) {
    if (obj == Host.ABSENT) {
      throw reader.invalid("HPyUnicode_FromEncodedObject: obj", "is HPy_NULL");
    }
    byte[] bytes = host.bytesLike(obj);
    if (bytes == null) {
      throw host.error(
          Constant.TypeError,
          is(obj, Kind.STR)
              ? "decoding str is not supported"
              : "decoding to str: need a bytes-like object, " + host.typeNameOf(obj) + " found");
    }
    return host.newStr(
        bytes.length == 0
            ? ""
            : Codecs.decode(host, bytes, encoding == null ? "utf-8" : encoding, errors));
  }

  Object HPyUnicode_DecodeASCII(@Address long ascii, long size, @Nullable String errors) {
    return host.newStr(
        Codecs.decode(
            host, reader.bytes(ascii, size, "HPyUnicode_DecodeASCII: ascii"), "ascii", errors));
  }

  Object HPyUnicode_DecodeLatin1(@Address long latin1, long size, @Nullable String errors) {
    return host.newStr(
        Codecs.decode(
            host,
            reader.bytes(latin1, size, "HPyUnicode_DecodeLatin1: latin1"),
            "latin-1",
            errors));
  }

  Object HPyUnicode_DecodeFSDefault(@Address long name) {
    return host.newStr(decodeFileName(host, reader.cString(name, "HPyUnicode_DecodeFSDefault: v")));
  }

  Object HPyUnicode_DecodeFSDefaultAndSize(@Address long name, long size) {
    return host.newStr(
        decodeFileName(host, reader.bytes(name, size, "HPyUnicode_DecodeFSDefaultAndSize: v")));
  }

  static String decodeFileName(Host host, byte[] name) {
    return Codecs.decode(host, name, "utf-8", "surrogateescape");
  }

  Object HPyUnicode_EncodeFSDefault(@Nullable Object h) {
    return host.newBytes(Codecs.encode(host, text(h), "utf-8", "surrogateescape"));
  }

  Object HPyUnicode_AsASCIIString(@Nullable Object h) {
    return host.newBytes(Codecs.encode(host, text(h), "ascii", null));
  }

  Object HPyUnicode_AsLatin1String(@Nullable Object h) {
    return host.newBytes(Codecs.encode(host, text(h), "latin-1", null));
  }

  Object HPyUnicode_AsUTF8String(@Nullable Object h) {
    return host.newBytes(Codecs.encodeUtf8(host, text(h)));
  }

  @Address
  long HPyUnicode_AsUTF8AndSize(@Handle long h, @Address long size) {
    long utf8 = borrowedText.utf8Of(h, str(reader.object(h, "HPyUnicode_AsUTF8AndSize: h")));
    if (size != 0) {
      CMemory.putLong(size, CTexts.size(utf8));
    }
    return utf8;
  }

  int HPyUnicode_ReadChar(@Handle long h, long index) {
    Object str = str(reader.inspect(h, "HPyUnicode_ReadChar: h"));
    String text = host.strValue(str);
    borrowedText.noteCharacterRead(h, str, text);
    if (index < 0 || index >= CodePoints.length(text)) {
      throw indexOutOfRange();
    }
    return CodePoints.at(text, (int) index);
  }

  Object HPyUnicode_Substring(@Nullable Object str, long start, long end) {
    String text = text(str);
    if (start < 0 || end < 0) {
      throw indexOutOfRange();
    }
    int stop = (int) Math.min(end, CodePoints.length(text));
    return host.newStr(start >= stop ? "" : CodePoints.substring(text, (int) start, stop));
  }

  private RuntimeException indexOutOfRange() {
    return host.error(Constant.IndexError, "string index out of range");
  }

  private String text(@Nullable Object h) {
    return host.strValue(str(h));
  }

  private Object str(@Nullable Object h) {
    return expect(h, Kind.STR, type -> "bad argument type for built-in operation");
  }
}
