package io.hpy4j.internal.format;

import io.hpy4j.internal.text.Escapes;
import io.hpy4j.internal.text.InvalidInputException;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Expands one template of {@code str.format}. A subclass finds and formats the values, which mean
 * nothing here.
 */
public abstract class BraceTemplate {
  private static final Pattern FIELD =
      Pattern.compile(
          "([^.\\[!:]*+)((?:\\.[^.\\[!:]++|\\[[^]]++])*+)(?:!(.))?(?::(.*))?", Pattern.DOTALL);
  private static final Pattern ACCESSOR = Pattern.compile("\\.([^.\\[]+)|\\[([^]]+)]");
  private static final Pattern POSITION = Pattern.compile("\\d{1,9}");

  private int nextPosition;
  private boolean isNumberedByHand;

  protected BraceTemplate() {}

  protected abstract @Nullable Object positional(int position);

  protected abstract @Nullable Object keyword(String name);

  protected abstract @Nullable Object attribute(@Nullable Object value, String name);

  /** The key is a Long or a String. */
  protected abstract @Nullable Object item(@Nullable Object value, Object key);

  protected abstract String str(@Nullable Object value);

  protected abstract String repr(@Nullable Object value);

  protected abstract String formatValue(@Nullable Object value, String specification);

  protected final String expand(String template) throws InvalidInputException {
    return expand(template, 0);
  }

  private String expand(String template, int depth) throws InvalidInputException {
    if (depth > 2) {
      throw new InvalidInputException("Max string recursion exceeded");
    }
    StringBuilder result = new StringBuilder();
    for (int offset = 0; offset < template.length(); ) {
      char next = template.charAt(offset++);
      if (next != '{' && next != '}') {
        result.append(next);
      } else if (offset < template.length() && template.charAt(offset) == next) {
        result.append(template.charAt(offset++));
      } else if (next == '}' || offset == template.length()) {
        throw new InvalidInputException("Single '" + next + "' encountered in format string");
      } else {
        int end = endOfField(template, offset);
        result.append(replace(template.substring(offset, end), depth));
        offset = end + 1;
      }
    }
    return result.toString();
  }

  private static int endOfField(String template, int start) throws InvalidInputException {
    for (int offset = start, open = 1; offset < template.length(); offset++) {
      open += template.charAt(offset) == '{' ? 1 : template.charAt(offset) == '}' ? -1 : 0;
      if (open == 0) {
        return offset;
      }
    }
    throw new InvalidInputException("expected '}' before end of string");
  }

  private String replace(String field, int depth) throws InvalidInputException {
    Matcher parts = FIELD.matcher(field);
    if (!parts.matches()) {
      throw new InvalidInputException("malformed field {" + field + "} in format string");
    }
    Object value = argument(parts.group(1));
    for (Matcher accessor = ACCESSOR.matcher(parts.group(2)); accessor.find(); ) {
      String key = accessor.group(2);
      value =
          key == null
              ? attribute(value, accessor.group(1))
              : item(value, POSITION.matcher(key).matches() ? Long.valueOf(key) : key);
    }
    String conversion = Objects.requireNonNullElse(parts.group(3), "");
    Object converted =
        switch (conversion) {
          case "" -> value;
          case "s" -> str(value);
          case "r" -> repr(value);
          case "a" -> Escapes.ascii(repr(value));
          default -> throw new InvalidInputException("Unknown conversion specifier " + conversion);
        };
    return formatValue(
        converted, expand(Objects.requireNonNullElse(parts.group(4), ""), depth + 1));
  }

  private @Nullable Object argument(String name) throws InvalidInputException {
    if (!name.isEmpty() && !POSITION.matcher(name).matches()) {
      return keyword(name);
    }
    String automatic = "automatic field numbering";
    String manual = "manual field specification";
    if (name.isEmpty() ? isNumberedByHand : nextPosition > 0) {
      throw new InvalidInputException(
          "cannot switch from "
              + (isNumberedByHand ? manual + " to " + automatic : automatic + " to " + manual));
    }
    isNumberedByHand = !name.isEmpty();
    return positional(name.isEmpty() ? nextPosition++ : Integer.parseInt(name));
  }
}
