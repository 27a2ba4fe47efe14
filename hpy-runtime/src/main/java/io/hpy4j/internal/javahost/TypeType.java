package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.host.Host.ABSENT;
import static io.hpy4j.internal.javahost.Errors.attributeError;
import static io.hpy4j.internal.javahost.Errors.typeError;
import static io.hpy4j.internal.javahost.Values.typeNameOf;
import static io.hpy4j.internal.javahost.Values.typeOf;
import static java.util.Objects.requireNonNull;

import io.hpy4j.Tuple;
import io.hpy4j.internal.host.HostFunction;
import io.hpy4j.internal.host.TypeSlot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The type {@code type}. */
final class TypeType {
  private TypeType() {}

  static void define(TypeObject type) {
    TypeBuilder.of(type, TypeObject.class)
        .slot(TypeSlot.CALL, (self, arguments, keywords) -> call(cast(self), arguments, keywords))
        .slot(TypeSlot.NEW, (self, arguments, keywords) -> create(cast(self), arguments, keywords))
        .slot(TypeSlot.INIT, (self, arguments, keywords) -> null)
        .unary(TypeSlot.REPR, self -> "<class '" + self.displayName() + "'>")
        .property("__name__", TypeObject::name, TypeType::rename)
        .property(
            "__qualname__",
            self -> self.qualifiedName,
            (self, name) -> self.qualifiedName = checkedName(self, "__qualname__", name))
        .property("__module__", TypeType::module, (self, name) -> store(self, "__module__", name))
        .property("__doc__", TypeType::doc, (self, doc) -> store(self, "__doc__", doc))
        .getter("__text_signature__", self -> self.textSignature)
        .getter("__mro__", self -> TupleValue.copyOfRange(self.mro, 0, self.mro.length))
        .getter("__bases__", self -> Tuple.copyOf(self.bases))
        .getter("__base__", self -> self.base)
        .getter("__dict__", self -> Collections.unmodifiableMap(self.attributes()))
        .query("mro", self -> new ArrayList<>(Arrays.asList(self.mro)))
        .query("__subclasses__", self -> new ArrayList<>(self.subtypes()));
  }

  private static TypeObject cast(@Nullable Object type) {
    return (TypeObject) requireNonNull(type);
  }

  private static @Nullable Object call(
      TypeObject type, @Nullable Object[] arguments, String[] keywords) {
    if (type.is(Types.TYPE) && arguments.length - keywords.length != 3) {
      if (arguments.length - keywords.length != 1) {
        throw typeError("type() takes 1 or 3 arguments");
      } else if (keywords.length > 0) {
        throw typeError("type() takes no keyword arguments");
      }
      return typeOf(arguments[0]);
    }
    HostFunction constructor = type.slot(TypeSlot.NEW);
    if (constructor == null) {
      throw Allocation.cannotCreate(type);
    }
    Object instance = constructor.call(type, arguments, keywords);
    TypeObject actual = typeOf(instance);
    if (actual.isSubtypeOf(type)) {
      requireNonNull(actual.slot(TypeSlot.INIT)).call(instance, arguments, keywords);
    }
    return instance;
  }

  private static @Nullable Object create(
      TypeObject metatype, @Nullable Object[] arguments, String[] keywords) {
    int given = arguments.length - keywords.length;
    if (given != 3) {
      throw typeError("type.__new__() takes exactly 3 arguments (" + given + " given)");
    }
    List<TypeObject> expected = List.of(Types.STR, Types.TUPLE, Types.DICT);
    for (int i = 0; i < given; i++) {
      if (!expected.get(i).isInstance(arguments[i])) {
        throw typeError(
            "type.__new__() argument %s must be %s, not %s"
                .formatted(
                    i + 1,
                    expected.get(i).name(),
                    arguments[i] == null ? "None" : typeNameOf(arguments[i])));
      }
    }
    String name = Values.string(arguments[0]);
    List<@Nullable Object> bases = Values.list(arguments[1]);
    TypeObject winner = Ancestry.metatype(metatype, bases);
    if (!winner.is(metatype) && !winner.shares(TypeSlot.NEW, Types.TYPE)) {
      return requireNonNull(winner.slot(TypeSlot.NEW)).call(winner, arguments, keywords);
    }
    if (keywords.length > 0) {
      throw typeError(name + ".__init_subclass__() takes no keyword arguments");
    }
    return TypeFactory.fromNamespace(winner, name, bases, Values.map(arguments[2]));
  }

  private static @Nullable Object module(TypeObject type) {
    if (!type.isHeap) {
      int lastDot = type.fullName.lastIndexOf('.');
      return lastDot < 0 ? "builtins" : type.fullName.substring(0, lastDot);
    }
    Object module = type.attributes().find("__module__");
    if (module == ABSENT) {
      throw attributeError("__module__");
    }
    return module;
  }

  private static @Nullable Object doc(TypeObject type) {
    return type.isHeap
        ? AttributeAccess.bind(type.attributes().get("__doc__"), ABSENT, type)
        : null;
  }

  private static void rename(TypeObject type, @Nullable Object name) {
    type.shortName = checkedName(type, "__name__", name);
    type.fullName = type.shortName;
  }

  private static String checkedName(TypeObject type, String attribute, @Nullable Object name) {
    checkAssignment(type, attribute, name);
    if (!Values.isStr(name)) {
      throw typeError(
          "can only assign string to %s.%s, not '%s'"
              .formatted(type.fullName, attribute, typeNameOf(name)));
    }
    return Values.string(name);
  }

  private static void store(TypeObject type, String attribute, @Nullable Object value) {
    checkAssignment(type, attribute, value);
    type.attributes().put(attribute, value);
  }

  private static void checkAssignment(TypeObject type, String attribute, @Nullable Object value) {
    if (!type.isHeap || value == ABSENT) {
      throw typeError(
          "cannot %s '%s' attribute of immutable type '%s'"
              .formatted(type.isHeap ? "delete" : "set", attribute, type.fullName));
    }
  }
}
