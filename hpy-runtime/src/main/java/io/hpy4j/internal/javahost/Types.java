package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.javahost.Singleton.NOT_IMPLEMENTED;
import static java.util.Objects.requireNonNull;

import io.hpy4j.internal.host.TypeSlot;
import io.hpy4j.internal.javahost.TypeObject.Trait;
import io.hpy4j.internal.jni.Kind;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The built-in types, but for the exceptions. */
final class Types {
  private static final Set<Trait> FINAL = Set.of();
  private static final Set<Trait> BASE = Set.of(Trait.SUBCLASSABLE, Trait.OWN_LAYOUT);
  private static final Set<Trait> BASE_WITH_DICT =
      Set.of(Trait.SUBCLASSABLE, Trait.OWN_LAYOUT, Trait.HAS_DICT);

  static final TypeObject TYPE =
      new TypeObject(null, "type", Ancestry.NONE, Kind.TYPE, BASE_WITH_DICT, Types::define);
  static final TypeObject OBJECT = requireNonNull(TYPE.base);

  static final TypeObject NONE = make("NoneType", Kind.NONE, FINAL);
  static final TypeObject INT = make("int", Kind.INT, BASE);
  static final TypeObject BOOL =
      new TypeObject(TYPE, "bool", Ancestry.of(INT), Kind.BOOL, FINAL, Types::define);
  static final TypeObject FLOAT = make("float", Kind.FLOAT, BASE);
  static final TypeObject STR = make("str", Kind.STR, BASE);
  static final TypeObject BYTES = make("bytes", Kind.BYTES, BASE);
  static final TypeObject LIST = make("list", Kind.LIST, BASE);
  static final TypeObject TUPLE = make("tuple", Kind.TUPLE, BASE);
  static final TypeObject DICT = make("dict", Kind.DICT, BASE);
  static final TypeObject COMPLEX = make("complex", null, BASE);
  static final TypeObject BYTE_ARRAY = make("bytearray", null, BASE);
  static final TypeObject SET = make("set", null, BASE);
  static final TypeObject FROZEN_SET = make("frozenset", null, BASE);
  static final TypeObject MODULE = make("module", null, BASE_WITH_DICT);
  static final TypeObject NAMESPACE = make("types.SimpleNamespace", null, BASE_WITH_DICT);

  static final TypeObject NOT_IMPLEMENTED_TYPE = make("NotImplementedType");
  static final TypeObject ELLIPSIS = make("ellipsis");
  static final TypeObject SLICE = make("slice");
  static final TypeObject RANGE = make("range");
  static final TypeObject MEMORY_VIEW = make("memoryview");
  static final TypeObject CAPSULE = make("PyCapsule");
  static final TypeObject FUNCTION = make("builtin_function_or_method");
  static final TypeObject METHOD_WRAPPER = make("method-wrapper");
  static final TypeObject BOUND_METHOD = make("method");
  static final TypeObject METHOD_DESCRIPTOR = make("method_descriptor");
  static final TypeObject CLASS_METHOD_DESCRIPTOR = make("classmethod_descriptor");
  static final TypeObject WRAPPER_DESCRIPTOR = make("wrapper_descriptor");
  static final TypeObject GETSET_DESCRIPTOR = make("getset_descriptor");
  static final TypeObject MEMBER_DESCRIPTOR = make("member_descriptor");
  static final TypeObject CLASS_METHOD = make("classmethod");
  static final TypeObject STATIC_METHOD = make("staticmethod");
  static final TypeObject PROPERTY = make("property");
  static final TypeObject DICT_KEYS = make("dict_keys");
  static final TypeObject DICT_VALUES = make("dict_values");
  static final TypeObject DICT_ITEMS = make("dict_items");
  static final TypeObject CONTEXT_VARIABLE = make("_contextvars.ContextVar");
  static final TypeObject CONTEXT_TOKEN = make("_contextvars.Token");

  private Types() {}

  private static TypeObject make(String name) {
    return make(name, null, FINAL);
  }

  private static TypeObject make(String name, @Nullable Kind kind, Set<Trait> traits) {
    return new TypeObject(TYPE, name, Ancestry.of(OBJECT), kind, traits, Types::define);
  }

  /** A further built-in type, which cannot be a base. */
  static TypeObject leaf(String name, TypeObject.Definer definer) {
    return new TypeObject(TYPE, name, Ancestry.of(OBJECT), null, FINAL, definer);
  }

  /** One definer for all: a method reference for each type would load every class at start-up. */
  private static void define(TypeObject type) {
    switch (type.name()) {
      case "object" -> ObjectType.define(type);
      case "type" -> TypeType.define(type);
      case "NoneType" -> Singleton.defineNone(type);
      case "NotImplementedType" -> Singleton.define(type, NOT_IMPLEMENTED, "NotImplemented");
      case "ellipsis" -> Singleton.define(type, Singleton.ELLIPSIS, "Ellipsis");
      case "int" -> IntType.define(type);
      case "bool" -> IntType.defineBool(type);
      case "float" -> FloatType.define(type);
      case "complex" -> ComplexType.define(type);
      case "str" -> StrType.define(type);
      case "bytes" -> BytesType.define(type);
      case "bytearray" -> ByteArray.define(type);
      case "memoryview" -> MemoryView.define(type);
      case "list" -> ListType.define(type);
      case "tuple" -> TupleType.define(type);
      case "dict" -> DictType.define(type);
      case "dict_keys", "dict_values", "dict_items" -> DictView.define(type);
      case "set", "frozenset" -> SetObject.define(type);
      case "classmethod", "staticmethod" -> Decorators.defineMethod(type);
      case "property" -> Decorators.defineProperty(type);
      case "slice" -> SliceType.define(type);
      case "range" -> Range.define(type);
      case "module" -> ModuleObject.define(type);
      case "SimpleNamespace" -> NamespaceType.define(type);
      case "PyCapsule" ->
          TypeBuilder.of(type, Instance.class)
              .unary(TypeSlot.REPR, capsule -> String.valueOf(capsule.data));
      case "builtin_function_or_method", "method-wrapper" -> BuiltinFunction.define(type);
      case "method" -> BoundMethod.define(type);
      case "method_descriptor", "classmethod_descriptor", "wrapper_descriptor" ->
          MethodDescriptor.define(type);
      case "getset_descriptor", "member_descriptor" -> PropertyDescriptor.define(type);
      case "ContextVar" -> ContextVariable.define(type);
      case "Token" -> ContextVariable.defineToken(type);
      default -> throw new AssertionError("no definition of " + type.name());
    }
  }
}
