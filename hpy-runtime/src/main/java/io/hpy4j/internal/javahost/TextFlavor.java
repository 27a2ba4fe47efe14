package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.javahost.Errors.typeError;
import static io.hpy4j.internal.javahost.Values.typeNameOf;

import io.hpy4j.internal.text.Alphabet;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * What tells str, bytes and bytearray apart, so that their methods are written once. Bytes are
 * worked on as a Latin-1 string, in which only ASCII has letters and spaces.
 */
enum TextFlavor {
  STR(Alphabet.UNICODE),
  BYTES(Alphabet.ASCII),
  BYTE_ARRAY(Alphabet.ASCII);

  final Alphabet alphabet;

  TextFlavor(Alphabet alphabet) {
    this.alphabet = alphabet;
  }

  /** The text of an object that the flavor's methods accept, or null. */
  @Nullable String find(@Nullable Object object) {
    if (this == STR) {
      return Values.isStr(object) ? Values.string(object) : null;
    }
    byte[] bytes = Buffers.bytesLike(object);
    return bytes == null ? null : new String(bytes, StandardCharsets.ISO_8859_1);
  }

  String read(@Nullable Object object) {
    return read(object, "must be str, not " + typeNameOf(object));
  }

  /** Only str's methods word the refusal each in its own way. */
  String read(@Nullable Object object, String refusalOfStr) {
    String text = find(object);
    if (text == null) {
      throw this == STR ? typeError(refusalOfStr) : Buffers.notBytesLike(object);
    }
    return text;
  }

  Object make(String text) {
    return switch (this) {
      case STR -> text;
      case BYTES -> new BytesValue(text.getBytes(StandardCharsets.ISO_8859_1));
      case BYTE_ARRAY ->
          new ByteArray(Types.BYTE_ARRAY, text.getBytes(StandardCharsets.ISO_8859_1));
    };
  }
}
