package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.javahost.Errors.typeError;
import static io.hpy4j.internal.javahost.Values.typeNameOf;

import io.hpy4j.internal.host.HostFunction;
import io.hpy4j.internal.host.TypeSlot;
import io.hpy4j.internal.jni.Constant;
import org.jspecify.annotations.Nullable;

/** Shows a slot as its dunder methods. {@link DunderSlot} goes the other way. */
final class SlotWrappers {
  private static final TypeSlot.Conversions CONVERSIONS =
      new TypeSlot.Conversions() {
        @Override
        public boolean isNone(@Nullable Object object) {
          return object == null;
        }

        @Override
        public @Nullable Object none() {
          return null;
        }

        @Override
        public Object newInt(long value) {
          return value;
        }

        @Override
        public long count(@Nullable Object index) {
          return Indices.exact(index, Constant.OverflowError);
        }

        @Override
        public long position(@Nullable Object self, @Nullable Object index) {
          return Containers.fromEnd(self, count(index));
        }

        @Override
        public RuntimeException typeError(String message) {
          return Errors.typeError(message);
        }
      };

  private SlotWrappers() {}

  /** Adds the methods whose names the type does not have yet. */
  static void add(TypeObject type, TypeSlot slot, HostFunction function) {
    for (int variant = 0; variant < slot.dunders.size(); variant++) {
      String name = slot.dunders.get(variant);
      Wrapper wrapper = new Wrapper(type, slot, variant, function);
      if (!type.draft().containsKey(name)) {
        type.draft()
            .put(
                name,
                slot == TypeSlot.NEW
                    ? BuiltinFunction.of(name, wrapper, type, null)
                    : new MethodDescriptor(Types.WRAPPER_DESCRIPTOR, type, name, wrapper));
      }
    }
  }

  /** The variant is the position of the method among the slot's dunders. */
  private record Wrapper(TypeObject owner, TypeSlot slot, int variant, HostFunction function)
      implements HostFunction {
    @Override
    public @Nullable Object call(
        @Nullable Object self, @Nullable Object[] arguments, String[] keywords) {
      if (slot.shape == TypeSlot.Shape.NEW) {
        return callNew(arguments, keywords);
      }
      Object result = slot.callAsMethod(variant, function, CONVERSIONS, self, arguments, keywords);
      return slot.shape == TypeSlot.Shape.NEXT ? Iteration.orStop(result) : result;
    }

    private @Nullable Object callNew(@Nullable Object[] arguments, String[] keywords) {
      String callee = owner.fullName + ".__new__";
      if (arguments.length == keywords.length) {
        throw typeError(callee + "(): not enough arguments");
      }
      if (!(arguments[0] instanceof TypeObject subtype)) {
        throw typeError(callee + "(X): X is not a type object (" + typeNameOf(arguments[0]) + ")");
      }
      String name = subtype.fullName;
      if (!subtype.isSubtypeOf(owner)) {
        throw typeError(
            "%s(%s): %s is not a subtype of %s".formatted(callee, name, name, owner.fullName));
      }
      // Skipping the nearest native constructor would leave its fields unset.
      TypeObject maker = subtype;
      while (maker.slot(TypeSlot.NEW) instanceof DunderSlot && maker.base != null) {
        maker = maker.base;
      }
      if (!maker.shares(TypeSlot.NEW, owner) && !(owner.slot(TypeSlot.NEW) instanceof DunderSlot)) {
        throw typeError(
            "%s(%s) is not safe, use %s.__new__()".formatted(callee, name, maker.fullName));
      }
      return function.call(subtype, Calls.withoutFirst(arguments), keywords);
    }
  }
}
