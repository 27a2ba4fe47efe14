package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.host.Host.ABSENT;
import static io.hpy4j.internal.javahost.Errors.indexError;
import static io.hpy4j.internal.javahost.Errors.valueError;

import io.hpy4j.internal.format.BraceTemplate;
import io.hpy4j.internal.text.InvalidInputException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One call of {@code str.format}. */
final class BraceFormat extends BraceTemplate {
  private final @Nullable Object[] positional;
  private final Map<String, @Nullable Object> keywords;

  BraceFormat(@Nullable Object[] positional, Map<String, @Nullable Object> keywords) {
    this.positional = positional;
    this.keywords = keywords;
  }

  String format(String template) {
    try {
      return expand(template);
    } catch (InvalidInputException refusal) {
      throw valueError(refusal);
    }
  }

  @Override
  protected @Nullable Object positional(int position) {
    if (position >= positional.length) {
      throw indexError("Replacement index " + position + " out of range for positional args tuple");
    }
    return positional[position];
  }

  @Override
  protected @Nullable Object keyword(String name) {
    return Dicts.orKeyError(keywords.getOrDefault(name, ABSENT), name);
  }

  @Override
  protected @Nullable Object attribute(@Nullable Object value, String name) {
    return AttributeAccess.get(value, name);
  }

  @Override
  protected @Nullable Object item(@Nullable Object value, Object key) {
    return Containers.getItem(value, key);
  }

  @Override
  protected String str(@Nullable Object value) {
    return Conversions.str(value);
  }

  @Override
  protected String repr(@Nullable Object value) {
    return Conversions.repr(value);
  }

  @Override
  protected String formatValue(@Nullable Object value, String specification) {
    return Formatting.format(value, specification);
  }
}
