package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.host.Host.ABSENT;
import static io.hpy4j.internal.javahost.Errors.typeError;
import static io.hpy4j.internal.javahost.Values.typeNameOf;
import static io.hpy4j.internal.javahost.Values.typeOf;
import static java.util.Objects.requireNonNull;

import io.hpy4j.internal.host.Docstring;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.host.HostFunction;
import io.hpy4j.internal.host.MethodDefinition;
import io.hpy4j.internal.host.TypeSlot;
import org.jspecify.annotations.Nullable;

/** A method, a class method or a slot wrapper, as its type holds it. */
final class MethodDescriptor extends Instance {
  private final TypeObject owner;
  private final MethodDefinition definition;

  MethodDescriptor(TypeObject type, TypeObject owner, MethodDefinition definition) {
    super(type);
    this.owner = owner;
    this.definition = definition;
  }

  MethodDescriptor(TypeObject type, TypeObject owner, String name, HostFunction function) {
    this(type, owner, new MethodDefinition(name, Docstring.NONE, function));
  }

  static void define(TypeObject type) {
    String noun = type.is(Types.WRAPPER_DESCRIPTOR) ? "slot wrapper" : "method";
    TypeBuilder.of(type, MethodDescriptor.class)
        .slot(
            TypeSlot.CALL,
            (self, arguments, keywords) ->
                ((MethodDescriptor) requireNonNull(self)).callUnbound(arguments, keywords))
        .slot(
            TypeSlot.DESCRIPTOR_GET,
            (self, arguments, keywords) ->
                ((MethodDescriptor) requireNonNull(self))
                    .bind(
                        arguments[0], arguments[1] == ABSENT ? typeOf(arguments[0]) : arguments[1]))
        .unary(
            TypeSlot.REPR,
            method ->
                "<%s '%s' of '%s' objects>"
                    .formatted(noun, method.definition.name(), method.owner.fullName))
        .getter("__name__", method -> method.definition.name())
        .getter("__qualname__", MethodDescriptor::qualifiedName)
        .getter("__doc__", method -> method.definition.docstring().text())
        .getter("__text_signature__", method -> method.definition.docstring().textSignature())
        .getter("__objclass__", method -> method.owner);
  }

  /** The instance is {@link Host#ABSENT} for access through the type. */
  Object bind(@Nullable Object instance, @Nullable Object accessedType) {
    if (type.is(Types.CLASS_METHOD_DESCRIPTOR)) {
      return new BuiltinFunction(Types.FUNCTION, definition, checkedType(accessedType), null);
    }
    if (instance == ABSENT) {
      return this;
    }
    checkReceiver(definition.name(), owner, instance);
    TypeObject boundType =
        type.is(Types.WRAPPER_DESCRIPTOR) ? Types.METHOD_WRAPPER : Types.FUNCTION;
    return new BuiltinFunction(boundType, definition, instance, null);
  }

  private @Nullable Object callUnbound(@Nullable Object[] arguments, String[] keywords) {
    String name = definition.name();
    if (arguments.length == keywords.length) {
      throw typeError(
          type.is(Types.METHOD_DESCRIPTOR)
              ? "unbound method " + qualifiedName() + "() needs an argument"
              : "descriptor '" + name + "' of '" + owner.fullName + "' object needs an argument");
    }
    Object self = arguments[0];
    if (type.is(Types.WRAPPER_DESCRIPTOR) && !typeOf(self).isSubtypeOf(owner)) {
      throw typeError(
          "descriptor '%s' requires a '%s' object but received a '%s'"
              .formatted(name, owner.fullName, typeNameOf(self)));
    }
    return Calls.call(bind(self, self), Calls.withoutFirst(arguments), keywords);
  }

  private Object checkedType(@Nullable Object candidate) {
    if (candidate instanceof TypeObject subtype && subtype.isSubtypeOf(owner)) {
      return subtype;
    }
    throw typeError(
        "descriptor '" + definition.name() + "' requires a subtype of '" + owner.fullName + "'");
  }

  private String qualifiedName() {
    return owner.qualifiedName + "." + definition.name();
  }

  static void checkReceiver(String name, TypeObject owner, @Nullable Object instance) {
    if (!typeOf(instance).isSubtypeOf(owner)) {
      throw typeError(
          "descriptor '%s' for '%s' objects doesn't apply to a '%s' object"
              .formatted(name, owner.fullName, typeNameOf(instance)));
    }
  }
}
