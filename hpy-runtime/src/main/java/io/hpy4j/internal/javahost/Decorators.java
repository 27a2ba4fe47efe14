package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.host.Host.ABSENT;
import static io.hpy4j.internal.javahost.Errors.attributeError;
import static java.util.Objects.requireNonNull;

import io.hpy4j.internal.host.TypeSlot;
import org.jspecify.annotations.Nullable;

/**
 * The types {@code classmethod}, {@code staticmethod} and {@code property}. HPy has no flag for the
 * first two, so an extension wraps a function in one and sets it on its type.
 */
final class Decorators {
  private Decorators() {}

  private static final class Wrapper extends Instance {
    final @Nullable Object function;

    Wrapper(TypeObject type, @Nullable Object function) {
      super(type);
      this.function = function;
    }
  }

  static void defineMethod(TypeObject type) {
    boolean isStatic = type.is(Types.STATIC_METHOD);
    TypeBuilder<Wrapper> builder =
        TypeBuilder.of(type, Wrapper.class)
            .constructor(
                type.name() + "(function, /)",
                (subtype, arguments) -> new Wrapper(subtype, arguments.get(0)))
            .slot(
                TypeSlot.DESCRIPTOR_GET,
                (self, arguments, keywords) -> {
                  Object owner =
                      arguments[1] != ABSENT ? arguments[1] : Values.typeOf(arguments[0]);
                  return isStatic ? functionOf(self) : new BoundMethod(functionOf(self), owner);
                })
            .getter("__func__", wrapper -> wrapper.function)
            .getter("__wrapped__", wrapper -> wrapper.function);
    if (isStatic) {
      builder.slot(
          TypeSlot.CALL,
          (self, arguments, keywords) -> Calls.call(functionOf(self), arguments, keywords));
    }
  }

  private static @Nullable Object functionOf(@Nullable Object wrapper) {
    return ((Wrapper) requireNonNull(wrapper)).function;
  }

  private static final class Property extends Instance {
    final @Nullable Object getter;
    final @Nullable Object setter;
    final @Nullable Object deleter;
    final @Nullable Object doc;

    Property(
        @Nullable Object getter,
        @Nullable Object setter,
        @Nullable Object deleter,
        @Nullable Object doc) {
      super(Types.PROPERTY);
      this.getter = getter;
      this.setter = setter;
      this.deleter = deleter;
      this.doc = doc;
    }

    @Nullable Object read(@Nullable Object instance) {
      return instance == ABSENT ? this : Calls.with(require(getter, "getter", instance), instance);
    }

    void write(@Nullable Object instance, @Nullable Object value) {
      if (value == ABSENT) {
        Calls.with(require(deleter, "deleter", instance), instance);
      } else {
        Calls.with(require(setter, "setter", instance), instance, value);
      }
    }

    private static Object require(
        @Nullable Object function, String role, @Nullable Object instance) {
      if (function == null) {
        throw attributeError(
            "property of '" + Values.typeOf(instance).name() + "' object has no " + role);
      }
      return function;
    }
  }

  static void defineProperty(TypeObject type) {
    TypeBuilder.of(type, Property.class)
        .constructor(
            "property(fget=, fset=, fdel=, doc=)",
            (subtype, arguments) ->
                new Property(
                    arguments.get(0, null),
                    arguments.get(1, null),
                    arguments.get(2, null),
                    arguments.get(3, null)))
        .binary(TypeSlot.DESCRIPTOR_GET, Property::read)
        .assign(TypeSlot.DESCRIPTOR_SET, Property::write)
        .getter("fget", property -> property.getter)
        .getter("fset", property -> property.setter)
        .getter("fdel", property -> property.deleter)
        .getter("__doc__", property -> property.doc)
        .method(
            "getter(function, /)",
            (old, arguments) -> new Property(arguments.get(0), old.setter, old.deleter, old.doc))
        .method(
            "setter(function, /)",
            (old, arguments) -> new Property(old.getter, arguments.get(0), old.deleter, old.doc))
        .method(
            "deleter(function, /)",
            (old, arguments) -> new Property(old.getter, old.setter, arguments.get(0), old.doc));
  }
}
