package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.host.Host.ABSENT;
import static io.hpy4j.internal.host.Host.NO_ARGUMENTS;
import static io.hpy4j.internal.host.Host.NO_KEYWORDS;
import static io.hpy4j.internal.javahost.Errors.attributeError;

import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.host.HostFunction;
import io.hpy4j.internal.host.PropertyDefinition;
import io.hpy4j.internal.host.TypeSlot;
import org.jspecify.annotations.Nullable;

/** A member of a struct, or a getter and setter, as its type holds it. */
final class PropertyDescriptor extends Instance {
  private final TypeObject owner;
  private final PropertyDefinition definition;

  PropertyDescriptor(TypeObject owner, PropertyDefinition definition) {
    super(definition.isMember() ? Types.MEMBER_DESCRIPTOR : Types.GETSET_DESCRIPTOR);
    this.owner = owner;
    this.definition = definition;
  }

  static void define(TypeObject type) {
    String noun = type.is(Types.MEMBER_DESCRIPTOR) ? "member" : "attribute";
    TypeBuilder.of(type, PropertyDescriptor.class)
        .binary(TypeSlot.DESCRIPTOR_GET, PropertyDescriptor::read)
        .assign(TypeSlot.DESCRIPTOR_SET, PropertyDescriptor::write)
        .unary(TypeSlot.REPR, property -> "<" + noun + " " + property.describe() + ">")
        .getter("__name__", property -> property.definition.name())
        .getter(
            "__qualname__",
            property -> property.owner.qualifiedName + "." + property.definition.name())
        .getter("__doc__", property -> property.definition.doc())
        .getter("__objclass__", property -> property.owner);
  }

  /** The instance is {@link Host#ABSENT} for access through the type. */
  @Nullable Object read(@Nullable Object instance) {
    if (instance == ABSENT) {
      return this;
    }
    MethodDescriptor.checkReceiver(definition.name(), owner, instance);
    HostFunction getter = definition.getter();
    if (getter == null) {
      throw attributeError("attribute " + describe() + " is not readable");
    }
    return Calls.slot(getter, instance);
  }

  /** The value is {@link Host#ABSENT} to delete. */
  void write(@Nullable Object instance, @Nullable Object value) {
    MethodDescriptor.checkReceiver(definition.name(), owner, instance);
    HostFunction setter = definition.setter();
    if (setter == null) {
      throw attributeError(
          definition.isMember()
              ? "readonly attribute"
              : "attribute " + describe() + " is not writable");
    }
    setter.call(instance, value == ABSENT ? NO_ARGUMENTS : new Object[] {value}, NO_KEYWORDS);
  }

  private String describe() {
    return "'" + definition.name() + "' of '" + owner.fullName + "' objects";
  }
}
