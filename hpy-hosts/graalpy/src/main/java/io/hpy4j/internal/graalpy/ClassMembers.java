package io.hpy4j.internal.graalpy;

import static java.util.Objects.requireNonNull;

import io.hpy4j.internal.host.Docstring;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.host.HostFunction;
import io.hpy4j.internal.host.MethodDefinition;
import io.hpy4j.internal.host.PropertyDefinition;
import io.hpy4j.internal.host.TypeDefinition;
import io.hpy4j.internal.interpreter.SpecialMethods;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.jni.Slot;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes the methods and properties of one extension's class. Java checks their receivers. */
final class ClassMembers {
  private static final int ANY_ARITY = -1;

  private final Host host;
  private final Bridge bridge;
  private final TypeDefinition definition;
  private @Nullable PythonObject owner;

  ClassMembers(Host host, Bridge bridge, TypeDefinition definition) {
    this.host = host;
    this.bridge = bridge;
    this.definition = definition;
  }

  /** The class, which is made after its members. */
  void setOwner(PythonObject type) {
    owner = type;
  }

  /** As in CPython, the first definition of a name wins, and slots come first. */
  Draft namespace() {
    Draft dict = Draft.dict();
    Map<Object, @Nullable Object> members = requireNonNull(dict.entries).values;
    for (MethodDefinition method : SpecialMethods.of(host, definition.slots())) {
      members.put(method.name(), newMethod(method, SpecialMethods.arityOf(method.name())));
    }
    for (MethodDefinition method : definition.methods()) {
      members.computeIfAbsent(method.name(), name -> newMethod(method, ANY_ARITY));
    }
    for (PropertyDefinition property : definition.properties()) {
      members.computeIfAbsent(property.name(), name -> newProperty(property));
    }
    // GraalPy takes no buffer from a Python class. For bytes(x), an index comes before a buffer.
    if (definition.data().exportsBuffer() && !definition.slots().containsKey(Slot.HPy_nb_index)) {
      HostFunction copy =
          (self, arguments, keywords) -> host.newBytes(requireNonNull(host.bytesLike(self)));
      members.computeIfAbsent(
          "__bytes__",
          name -> newMethod(new MethodDefinition("__bytes__", Docstring.NONE, copy), 0));
    }
    return dict;
  }

  private Object newMethod(MethodDefinition method, int arity) {
    HostFunction function =
        method.name().equals("__new__")
            ? method.function()
            : checked(method.name(), method.function());
    return bridge.object(
        Operation.NEW_METHOD,
        bridge.method(function),
        bridge.methodWithKeywords(function),
        arity,
        method.name(),
        method.docstring().text(),
        method.docstring().textSignature());
  }

  private Object newProperty(PropertyDefinition property) {
    return bridge.object(
        Operation.NEW_PROPERTY,
        property.name(),
        property.doc(),
        property.isMember(),
        accessor(property, property.getter(), "readable"),
        accessor(property, property.setter(), "writable"));
  }

  private Object accessor(
      PropertyDefinition property, @Nullable HostFunction function, String ability) {
    HostFunction refusal =
        (self, arguments, keywords) -> {
          throw host.error(
              Constant.AttributeError,
              property.isMember()
                  ? "readonly attribute"
                  : "attribute '%s' of '%s' objects is not %s"
                      .formatted(property.name(), definition.name(), ability));
        };
    return bridge.method(checked(property.name(), function != null ? function : refusal));
  }

  private HostFunction checked(String name, HostFunction function) {
    return (self, arguments, keywords) -> {
      if (!host.isSubtype(host.typeOf(self), requireNonNull(owner))) {
        throw host.error(
            Constant.TypeError,
            "descriptor '%s' for '%s' objects doesn't apply to a '%s' object"
                .formatted(name, definition.name(), host.typeNameOf(self)));
      }
      return function.call(self, arguments, keywords);
    };
  }
}
