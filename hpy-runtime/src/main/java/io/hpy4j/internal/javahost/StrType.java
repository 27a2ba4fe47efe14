package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.host.Host.ABSENT;
import static io.hpy4j.internal.javahost.Errors.typeError;
import static io.hpy4j.internal.javahost.Singleton.NOT_IMPLEMENTED;
import static io.hpy4j.internal.javahost.Values.typeNameOf;

import io.hpy4j.Slice;
import io.hpy4j.internal.codecs.Codecs;
import io.hpy4j.internal.format.Quoting;
import io.hpy4j.internal.hashing.HashFormulas;
import io.hpy4j.internal.host.Comparison;
import io.hpy4j.internal.host.TypeSlot;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.text.CodePoints;
import org.jspecify.annotations.Nullable;

/** The type {@code str}. */
final class StrType {
  private StrType() {}

  static void define(TypeObject type) {
    TextMethods.define(type, TextFlavor.STR)
        .constructor(
            "str(object=, encoding=, errors=)",
            (subtype, arguments) -> Allocation.withValue(subtype, create(arguments)))
        .unary(TypeSlot.REPR, Quoting::ofStr)
        .unary(TypeSlot.STR, text -> text)
        .unary(TypeSlot.HASH, HashFormulas::ofText)
        .compare(
            (text, other, comparison) ->
                Values.isStr(other)
                    ? compare(comparison, text, Values.string(other))
                    : NOT_IMPLEMENTED)
        .length(text -> (long) CodePoints.length(text))
        .binary(TypeSlot.SUBSCRIPT, StrType::subscript)
        .binary(TypeSlot.CONCAT, StrType::concat)
        .unary(TypeSlot.ITERATE, StrType::iterate)
        .method(
            "encode(encoding=, errors=)",
            (text, arguments) -> new BytesValue(encode(text, arguments, 0)))
        .variadic(
            "format",
            (self, arguments, keywords) ->
                new BraceFormat(
                        Calls.positional(arguments, keywords),
                        Calls.keywordMap(arguments, keywords))
                    .format(Values.string(self)));
  }

  /** The encoding is the argument at a position, and the error handler the next. */
  static byte[] encode(String text, Arguments arguments, int position) {
    return Codecs.encode(
        JavaHost.DETACHED,
        text,
        arguments.string(position, "utf-8"),
        arguments.string(position + 1, "strict"));
  }

  /** The encoding is the argument at a position, and the error handler the next. */
  static String decode(byte[] bytes, Arguments arguments, int position) {
    return Codecs.decode(
        JavaHost.DETACHED,
        bytes,
        arguments.string(position, "utf-8"),
        arguments.string(position + 1, "strict"));
  }

  private static String create(Arguments arguments) {
    Object source = arguments.get(0, "");
    if (!arguments.has(0) || (!arguments.has(1) && !arguments.has(2))) {
      return Conversions.str(source);
    } else if (Values.isStr(source)) {
      throw typeError("decoding str is not supported");
    }
    byte[] bytes = Buffers.bytesLike(source);
    if (bytes == null) {
      throw typeError(
          "decoding to str: need a bytes-like object, " + typeNameOf(source) + " found");
    }
    return decode(bytes, arguments, 1);
  }

  /** Orders by code point, which String's own order does not do past U+D7FF. */
  static boolean compare(Comparison comparison, String left, String right) {
    if (Comparisons.isEquality(comparison)) {
      return left.equals(right) == (comparison == Comparison.EQ);
    }
    return comparison.holdsFor(CodePoints.compare(left, right));
  }

  private static String subscript(String text, @Nullable Object key) {
    int length = CodePoints.length(text);
    if (key instanceof Slice slice) {
      return slice(text, SliceRange.of(slice).within(length));
    } else if (!Indices.isIndex(key)) {
      throw typeError("string indices must be integers, not '" + typeNameOf(key) + "'");
    }
    int index =
        Indices.within(
            Indices.exact(key, Constant.IndexError), length, "string index out of range");
    return Character.toString(CodePoints.at(text, index));
  }

  private static String slice(String text, SliceRange range) {
    int count = range.count();
    if (range.step() == 1) {
      return CodePoints.substring(text, range.at(0), range.at(count));
    }
    StringBuilder selected = new StringBuilder(count);
    for (int i = 0; i < count; i++) {
      selected.appendCodePoint(CodePoints.at(text, range.at(i)));
    }
    return selected.toString();
  }

  private static String concat(String text, @Nullable Object other) {
    if (!Values.isStr(other)) {
      throw typeError("can only concatenate str (not \"" + typeNameOf(other) + "\") to str");
    }
    return text + Values.string(other);
  }

  private static IteratorObject iterate(String text) {
    int[] offset = {0};
    return new IteratorObject(
        IteratorObject.STR,
        index -> {
          if (offset[0] == text.length()) {
            return ABSENT;
          }
          int start = offset[0];
          offset[0] += Character.charCount(text.codePointAt(start));
          return text.substring(start, offset[0]);
        });
  }
}
