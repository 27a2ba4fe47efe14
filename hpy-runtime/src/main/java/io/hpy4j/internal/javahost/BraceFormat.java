package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.host.Host.ABSENT;
import static io.hpy4j.internal.javahost.Errors.indexError;
import static io.hpy4j.internal.javahost.Errors.valueError;

import io.hpy4j.internal.text.Escapes;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One call of {@code str.format}. */
final class BraceFormat {
  private static final Pattern FIELD =
      Pattern.compile(
          "([^.\\[!:]*+)((?:\\.[^.\\[!:]++|\\[[^]]++])*+)(?:!(.))?(?::(.*))?", Pattern.DOTALL);
  private static final Pattern ACCESSOR = Pattern.compile("\\.([^.\\[]+)|\\[([^]]+)]");
  private static final Pattern POSITION = Pattern.compile("\\d{1,9}");

  private final @Nullable Object[] positional;
  private final Map<String, @Nullable Object> keywords;
  private int nextPosition;
  private boolean isNumberedByHand;

  BraceFormat(@Nullable Object[] positional, Map<String, @Nullable Object> keywords) {
    this.positional = positional;
    this.keywords = keywords;
  }

  String format(String template) {
    return expand(template, 0);
  }

  private String expand(String template, int depth) {
    if (depth > 2) {
      throw valueError("Max string recursion exceeded");
    }
    StringBuilder result = new StringBuilder();
    for (int offset = 0; offset < template.length(); ) {
      char next = template.charAt(offset++);
      if (next != '{' && next != '}') {
        result.append(next);
      } else if (offset < template.length() && template.charAt(offset) == next) {
        result.append(template.charAt(offset++));
      } else if (next == '}' || offset == template.length()) {
        throw valueError("Single '" + next + "' encountered in format string");
      } else {
        int end = endOfField(template, offset);
        result.append(replace(template.substring(offset, end), depth));
        offset = end + 1;
      }
    }
    return result.toString();
  }

  private static int endOfField(String template, int start) {
    for (int offset = start, open = 1; offset < template.length(); offset++) {
      open += template.charAt(offset) == '{' ? 1 : template.charAt(offset) == '}' ? -1 : 0;
      if (open == 0) {
        return offset;
      }
    }
    throw valueError("expected '}' before end of string");
  }

  private String replace(String field, int depth) {
    Matcher parts = FIELD.matcher(field);
    if (!parts.matches()) {
      throw valueError("malformed field {" + field + "} in format string");
    }
    Object value = argument(parts.group(1));
    for (Matcher accessor = ACCESSOR.matcher(parts.group(2)); accessor.find(); ) {
      String key = accessor.group(2);
      value =
          key == null
              ? AttributeAccess.get(value, accessor.group(1))
              : Containers.getItem(
                  value, POSITION.matcher(key).matches() ? Long.valueOf(key) : key);
    }
    String conversion = Objects.requireNonNullElse(parts.group(3), "");
    Object converted =
        switch (conversion) {
          case "" -> value;
          case "s" -> Conversions.str(value);
          case "r" -> Conversions.repr(value);
          case "a" -> Escapes.ascii(Conversions.repr(value));
          default -> throw valueError("Unknown conversion specifier " + conversion);
        };
    return FormatSpec.format(
        converted, expand(Objects.requireNonNullElse(parts.group(4), ""), depth + 1));
  }

  private @Nullable Object argument(String name) {
    if (!name.isEmpty() && !POSITION.matcher(name).matches()) {
      return Dicts.orKeyError(keywords.getOrDefault(name, ABSENT), name);
    }
    String automatic = "automatic field numbering";
    String manual = "manual field specification";
    if (name.isEmpty() ? isNumberedByHand : nextPosition > 0) {
      throw valueError(
          "cannot switch from "
              + (isNumberedByHand ? manual + " to " + automatic : automatic + " to " + manual));
    }
    isNumberedByHand = !name.isEmpty();
    int position = name.isEmpty() ? nextPosition++ : Integer.parseInt(name);
    if (position >= positional.length) {
      throw indexError("Replacement index " + position + " out of range for positional args tuple");
    }
    return positional[position];
  }
}
