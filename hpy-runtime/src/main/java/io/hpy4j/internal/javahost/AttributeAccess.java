package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.host.Host.ABSENT;
import static io.hpy4j.internal.javahost.Errors.attributeError;
import static io.hpy4j.internal.javahost.Errors.typeError;
import static io.hpy4j.internal.javahost.Values.typeNameOf;
import static io.hpy4j.internal.javahost.Values.typeOf;

import io.hpy4j.HPyException;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.host.HostFunction;
import io.hpy4j.internal.host.TypeSlot;
import io.hpy4j.internal.jni.Constant;
import org.jspecify.annotations.Nullable;

/** Gets, sets and deletes attributes, with descriptors. A value of ABSENT deletes. */
final class AttributeAccess {
  private AttributeAccess() {}

  static @Nullable Object get(@Nullable Object object, String name) {
    Object found = search(object, name);
    if (found == ABSENT) {
      throw missing(object, name);
    }
    return found;
  }

  /** Gives {@link Host#ABSENT} in place of an AttributeError. */
  static @Nullable Object find(@Nullable Object object, String name) {
    try {
      return search(object, name);
    } catch (HPyException error) {
      Errors.rethrowUnless(error, Constant.AttributeError);
      return ABSENT;
    }
  }

  private static @Nullable Object search(@Nullable Object object, String name) {
    if (object instanceof ModuleObject module && module.type.is(Types.MODULE)) {
      Object found = module.findOwn(name);
      if (found != ABSENT) {
        return found;
      }
    }
    TypeObject type = typeOf(object);
    Object found;
    try {
      HostFunction override = type.slot(TypeSlot.GET_ATTRIBUTE);
      found = override == null ? searchPlainly(object, name) : Calls.slot(override, object, name);
    } catch (HPyException error) {
      if (type.lookup("__getattr__") == ABSENT) {
        throw error;
      }
      Errors.rethrowUnless(error, Constant.AttributeError);
      found = ABSENT;
    }
    return found == ABSENT ? Calls.special(object, "__getattr__", name) : found;
  }

  /** As {@code object.__getattribute__}, but gives {@link Host#ABSENT} if nothing has the name. */
  static @Nullable Object searchPlainly(@Nullable Object object, String name) {
    TypeObject type = typeOf(object);
    Object inherited = type.lookup(name);
    if (inherited != ABSENT && isDataDescriptor(inherited)) {
      return bind(inherited, object, type);
    }
    if (object instanceof TypeObject self) {
      Object own = self.lookup(name);
      if (own != ABSENT) {
        return bind(own, ABSENT, self);
      }
    } else if (object instanceof Instance instance) {
      Object own = instance.findOwn(name);
      if (own != ABSENT) {
        return own;
      }
    }
    return inherited == ABSENT ? ABSENT : bind(inherited, object, type);
  }

  private static boolean isDataDescriptor(@Nullable Object attribute) {
    if (attribute instanceof MethodDescriptor || attribute instanceof PropertyDescriptor) {
      return attribute instanceof PropertyDescriptor;
    }
    TypeObject type = typeOf(attribute);
    return type.has(TypeSlot.DESCRIPTOR_SET) && type.has(TypeSlot.DESCRIPTOR_GET);
  }

  /** Applies {@code __get__}, if there is one. The instance is ABSENT for the type itself. */
  static @Nullable Object bind(
      @Nullable Object attribute, @Nullable Object instance, TypeObject owner) {
    if (attribute instanceof MethodDescriptor method) {
      return method.bind(instance, owner);
    } else if (attribute instanceof PropertyDescriptor property) {
      return property.read(instance);
    }
    HostFunction getter = typeOf(attribute).slot(TypeSlot.DESCRIPTOR_GET);
    return getter == null ? attribute : Calls.slot(getter, attribute, instance, owner);
  }

  static void set(@Nullable Object object, String name, @Nullable Object value) {
    HostFunction override = typeOf(object).slot(TypeSlot.SET_ATTRIBUTE);
    if (override == null) {
      setPlainly(object, name, value);
    } else {
      Calls.assign(override, object, name, value);
    }
  }

  /** As {@code object.__setattr__} and {@code type.__setattr__}. */
  static void setPlainly(@Nullable Object object, String name, @Nullable Object value) {
    if (object instanceof TypeObject self && !self.isHeap) {
      throw typeError(
          "cannot set '" + name + "' attribute of immutable type '" + self.fullName + "'");
    }
    TypeObject type = typeOf(object);
    Object inherited = type.lookup(name);
    if (inherited instanceof PropertyDescriptor property) {
      property.write(object, value);
      return;
    }
    HostFunction setter =
        inherited == ABSENT ? null : typeOf(inherited).slot(TypeSlot.DESCRIPTOR_SET);
    if (setter != null) {
      Calls.assign(setter, inherited, object, value);
    } else if (type.hasDict && object instanceof Instance instance) {
      store(instance, name, value);
    } else if (inherited == ABSENT) {
      throw missing(object, name);
    } else {
      throw attributeError("'" + type.fullName + "' object attribute '" + name + "' is read-only");
    }
  }

  private static void store(Instance instance, String name, @Nullable Object value) {
    Attributes attributes = instance.attributes();
    if (value != ABSENT) {
      attributes.put(name, value);
    } else if (attributes.containsKey(name)) {
      attributes.remove(name);
    } else {
      throw missing(instance, name);
    }
    if (instance instanceof TypeObject type && DunderSlot.install(type, name)) {
      type.refreshSlots();
    }
  }

  /** Checks the name that Python code passes to {@code getattr} and its kin. */
  static String name(@Nullable Object name) {
    if (!Values.isStr(name)) {
      throw typeError("attribute name must be string, not '" + typeNameOf(name) + "'");
    }
    return Values.string(name);
  }

  static RuntimeException missing(@Nullable Object object, String name) {
    String owner;
    if (object instanceof TypeObject type) {
      owner = "type object '" + type.fullName + "'";
    } else if (object instanceof ModuleObject module) {
      owner = "module '" + module.name() + "'";
    } else {
      owner = "'" + typeNameOf(object) + "' object";
    }
    ExceptionObject error =
        Errors.make(Constant.AttributeError, owner + " has no attribute '" + name + "'");
    error.setField("name", name);
    error.setField("obj", object);
    return new Raised(error);
  }
}
