package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.javahost.Errors.valueError;
import static io.hpy4j.internal.javahost.Values.typeNameOf;

import io.hpy4j.Tuple;
import io.hpy4j.internal.text.Searching;
import io.hpy4j.internal.text.Splitting;
import java.util.ArrayList;
import java.util.List;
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

  private List<?> split(String text, Arguments arguments, boolean fromEnd) {
    long most = arguments.size(1, -1);
    return listOf(
        arguments.hasValue(0)
            ? Splitting.split(text, separator(arguments.get(0), "str or None"), most, fromEnd)
            : Splitting.words(text, flavor.alphabet, most, fromEnd));
  }

  private List<?> lines(String text, boolean keepEnds) {
    return listOf(Splitting.lines(text, flavor.alphabet, keepEnds));
  }

  /** Nothing else holds the parts' list, so a list of strs needs no copy. */
  private List<?> listOf(List<String> parts) {
    if (flavor == TextFlavor.STR) {
      return parts;
    }
    List<Object> made = new ArrayList<>(parts.size());
    for (String part : parts) {
      made.add(flavor.make(part));
    }
    return made;
  }

  private Tuple partition(String text, @Nullable Object object, boolean fromEnd) {
    String separator = separator(object, "str");
    int start = Searching.find(text, separator, fromEnd);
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
