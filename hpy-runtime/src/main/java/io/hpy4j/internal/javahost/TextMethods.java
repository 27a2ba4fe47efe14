package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.javahost.Errors.typeError;
import static io.hpy4j.internal.javahost.Singleton.NOT_IMPLEMENTED;
import static io.hpy4j.internal.javahost.Values.typeNameOf;

import io.hpy4j.internal.host.TypeSlot;
import io.hpy4j.internal.text.CodePoints;
import io.hpy4j.internal.text.Editing;
import io.hpy4j.internal.text.Padding;
import java.util.List;
import java.util.StringJoiner;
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
    TextCases.addTo(builder, flavor);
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
            (text, arguments) ->
                flavor.make(Padding.zeroFill(text, allocatableWidth(arguments.size(0, 0)))))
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
    return flavor.make(Editing.replace(text, old, replacement, arguments.size(2, -1)));
  }

  private Object removePrefix(String text, Arguments arguments) {
    return flavor.make(Editing.removePrefix(text, operand(arguments, 0)));
  }

  private Object removeSuffix(String text, Arguments arguments) {
    return flavor.make(Editing.removeSuffix(text, operand(arguments, 0)));
  }

  private Object strip(String name, String text, Arguments arguments) {
    boolean left = !name.equals("rstrip");
    boolean right = !name.equals("lstrip");
    if (!arguments.hasValue(0)) {
      return flavor.make(Editing.strip(text, flavor.alphabet::isSpace, left, right));
    }
    String characters = flavor.read(arguments.get(0), name + " arg must be None or str");
    return flavor.make(Editing.stripAnyOf(text, characters, left, right));
  }

  private Object justify(String name, String text, Arguments arguments) {
    long wanted = arguments.size(0, 0);
    String fill = arguments.has(1) ? fill(name, arguments.get(1)) : " ";
    int width = allocatableWidth(wanted);
    return flavor.make(
        switch (name) {
          case "ljust" -> Padding.alignLeft(text, width, fill);
          case "rjust" -> Padding.alignRight(text, width, fill);
          default -> Padding.center(text, width, fill);
        });
  }

  private static int allocatableWidth(long width) {
    return Indices.allocatable(Math.max(width, 0));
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
}
