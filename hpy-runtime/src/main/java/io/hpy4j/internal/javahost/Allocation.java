package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.javahost.Errors.typeError;

import io.hpy4j.internal.host.TypeData;
import java.util.ArrayList;

/** Makes instances without calling their types. */
final class Allocation {
  private Allocation() {}

  /** As {@code tp_alloc}. */
  static Object empty(TypeObject type) {
    return switch (type.kind) {
      case INT -> withValue(type, 0L);
      case FLOAT -> withValue(type, 0.0);
      case STR -> withValue(type, "");
      case BYTES -> withValue(type, new BytesValue(new byte[0]));
      case LIST -> withValue(type, new ArrayList<>());
      case TUPLE -> withValue(type, TupleValue.EMPTY);
      case DICT -> withValue(type, new Dict());
      case OTHER -> withStruct(emptyInstance(type));
      case NONE, BOOL, TYPE -> throw cannotCreate(type);
    };
  }

  private static Instance emptyInstance(TypeObject type) {
    TypeObject builtin = type.builtinBase();
    if (builtin.is(Types.OBJECT) || builtin.is(Types.NAMESPACE)) {
      return new Instance(type);
    } else if (type.isException) {
      return new ExceptionObject(type, TupleValue.EMPTY);
    } else if (builtin.is(Types.MODULE)) {
      return new ModuleObject(type);
    } else if (builtin.is(Types.COMPLEX)) {
      return new Complex(type, 0, 0);
    } else if (builtin.is(Types.SET) || builtin.is(Types.FROZEN_SET)) {
      return new SetObject(type);
    } else if (builtin.is(Types.BYTE_ARRAY)) {
      return new ByteArray(type, new byte[0]);
    }
    throw cannotCreate(type);
  }

  /** The plain value itself for a built-in type, or an instance of the subtype that holds it. */
  static Object withValue(TypeObject type, Object value) {
    return type.isHeap ? withStruct(new Derived(type, value)) : value;
  }

  /** Gives a new instance its native part, if its type has one. */
  static <T extends Instance> T withStruct(T instance) {
    TypeData typeData = instance.type.typeData;
    if (typeData != null) {
      instance.data = typeData.allocate(instance);
    }
    return instance;
  }

  static RuntimeException cannotCreate(TypeObject type) {
    return typeError("cannot create '" + type.fullName + "' instances");
  }
}
