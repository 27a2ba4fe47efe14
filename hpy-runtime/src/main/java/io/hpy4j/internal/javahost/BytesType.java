package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.host.Host.ABSENT;
import static io.hpy4j.internal.javahost.Errors.overflowError;
import static io.hpy4j.internal.javahost.Errors.typeError;
import static io.hpy4j.internal.javahost.Errors.valueError;
import static io.hpy4j.internal.javahost.Singleton.NOT_IMPLEMENTED;
import static io.hpy4j.internal.javahost.Values.typeNameOf;
import static io.hpy4j.internal.javahost.Values.typeOf;
import static java.util.Objects.requireNonNull;

import io.hpy4j.HPyException;
import io.hpy4j.Slice;
import io.hpy4j.internal.format.Quoting;
import io.hpy4j.internal.hashing.HashFormulas;
import io.hpy4j.internal.host.TypeSlot;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.jni.Kind;
import io.hpy4j.internal.text.Alphabet;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** The type {@code bytes}, and what {@code bytearray} shares with it. */
final class BytesType {
  /** Past this size, with its header, CPython's object would overflow. */
  private static final long LARGEST_SIZE = Long.MAX_VALUE - 33;

  private BytesType() {}

  static void define(TypeObject type) {
    defineShared(type, TextFlavor.BYTES);
    new TypeBuilder<>(type, Values::bytes)
        .constructor(
            "bytes(source=, encoding=, errors=)",
            (subtype, arguments) ->
                Allocation.withValue(subtype, new BytesValue(create(type, arguments))))
        .unary(TypeSlot.REPR, Quoting::ofBytes)
        .unary(TypeSlot.HASH, HashFormulas::ofBytes)
        .compare(
            (bytes, other, comparison) ->
                Values.kindOf(other) == Kind.BYTES
                    ? comparison.holdsFor(Arrays.compareUnsigned(bytes, Values.bytes(other)))
                    : NOT_IMPLEMENTED)
        .length(bytes -> (long) bytes.length)
        .binary(TypeSlot.SUBSCRIPT, BytesType::subscript)
        .unary(
            TypeSlot.ITERATE,
            bytes ->
                new IteratorObject(
                    IteratorObject.BYTES,
                    index ->
                        index < bytes.length ? Byte.toUnsignedLong(bytes[(int) index]) : ABSENT));
  }

  static void defineShared(TypeObject type, TextFlavor flavor) {
    TextMethods.define(type, flavor)
        .slot(
            TypeSlot.CONCAT,
            (self, others, keywords) -> flavor.make(flavor.read(self) + appended(self, others[0])));
    new TypeBuilder<>(type, self -> requireNonNull(Buffers.bytesLike(self)))
        .method(
            "decode(encoding=, errors=)", (bytes, arguments) -> StrType.decode(bytes, arguments, 0))
        .query("hex", HexFormat.of()::formatHex)
        .classMethod(
            "fromhex(string, /)",
            (subtype, arguments) ->
                Calls.with(subtype, new BytesValue(fromHex(arguments.string(0)))));
  }

  static boolean isBytesOrArray(@Nullable Object object) {
    return Values.kindOf(object) == Kind.BYTES || object instanceof ByteArray;
  }

  /** The right operand of a concatenation. */
  static String appended(@Nullable Object left, @Nullable Object right) {
    String text = TextFlavor.BYTES.find(right);
    if (text == null) {
      throw typeError("can't concat " + typeNameOf(right) + " to " + typeNameOf(left));
    }
    return text;
  }

  /** As {@code PyObject_Bytes}. */
  static Object from(@Nullable Object source) {
    if (source instanceof BytesValue) {
      return source;
    }
    Object converted = Calls.special(source, "__bytes__");
    if (converted == ABSENT) {
      return new BytesValue(contentsOf(Types.BYTES, source));
    } else if (converted == null || Values.kindOf(converted) != Kind.BYTES) {
      throw typeError("__bytes__ returned non-bytes (type " + typeNameOf(converted) + ")");
    }
    return converted;
  }

  /** A new array, from the arguments of {@code bytes} or {@code bytearray}. */
  static byte[] create(TypeObject type, Arguments arguments) {
    Object source = arguments.get(0, 0L);
    if (Values.isStr(source)) {
      if (!arguments.has(1)) {
        throw typeError("string argument without an encoding");
      }
      return StrType.encode(Values.string(source), arguments, 1);
    } else if (arguments.has(1) || arguments.has(2)) {
      throw typeError((arguments.has(1) ? "encoding" : "errors") + " without a string argument");
    } else if (type.is(Types.BYTES) && typeOf(source).lookup("__bytes__") != ABSENT) {
      return Values.bytes(from(source)).clone();
    } else if (!Indices.isIndex(source)) {
      return contentsOf(type, source);
    }
    long count = Indices.exact(source, Constant.OverflowError);
    if (count < 0) {
      throw valueError("negative count");
    } else if (type.is(Types.BYTES) && count > LARGEST_SIZE) {
      throw overflowError("byte string is too large");
    }
    return new byte[Indices.allocatable(count)];
  }

  /** A new array, from a bytes-like object or an iterable of ints. */
  static byte[] contentsOf(TypeObject type, @Nullable Object source) {
    byte[] bytes = Buffers.bytesLike(source);
    if (bytes != null) {
      return bytes.clone();
    }
    Object iterator = Values.isStr(source) ? null : iteratorOrNull(source);
    if (iterator == null) {
      throw typeError("cannot convert '" + typeNameOf(source) + "' object to " + type.name());
    }
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    for (Object item = Iteration.next(iterator); item != ABSENT; item = Iteration.next(iterator)) {
      output.write(toByte(item, type.is(Types.BYTES) ? "bytes" : "byte"));
    }
    return output.toByteArray();
  }

  private static @Nullable Object iteratorOrNull(@Nullable Object source) {
    try {
      return Iteration.iterate(source);
    } catch (HPyException error) {
      Errors.rethrowUnless(error, Constant.TypeError);
      return null;
    }
  }

  static byte toByte(@Nullable Object object, String noun) {
    long value = Indices.clamped(object);
    if (value < 0 || value > 0xFF) {
      throw valueError(noun + " must be in range(0, 256)");
    }
    return (byte) value;
  }

  private static Object subscript(byte[] bytes, @Nullable Object key) {
    if (key instanceof Slice slice) {
      return new BytesValue(select(bytes, SliceRange.of(slice).within(bytes.length)));
    } else if (!Indices.isIndex(key)) {
      throw typeError("byte indices must be integers or slices, not " + typeNameOf(key));
    }
    long index = Indices.exact(key, Constant.IndexError);
    return Byte.toUnsignedLong(bytes[Indices.within(index, bytes.length, "index out of range")]);
  }

  static byte[] select(byte[] bytes, SliceRange range) {
    byte[] selected = new byte[range.count()];
    for (int i = 0; i < selected.length; i++) {
      selected[i] = bytes[range.at(i)];
    }
    return selected;
  }

  private static byte[] fromHex(String text) {
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    for (int offset = 0; offset < text.length(); offset++) {
      if (!Alphabet.ASCII.isSpace(text.charAt(offset))) {
        output.write((hexDigit(text, offset) << 4) | hexDigit(text, offset + 1));
        offset++;
      }
    }
    return output.toByteArray();
  }

  private static int hexDigit(String text, int offset) {
    if (offset == text.length() || !HexFormat.isHexDigit(text.charAt(offset))) {
      throw valueError("non-hexadecimal number found in fromhex() arg at position " + offset);
    }
    return HexFormat.fromHexDigit(text.charAt(offset));
  }
}
