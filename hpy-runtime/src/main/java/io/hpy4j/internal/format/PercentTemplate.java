package io.hpy4j.internal.format;

import io.hpy4j.internal.text.InvalidInputException;
import java.util.function.LongSupplier;

/**
 * Reads a template of the {@code %} operator from left to right. The caller takes each step, since
 * Python reports a wrong value before a mistake that comes later in the template.
 */
public final class PercentTemplate {
  private static final int MOST_PRECISION = Integer.MAX_VALUE - 3;

  private final String template;
  private int offset;

  public PercentTemplate(String template) {
    this.template = template;
  }

  /** Copies the literal text, and passes the % of the next conversion. False if there is none. */
  public boolean copyUpToConversion(StringBuilder result) {
    while (offset < template.length()) {
      char next = template.charAt(offset++);
      if (next == '%' && !accept('%')) {
        return true;
      }
      result.append(next);
    }
    return false;
  }

  /** Whether the conversion starts with a key in parentheses, which must then be read first. */
  public boolean hasKey() {
    return template.startsWith("(", offset);
  }

  public String readKey() throws InvalidInputException {
    int start = ++offset;
    for (int depth = 1; depth > 0; offset++) {
      if (offset == template.length()) {
        throw new InvalidInputException("incomplete format key");
      }
      depth += template.charAt(offset) == '(' ? 1 : template.charAt(offset) == ')' ? -1 : 0;
    }
    return template.substring(start, offset - 1);
  }

  /** Reads the rest of a conversion. The supplier gives the number for each {@code *}. */
  public PercentSpec readSpec(LongSupplier counts) throws InvalidInputException {
    String flags = acceptAll("-+ #0");
    long width = readCount(counts, "width", Long.MAX_VALUE);
    int precision =
        accept('.') ? (int) Math.max(readCount(counts, "precision", MOST_PRECISION), 0) : -1;
    if (offset < template.length() && "hlL".indexOf(template.charAt(offset)) >= 0) {
      offset++;
    }
    if (offset == template.length()) {
      throw new InvalidInputException("incomplete format");
    }
    return new PercentSpec(
        width < 0 ? flags + "-" : flags,
        Math.abs(width),
        precision,
        template.codePointAt(offset++));
  }

  /** The refusal of the conversion that was read last. */
  public InvalidInputException unsupported(PercentSpec spec) {
    int code = spec.code();
    return new InvalidInputException(
        "unsupported format character '%c' (0x%x) at index %s"
            .formatted(
                code >= ' ' && code < 0x7F ? code : '?',
                code,
                template.codePointCount(0, offset - 1)));
  }

  private long readCount(LongSupplier counts, String noun, long most) throws InvalidInputException {
    if (accept('*')) {
      long given = counts.getAsLong();
      if (given < -most || given > most) {
        throw new InvalidInputException(noun + " too big");
      }
      return given;
    }
    String digits = acceptAll("0123456789");
    long count = 0;
    for (int i = 0; i < digits.length(); i++) {
      int digit = digits.charAt(i) - '0';
      if (count > (most - digit) / 10) {
        throw new InvalidInputException(noun + " too big");
      }
      count = 10 * count + digit;
    }
    return count;
  }

  private boolean accept(char expected) {
    boolean found = offset < template.length() && template.charAt(offset) == expected;
    offset += found ? 1 : 0;
    return found;
  }

  private String acceptAll(String allowed) {
    int start = offset;
    while (offset < template.length() && allowed.indexOf(template.charAt(offset)) >= 0) {
      offset++;
    }
    return template.substring(start, offset);
  }
}
