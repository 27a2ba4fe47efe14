package io.hpy4j.internal.javahost;

/** An instance of a subtype of int, float, str, bytes, list, tuple or dict. */
final class Derived extends Instance {
  /** The plain Java value that the base type's operations work on. */
  final Object value;

  Derived(TypeObject type, Object value) {
    super(type);
    this.value = value;
  }
}
