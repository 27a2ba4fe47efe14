package io.hpy4j.internal.javahost;

import io.hpy4j.internal.host.TypeSlot;
import org.jspecify.annotations.Nullable;

/** NotImplemented and Ellipsis. */
final class Singleton extends Instance {
  static final Object NOT_IMPLEMENTED = new Singleton(Types.NOT_IMPLEMENTED_TYPE);
  static final Object ELLIPSIS = new Singleton(Types.ELLIPSIS);

  private Singleton(TypeObject type) {
    super(type);
  }

  /** Defines a type with a single instance, which may be None. */
  static TypeBuilder<Object> define(TypeObject type, @Nullable Object instance, String repr) {
    return TypeBuilder.of(type, Object.class)
        .slot(TypeSlot.REPR, (self, arguments, keywords) -> repr)
        .constructor(type.name() + "()", (subtype, arguments) -> instance);
  }

  static void defineNone(TypeObject type) {
    define(type, null, "None").slot(TypeSlot.BOOL, (self, arguments, keywords) -> false);
  }
}
