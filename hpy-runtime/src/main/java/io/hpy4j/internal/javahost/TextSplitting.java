package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.javahost.Errors.valueError;
import static io.hpy4j.internal.javahost.Values.typeNameOf;

import io.hpy4j.Tuple;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The methods of str, bytes and bytearray that cut a text into parts. */
final class TextSplitting {
  private final TextFlavor flavor;

  TextSplitting(TextFlavor flavor) {
    this.flavor = flavor;
  }

  void addTo(TypeBuilder<String> builder) {
    builder
        .method("split(sep=, maxsplit=)", (text, arguments) -> split(text, arguments, false))
        .method("rsplit(sep=, maxsplit=)", (text, arguments) -> split(text, arguments, true))
        .method(
            "splitlines(keepends=)", (text, arguments) -> lines(text, arguments.size(0, 0) != 0))
        .method("partition(sep, /)", (text, arguments) -> partition(text, arguments.get(0), false))
        .method("rpartition(sep, /)", (text, arguments) -> partition(text, arguments.get(0), true));
  }

  private String separator(@Nullable Object object, String expected) {
    String separator = flavor.read(object, "must be " + expected + ", not " + typeNameOf(object));
    if (separator.isEmpty()) {
      throw valueError("empty separator");
    }
    return separator;
  }

  private List<Object> split(String text, Arguments arguments, boolean fromEnd) {
    long most = arguments.size(1, -1);
    List<String> parts;
    if (arguments.hasValue(0)) {
      String separator = separator(arguments.get(0), "str or None");
      parts = fromEnd ? splitBackward(text, separator, most) : splitForward(text, separator, most);
    } else {
      parts = words(text, most, fromEnd);
    }
    if (fromEnd) {
      Collections.reverse(parts);
    }
    List<Object> result = new ArrayList<>(parts.size());
    parts.forEach(part -> result.add(flavor.make(part)));
    return result;
  }

  private static List<String> splitForward(String text, String separator, long most) {
    List<String> parts = new ArrayList<>();
    int start = 0;
    for (int at = TextSearch.indexOf(text, separator, 0); at >= 0 && parts.size() != most; ) {
      parts.add(text.substring(start, at));
      start = at + separator.length();
      at = TextSearch.indexOf(text, separator, start);
    }
    parts.add(text.substring(start));
    return parts;
  }

  private static List<String> splitBackward(String text, String separator, long most) {
    List<String> parts = new ArrayList<>();
    int end = text.length();
    for (int at = TextSearch.lastIndexOf(text, separator, end); at >= 0 && parts.size() != most; ) {
      parts.add(text.substring(at + separator.length(), end));
      end = at;
      at = TextSearch.lastIndexOf(text, separator, end - separator.length());
    }
    parts.add(text.substring(0, end));
    return parts;
  }

  /** The words in the order in which they are met. */
  private List<String> words(String text, long most, boolean fromEnd) {
    List<String> words = new ArrayList<>();
    int length = text.length();
    IntPredicate isSpaceAt =
        step -> flavor.isSpace(text.charAt(fromEnd ? length - 1 - step : step));
    for (int step = 0; step < length; step++) {
      if (!isSpaceAt.test(step)) {
        int start = step;
        while (step < length && (words.size() == most || !isSpaceAt.test(step))) {
          step++;
        }
        words.add(
            fromEnd ? text.substring(length - step, length - start) : text.substring(start, step));
      }
    }
    return words;
  }

  private List<Object> lines(String text, boolean keepEnds) {
    List<Object> lines = new ArrayList<>();
    for (int start = 0; start < text.length(); ) {
      int end = start;
      while (end < text.length() && !flavor.isLineBreak(text.charAt(end))) {
        end++;
      }
      int next = Math.min(end + (text.startsWith("\r\n", end) ? 2 : 1), text.length());
      lines.add(flavor.make(text.substring(start, keepEnds ? next : end)));
      start = next;
    }
    return lines;
  }

  private Tuple partition(String text, @Nullable Object object, boolean fromEnd) {
    String separator = separator(object, "str");
    int start =
        fromEnd
            ? TextSearch.lastIndexOf(text, separator, text.length())
            : TextSearch.indexOf(text, separator, 0);
    int end = start + separator.length();
    if (start < 0) {
      start = fromEnd ? 0 : text.length();
      end = start;
    }
    return TupleValue.wrap(
        flavor.make(text.substring(0, start)),
        flavor.make(text.substring(start, end)),
        flavor.make(text.substring(end)));
  }
}
