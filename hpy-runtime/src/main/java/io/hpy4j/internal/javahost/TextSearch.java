package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.javahost.Errors.typeError;
import static io.hpy4j.internal.javahost.Errors.valueError;
import static io.hpy4j.internal.javahost.Values.typeNameOf;

import io.hpy4j.internal.host.TypeSlot;
import io.hpy4j.internal.jni.Kind;
import io.hpy4j.internal.text.CodePoints;
import io.hpy4j.internal.text.Searching;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The methods of str, bytes and bytearray that look for a part. */
final class TextSearch {
  private final TextFlavor flavor;

  /** The part of a text between two bounds, and the index at which it starts. */
  private record Window(String text, int start) {}

  TextSearch(TextFlavor flavor) {
    this.flavor = flavor;
  }

  void addTo(TypeBuilder<String> builder) {
    String parameters = "(sub, start=, end=, /)";
    builder
        .binary(TypeSlot.CONTAINS, this::contains)
        .method("count" + parameters, this::count)
        .method("find" + parameters, (text, arguments) -> find(text, arguments, false))
        .method("rfind" + parameters, (text, arguments) -> find(text, arguments, true))
        .method("index" + parameters, (text, arguments) -> found(find(text, arguments, false)))
        .method("rindex" + parameters, (text, arguments) -> found(find(text, arguments, true)));
    for (String name : List.of("startswith", "endswith")) {
      builder.method(name + parameters, (text, arguments) -> hasAffix(name, text, arguments));
    }
  }

  /** In bytes, an int stands for one byte. */
  private String sought(@Nullable Object object) {
    if (flavor == TextFlavor.STR || flavor.find(object) != null) {
      return flavor.read(object);
    } else if (!Indices.isIndex(object)) {
      throw typeError(
          "argument should be integer or bytes-like object, not '" + typeNameOf(object) + "'");
    }
    return Character.toString(Byte.toUnsignedInt(BytesType.toByte(object, "byte")));
  }

  private boolean contains(String text, @Nullable Object item) {
    String part =
        flavor != TextFlavor.STR && Indices.isIndex(item)
            ? sought(item)
            : flavor.read(
                item, "'in <string>' requires string as left operand, not " + typeNameOf(item));
    return Searching.indexOf(text, part, 0) >= 0;
  }

  /** Null if the bounds leave no place even for an empty part. */
  private static @Nullable Window window(String text, Arguments arguments) {
    int length = CodePoints.length(text);
    long first = Indices.bound(arguments.get(1, null), 0);
    int start = Indices.nearest(first, length);
    int end = Indices.nearest(Indices.bound(arguments.get(2, null), length), length);
    return first > length || start > end
        ? null
        : new Window(CodePoints.substring(text, start, end), start);
  }

  private long find(String text, Arguments arguments, boolean fromEnd) {
    Window window = window(text, arguments);
    String part = sought(arguments.get(0));
    if (window == null) {
      return -1;
    }
    String within = window.text();
    int offset = Searching.find(within, part, fromEnd);
    return offset < 0 ? -1 : (long) window.start() + within.codePointCount(0, offset);
  }

  private long found(long index) {
    if (index < 0) {
      throw valueError(flavor == TextFlavor.STR ? "substring not found" : "subsection not found");
    }
    return index;
  }

  private long count(String text, Arguments arguments) {
    Window window = window(text, arguments);
    String part = sought(arguments.get(0));
    return window == null ? 0 : Searching.count(window.text(), part);
  }

  private boolean hasAffix(String name, String text, Arguments arguments) {
    Window window = window(text, arguments);
    Object wanted = arguments.get(0);
    boolean isTuple = Values.kindOf(wanted) == Kind.TUPLE;
    if (!isTuple && flavor.find(wanted) == null) {
      String noun = flavor == TextFlavor.STR ? "str" : "bytes";
      throw typeError(
          "%s first arg must be %s or a tuple of %s, not %s"
              .formatted(name, noun, noun, typeNameOf(wanted)));
    }
    for (Object candidate : isTuple ? Values.list(wanted) : Collections.singletonList(wanted)) {
      String affix =
          flavor.read(
              candidate,
              "tuple for " + name + " must only contain str, not " + typeNameOf(candidate));
      if (window != null
          && (name.equals("startswith")
              ? Searching.startsWith(window.text(), affix)
              : Searching.endsWith(window.text(), affix))) {
        return true;
      }
    }
    return false;
  }
}
