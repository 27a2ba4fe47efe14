package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.host.Host.ABSENT;
import static io.hpy4j.internal.javahost.Errors.typeError;
import static io.hpy4j.internal.javahost.Errors.valueError;
import static io.hpy4j.internal.javahost.Singleton.NOT_IMPLEMENTED;
import static io.hpy4j.internal.javahost.Values.typeNameOf;
import static java.util.Objects.requireNonNull;

import io.hpy4j.internal.host.HostFunction;
import io.hpy4j.internal.host.MethodDefinition;
import io.hpy4j.internal.host.PropertyDefinition;
import io.hpy4j.internal.host.TypeData;
import io.hpy4j.internal.host.TypeDefinition;
import io.hpy4j.internal.host.TypeSlot;
import io.hpy4j.internal.javahost.TypeObject.Trait;
import io.hpy4j.internal.jni.Kind;
import io.hpy4j.internal.jni.Slot;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes heap types: from an extension's definition, or as {@code type(name, bases, dict)}. */
final class TypeFactory {
  private TypeFactory() {}

  static TypeObject fromDefinition(TypeDefinition definition) {
    Ancestry ancestry = Ancestry.of(definition.bases());
    TypeObject metatype = Ancestry.metatype(requestedMetatype(definition), ancestry.bases());
    Set<Trait> traits = EnumSet.of(Trait.HEAP);
    if (definition.subclassable()) {
      traits.add(Trait.SUBCLASSABLE);
    }
    TypeData inherited = requireNonNull(ancestry.base()).typeData;
    if (definition.data().structSize() > (inherited == null ? 0 : inherited.structSize())) {
      traits.add(Trait.OWN_LAYOUT);
    }
    TypeObject type = new TypeObject(metatype, definition.name(), ancestry, null, traits, null);
    type.typeData = definition.data();
    type.textSignature = definition.docstring().textSignature();
    addSlots(type, definition.slots());
    addMembers(type, definition);
    return publish(type);
  }

  private static TypeObject requestedMetatype(TypeDefinition definition) {
    if (definition.metatype() == ABSENT) {
      return Types.TYPE;
    }
    if (definition.metatype() instanceof TypeObject metatype && metatype.kind == Kind.TYPE) {
      return metatype;
    }
    throw typeError(
        "Metaclass '" + Conversions.repr(definition.metatype()) + "' is not a subclass of 'type'.");
  }

  private static void addSlots(TypeObject type, Map<Slot, HostFunction> functions) {
    TypeBuilder<Object> builder = TypeBuilder.of(type, Object.class);
    for (TypeSlot slot : TypeSlot.ALL) {
      HostFunction function = slot.hpySlot == null ? null : functions.get(slot.hpySlot);
      if (function != null) {
        builder.slot(slot, function);
      }
    }
    // Hashing and comparison must agree, so a type inherits both or neither.
    boolean hashes = functions.containsKey(Slot.HPy_tp_hash);
    boolean compares = functions.containsKey(Slot.HPy_tp_richcompare);
    if (compares && !hashes) {
      builder.unhashable();
    } else if (hashes && !compares) {
      type.setOwnSlot(TypeSlot.COMPARE, (self, arguments, keywords) -> NOT_IMPLEMENTED);
    } else if (!hashes && type.bases.size() > 1) {
      type.setOwnSlot(TypeSlot.HASH, type.mro[1].slot(TypeSlot.HASH));
      type.setOwnSlot(TypeSlot.COMPARE, type.mro[1].slot(TypeSlot.COMPARE));
    }
  }

  private static void addMembers(TypeObject type, TypeDefinition definition) {
    for (MethodDefinition method : definition.methods()) {
      addIfNew(type, method.name(), new MethodDescriptor(Types.METHOD_DESCRIPTOR, type, method));
    }
    for (PropertyDefinition property : definition.properties()) {
      addIfNew(type, property.name(), new PropertyDescriptor(type, property));
    }
    addIfNew(type, "__doc__", definition.docstring().text());
    int lastDot = definition.name().lastIndexOf('.');
    if (lastDot >= 0) {
      addIfNew(type, "__module__", definition.name().substring(0, lastDot));
    }
  }

  private static void addIfNew(TypeObject type, String name, @Nullable Object value) {
    if (!type.draft().containsKey(name)) {
      type.draft().put(name, value);
    }
  }

  /** The metatype must already be the most derived one. */
  static TypeObject fromNamespace(
      TypeObject metatype, String name, List<?> bases, Map<?, ?> namespace) {
    Ancestry ancestry = Ancestry.of(bases);
    if (name.indexOf('\0') >= 0) {
      throw valueError("type name must not contain null characters");
    }
    Set<Trait> traits = EnumSet.of(Trait.HEAP, Trait.SUBCLASSABLE);
    boolean refusesDict = namespace.get("__slots__") instanceof List<?> slots && slots.isEmpty();
    if (!refusesDict || ancestry.bases().stream().anyMatch(base -> base.hasDict)) {
      traits.add(Trait.HAS_DICT);
    }
    TypeObject type = new TypeObject(metatype, name, ancestry, null, traits, null);
    type.typeData = inheritedData(type);
    type.shortName = name;
    type.qualifiedName = name;
    addAttributes(type, namespace);
    publish(type);
    type.attributes().forEach((key, value) -> Calls.special(value, "__set_name__", type, key));
    return type;
  }

  private static void addAttributes(TypeObject type, Map<?, ?> namespace) {
    Attributes attributes = type.draft();
    attributes.putAll(namespace);
    if (attributes.containsKey("__qualname__")) {
      Object qualifiedName = attributes.remove("__qualname__");
      if (!Values.isStr(qualifiedName)) {
        throw typeError("type __qualname__ must be a str, not " + typeNameOf(qualifiedName));
      }
      type.qualifiedName = Values.string(qualifiedName);
    }
    addIfNew(type, "__module__", "__main__");
    if (type.hasDict && !requireNonNull(type.base).hasDict && !attributes.containsKey("__dict__")) {
      TypeBuilder.of(type, Instance.class).getter("__dict__", Instance::attributes);
    }
    addIfNew(type, "__doc__", null);
    if (attributes.containsKey("__eq__")) {
      addIfNew(type, "__hash__", null);
    }
    for (Object key : attributes.keySet()) {
      if (key instanceof String name) {
        DunderSlot.install(type, name);
      }
    }
  }

  /** A base without a struct may not be the layout base, yet its slots need instance data. */
  private static @Nullable TypeData inheritedData(TypeObject type) {
    TypeData data = requireNonNull(type.base).typeData;
    for (int i = 0; data == null && i < type.bases.size(); i++) {
      data = type.bases.get(i).typeData;
    }
    return data;
  }

  private static TypeObject publish(TypeObject type) {
    for (TypeObject base : type.bases) {
      if (base.isHeap) {
        base.addSubtype(type);
      }
    }
    return Allocation.withStruct(type);
  }
}
