package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.host.Host.ABSENT;
import static io.hpy4j.internal.javahost.Errors.typeError;
import static io.hpy4j.internal.javahost.Singleton.NOT_IMPLEMENTED;
import static io.hpy4j.internal.javahost.Values.typeOf;
import static java.util.Objects.requireNonNull;

import io.hpy4j.internal.hashing.HashFormulas;
import io.hpy4j.internal.host.Comparison;
import io.hpy4j.internal.host.PropertyDefinition;
import io.hpy4j.internal.host.TypeSlot;
import org.jspecify.annotations.Nullable;

/** The type {@code object}. */
final class ObjectType {
  private ObjectType() {}

  static void define(TypeObject type) {
    // None is an object too, so nothing here may assume that self is not null.
    TypeBuilder.of(type, Object.class)
        .slot(TypeSlot.NEW, ObjectType::create)
        .slot(TypeSlot.INIT, ObjectType::initialize)
        .slot(TypeSlot.REPR, (self, arguments, keywords) -> describe(self))
        .slot(TypeSlot.STR, (self, arguments, keywords) -> Conversions.repr(self))
        .slot(TypeSlot.HASH, (self, arguments, keywords) -> HashFormulas.ofIdentity(self))
        .slot(TypeSlot.COMPARE, ObjectType::compare)
        .constant("__doc__", null)
        .constant(
            "__class__",
            new PropertyDescriptor(
                type,
                new PropertyDefinition(
                    "__class__",
                    null,
                    false,
                    (self, arguments, keywords) -> typeOf(self),
                    (self, arguments, keywords) -> {
                      throw typeError("__class__ assignment is not supported on the Java host");
                    })));
    // Only the methods: an empty slot is what selects the plain lookup.
    SlotWrappers.add(type, TypeSlot.GET_ATTRIBUTE, ObjectType::getAttribute);
    SlotWrappers.add(type, TypeSlot.SET_ATTRIBUTE, ObjectType::setAttribute);
  }

  private static Object create(
      @Nullable Object self, @Nullable Object[] arguments, String[] keywords) {
    TypeObject type = (TypeObject) requireNonNull(self);
    if (arguments.length > 0 && !type.shares(TypeSlot.NEW, Types.OBJECT)) {
      throw typeError("object.__new__() takes exactly one argument (the type to instantiate)");
    }
    if (arguments.length > 0 && type.shares(TypeSlot.INIT, Types.OBJECT)) {
      throw typeError(type.fullName + "() takes no arguments");
    }
    return Allocation.empty(type);
  }

  private static @Nullable Object initialize(
      @Nullable Object self, @Nullable Object[] arguments, String[] keywords) {
    TypeObject type = typeOf(self);
    if (arguments.length > 0) {
      boolean overridesInit = !type.shares(TypeSlot.INIT, Types.OBJECT);
      if (overridesInit || type.shares(TypeSlot.NEW, Types.OBJECT)) {
        throw typeError(
            (overridesInit ? "object" : type.fullName)
                + ".__init__() takes exactly one argument (the instance to initialize)");
      }
    }
    return null;
  }

  private static String describe(@Nullable Object self) {
    return "<" + typeOf(self).displayName() + " object at " + Values.addressOf(self) + ">";
  }

  private static Object compare(
      @Nullable Object self, @Nullable Object[] arguments, String[] keywords) {
    Comparison comparison = Comparisons.ofCode(arguments[1]);
    if (comparison == Comparison.NE) {
      Object equal = Comparisons.attempt(Comparison.EQ, self, arguments[0]);
      return equal == NOT_IMPLEMENTED ? NOT_IMPLEMENTED : !Conversions.isTrue(equal);
    }
    return comparison == Comparison.EQ && self == arguments[0] ? true : NOT_IMPLEMENTED;
  }

  private static @Nullable Object getAttribute(
      @Nullable Object self, @Nullable Object[] arguments, String[] keywords) {
    String name = AttributeAccess.name(arguments[0]);
    Object found = AttributeAccess.searchPlainly(self, name);
    if (found == ABSENT) {
      throw AttributeAccess.missing(self, name);
    }
    return found;
  }

  private static @Nullable Object setAttribute(
      @Nullable Object self, @Nullable Object[] arguments, String[] keywords) {
    AttributeAccess.setPlainly(
        self, AttributeAccess.name(arguments[0]), arguments.length > 1 ? arguments[1] : ABSENT);
    return null;
  }
}
