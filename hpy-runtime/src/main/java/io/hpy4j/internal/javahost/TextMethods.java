package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.javahost.Errors.typeError;
import static io.hpy4j.internal.javahost.Singleton.NOT_IMPLEMENTED;
import static io.hpy4j.internal.javahost.Values.typeNameOf;

import io.hpy4j.internal.host.TypeSlot;
import io.hpy4j.internal.text.CodePoints;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The methods of str, bytes and bytearray that join, trim, replace and pad. */
final class TextMethods {
  private final TextFlavor flavor;

  private TextMethods(TextFlavor flavor) {
    this.flavor = flavor;
  }

  /** Adds every method that the three types share. */
  static TypeBuilder<String> define(TypeObject type, TextFlavor flavor) {
    TypeBuilder<String> builder = new TypeBuilder<>(type, flavor::read);
    new TextMethods(flavor).addTo(builder);
    new TextSearch(flavor).addTo(builder);
    new TextSplitting(flavor).addTo(builder);
    new TextCases(flavor).addTo(builder);
    return builder;
  }

  private void addTo(TypeBuilder<String> builder) {
    builder
        .method("join(iterable, /)", (text, arguments) -> flavor.make(join(text, arguments.get(0))))
        .method("replace(old, new, count=, /)", this::replace)
        .method("removeprefix(prefix, /)", this::removePrefix)
        .method("removesuffix(suffix, /)", this::removeSuffix)
        .method(
            "zfill(width, /)",
            (text, arguments) -> flavor.make(zeroFill(text, arguments.size(0, 0))))
        .slot(
            TypeSlot.REMAINDER,
            (left, others, keywords) ->
                (flavor == TextFlavor.STR ? Values.isStr(left) : BytesType.isBytesOrArray(left))
                    ? flavor.make(new PercentFormat(flavor, flavor.read(left), others[0]).format())
                    : NOT_IMPLEMENTED)
        .binary(TypeSlot.REPEAT, (text, count) -> flavor.make(repeat(text, count)));
    for (String name : List.of("strip", "lstrip", "rstrip")) {
      builder.method(name + "(chars=, /)", (text, arguments) -> strip(name, text, arguments));
    }
    for (String name : List.of("center", "ljust", "rjust")) {
      builder.method(
          name + "(width, fillchar=, /)", (text, arguments) -> justify(name, text, arguments));
    }
  }

  private String operand(Arguments arguments, int position) {
    return flavor == TextFlavor.STR
        ? arguments.string(position)
        : flavor.read(arguments.get(position));
  }

  private String repeat(String text, @Nullable Object count) {
    String overflow =
        switch (flavor) {
          case STR -> "repeated string is too long";
          case BYTES -> "repeated bytes are too long";
          case BYTE_ARRAY -> null;
        };
    return text.repeat(Indices.repetitions(text.length(), count, overflow));
  }

  private String join(String separator, @Nullable Object iterable) {
    StringJoiner joined = new StringJoiner(separator);
    int position = 0;
    for (Object item : Iteration.toList(iterable, "can only join an iterable")) {
      String text = flavor.find(item);
      if (text == null) {
        String expected = flavor == TextFlavor.STR ? "str instance" : "a bytes-like object";
        throw typeError(
            "sequence item %s: expected %s, %s found"
                .formatted(position, expected, typeNameOf(item)));
      }
      joined.add(text);
      position++;
    }
    return joined.toString();
  }

  private Object replace(String text, Arguments arguments) {
    String old = operand(arguments, 0);
    String replacement = operand(arguments, 1);
    long remaining = arguments.size(2, -1);
    StringBuilder result = new StringBuilder();
    int copied = 0;
    for (int at = TextSearch.indexOf(text, old, 0); at >= 0 && remaining != 0; remaining--) {
      result.append(text, copied, at).append(replacement);
      copied = at + old.length();
      at = TextSearch.indexOf(text, old, old.isEmpty() ? at + 1 : copied);
    }
    return flavor.make(result.append(text, copied, text.length()).toString());
  }

  private Object removePrefix(String text, Arguments arguments) {
    String prefix = operand(arguments, 0);
    return flavor.make(
        TextSearch.occursAt(text, prefix, 0) ? text.substring(prefix.length()) : text);
  }

  private Object removeSuffix(String text, Arguments arguments) {
    String suffix = operand(arguments, 0);
    int start = text.length() - suffix.length();
    return flavor.make(TextSearch.occursAt(text, suffix, start) ? text.substring(0, start) : text);
  }

  private Object strip(String name, String text, Arguments arguments) {
    IntPredicate strips = flavor::isSpace;
    if (arguments.hasValue(0)) {
      String characters = flavor.read(arguments.get(0), name + " arg must be None or str");
      strips = codePoint -> TextSearch.indexOf(characters, Character.toString(codePoint), 0) >= 0;
    }
    return flavor.make(strip(text, strips, !name.equals("rstrip"), !name.equals("lstrip")));
  }

  static String strip(String text, IntPredicate strips, boolean left, boolean right) {
    int start = 0;
    int end = text.length();
    while (left && start < end && strips.test(text.codePointAt(start))) {
      start = text.offsetByCodePoints(start, 1);
    }
    while (right && start < end && strips.test(text.codePointBefore(end))) {
      end = text.offsetByCodePoints(end, -1);
    }
    return text.substring(start, end);
  }

  private Object justify(String name, String text, Arguments arguments) {
    long width = arguments.size(0, 0);
    String fill = arguments.has(1) ? fill(name, arguments.get(1)) : " ";
    int spare = spare(text, width);
    int left =
        switch (name) {
          case "ljust" -> 0;
          case "rjust" -> spare;
          default -> spare / 2 + (spare & (int) width & 1);
        };
    return flavor.make(fill.repeat(left) + text + fill.repeat(spare - left));
  }

  private String fill(String method, @Nullable Object object) {
    String fill = flavor.find(object);
    if (fill != null && CodePoints.length(fill) == 1) {
      return fill;
    } else if (flavor != TextFlavor.STR) {
      String actual = object == null ? "None" : typeNameOf(object);
      throw typeError(method + "() argument 2 must be a byte string of length 1, not " + actual);
    }
    throw typeError(
        fill == null
            ? "The fill character must be a unicode character, not " + typeNameOf(object)
            : "The fill character must be exactly one character long");
  }

  private static String zeroFill(String text, long width) {
    int sign = text.startsWith("+") || text.startsWith("-") ? 1 : 0;
    return text.substring(0, sign) + "0".repeat(spare(text, width)) + text.substring(sign);
  }

  /** How many code points the text lacks to fill a width. */
  static int spare(String text, long width) {
    return Math.max(Indices.allocatable(Math.max(width, 0)) - CodePoints.length(text), 0);
  }
}
