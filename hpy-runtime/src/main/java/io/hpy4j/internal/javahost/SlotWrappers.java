package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.host.Host.ABSENT;
import static io.hpy4j.internal.host.Host.NO_KEYWORDS;
import static io.hpy4j.internal.javahost.Errors.typeError;
import static io.hpy4j.internal.javahost.Values.typeNameOf;

import io.hpy4j.internal.host.HostFunction;
import io.hpy4j.internal.jni.Constant;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Shows a slot as its dunder methods. {@link DunderSlot} goes the other way. */
final class SlotWrappers {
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
      if (slot.shape == TypeSlot.Shape.VARIADIC) {
        return function.call(self, arguments, keywords);
      } else if (slot.shape == TypeSlot.Shape.NEW) {
        return callNew(arguments, keywords);
      } else if (keywords.length > 0) {
        throw typeError("wrapper " + slot.dunders.get(variant) + "() takes no keyword arguments");
      }
      checkCount(arguments.length);
      Object first = arguments.length > 0 ? arguments[0] : null;
      Object second = arguments.length > 1 ? arguments[1] : null;
      Object left = variant == 0 ? self : first;
      Object right = variant == 0 ? first : self;
      return switch (slot.shape) {
        case OPERATOR -> Calls.slot(function, left, right);
        case POWER -> Calls.slot(function, left, right, second);
        case COMPARE -> Calls.slot(function, self, first, (long) variant);
        case REPEAT -> Calls.slot(function, self, Indices.exact(first, Constant.OverflowError));
        case ITEM, ASSIGN_ITEM -> {
          @Nullable Object[] adjusted = Arrays.copyOf(arguments, arguments.length, Object[].class);
          adjusted[0] = Containers.fromEnd(self, Indices.exact(first, Constant.OverflowError));
          yield function.call(self, adjusted, NO_KEYWORDS);
        }
        case DESCRIPTOR_GET -> {
          if (first == null && second == null) {
            throw typeError("__get__(None, None) is invalid");
          }
          yield Calls.slot(
              function, self, first == null ? ABSENT : first, second == null ? ABSENT : second);
        }
        case NEXT -> Iteration.orStop(Calls.slot(function, self));
        default -> function.call(self, arguments, NO_KEYWORDS);
      };
    }

    private void checkCount(int given) {
      int least =
          switch (slot.shape) {
            case UNARY, NEXT -> 0;
            case ASSIGN, ASSIGN_ITEM -> variant == 0 ? 2 : 1;
            default -> 1;
          };
      boolean takesOneMore =
          slot.shape == TypeSlot.Shape.POWER || slot.shape == TypeSlot.Shape.DESCRIPTOR_GET;
      if (given != least && !(takesOneMore && given == least + 1)) {
        throw typeError("expected " + Parameters.count(least, "argument") + ", got " + given);
      }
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
