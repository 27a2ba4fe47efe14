package io.hpy4j.internal.api;

import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.jni.Address;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Attributes. */
final class AttributeApi extends ApiFamily {

  AttributeApi(Engine engine) {
    super(engine);
  }

  @Nullable Object HPy_GetAttr(@Nullable Object obj, @Nullable Object name) {
    return host.getAttribute(obj, attributeName(name));
  }

  @Nullable Object HPy_GetAttr_s(@Nullable Object obj, String name) {
    return host.getAttribute(obj, name);
  }

  boolean HPy_HasAttr(@Nullable Object obj, @Nullable Object name) {
    return has(obj, () -> attributeName(name));
  }

  boolean HPy_HasAttr_s(@Nullable Object obj, @Address long name) {
    return has(obj, () -> reader.text(name, "HPy_HasAttr_s: utf8_name"));
  }

  /** An error in reading the name is dropped like any other. */
  private boolean has(@Nullable Object obj, Supplier<String> name) {
    try {
      return host.findAttribute(obj, name.get()) != Host.ABSENT;
    } catch (RuntimeException dropped) {
      return false;
    }
  }

  void HPy_SetAttr(@Nullable Object obj, @Nullable Object name, @Nullable Object value) {
    HPy_SetAttr_s(obj, attributeName(name), value);
  }

  void HPy_SetAttr_s(@Nullable Object obj, String name, @Nullable Object value) {
    if (value == Host.ABSENT) {
      host.deleteAttribute(obj, name);
    } else {
      borrowedText.noteStore(value);
      host.setAttribute(obj, name, value);
    }
  }
}
