package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.host.Host.ABSENT;
import static io.hpy4j.internal.host.Host.NO_ARGUMENTS;
import static io.hpy4j.internal.host.Host.NO_KEYWORDS;
import static io.hpy4j.internal.javahost.Errors.attributeError;
import static io.hpy4j.internal.javahost.Errors.typeError;
import static io.hpy4j.internal.javahost.Errors.valueError;
import static io.hpy4j.internal.javahost.Singleton.NOT_IMPLEMENTED;
import static io.hpy4j.internal.javahost.Values.typeNameOf;
import static io.hpy4j.internal.javahost.Values.typeOf;

import io.hpy4j.HPyException;
import io.hpy4j.internal.hashing.HashFormulas;
import io.hpy4j.internal.host.HostFunction;
import io.hpy4j.internal.host.TypeSlot;
import io.hpy4j.internal.jni.Constant;
import org.jspecify.annotations.Nullable;

/**
 * Fills a slot by calling the dunder methods of a type. {@link SlotWrappers} goes the other way.
 */
record DunderSlot(TypeSlot slot) implements HostFunction {
  /** Updates the slots that an attribute of the type bears on, and tells whether there are any. */
  static boolean install(TypeObject type, String name) {
    boolean found = false;
    for (TypeSlot slot : TypeSlot.ALL) {
      if (!slot.dunders.contains(name)) {
        continue;
      }
      found = true;
      boolean isDefined = slot.dunders.stream().anyMatch(type.draft()::containsKey);
      if (!isDefined
          || slot.shape == TypeSlot.Shape.CONCAT
          || slot.shape == TypeSlot.Shape.REPEAT) {
        type.setOwnSlot(slot, null);
      } else if (slot == TypeSlot.HASH && type.draft().find(name) == null) {
        type.setOwnSlot(slot, Hashes.UNHASHABLE);
      } else {
        type.setOwnSlot(slot, new DunderSlot(slot));
      }
    }
    return found;
  }

  @Override
  public @Nullable Object call(
      @Nullable Object self, @Nullable Object[] arguments, String[] keywords) {
    // A method that calls itself through the slot never passes through C's own depth check.
    Recursion.enter(" while calling a Python object");
    try {
      return dispatch(self, arguments, keywords);
    } finally {
      Recursion.leave();
    }
  }

  private @Nullable Object dispatch(
      @Nullable Object self, @Nullable Object[] arguments, String[] keywords) {
    return switch (slot.shape) {
      case OPERATOR -> operate(self, arguments[0]);
      case POWER -> {
        if (slot == TypeSlot.IN_PLACE_POWER) {
          yield attempt(self, 0, arguments[0]);
        }
        yield arguments[1] == null ? operate(self, arguments[0]) : attempt(self, 0, arguments);
      }
      case COMPARE -> attempt(self, Comparisons.ofCode(arguments[1]).code(), arguments[0]);
      case ASSIGN, ASSIGN_ITEM -> invoke(self, arguments.length > 1 ? 0 : 1, arguments, keywords);
      case NEW ->
          Calls.call(
              AttributeAccess.get(self, "__new__"), Calls.prepend(self, arguments), keywords);
      case DESCRIPTOR_GET ->
          invoke(self, 0, new Object[] {orNone(arguments[0]), orNone(arguments[1])}, keywords);
      case NEXT -> next(self);
      default -> checked(invoke(self, 0, arguments, keywords));
    };
  }

  private static @Nullable Object orNone(@Nullable Object object) {
    return object == ABSENT ? null : object;
  }

  private @Nullable Object invoke(
      @Nullable Object self, int variant, @Nullable Object[] arguments, String[] keywords) {
    Object method = Calls.findSpecial(self, slot.dunders.get(variant));
    if (method == ABSENT) {
      throw attributeError(slot.dunders.get(variant));
    }
    return Calls.call(method, arguments, keywords);
  }

  private @Nullable Object attempt(
      @Nullable Object self, int variant, @Nullable Object... arguments) {
    Object result =
        equals(typeOf(self).slot(slot))
            ? Calls.special(self, slot.dunders.get(variant), arguments)
            : ABSENT;
    return result == ABSENT ? NOT_IMPLEMENTED : result;
  }

  /** When both operands have this slot it is called only once, and so must try both. */
  private @Nullable Object operate(@Nullable Object left, @Nullable Object right) {
    TypeObject leftType = typeOf(left);
    TypeObject rightType = typeOf(right);
    if (leftType.is(rightType)) {
      return attempt(left, 0, right);
    }
    String reflected = slot.dunders.get(1);
    boolean rightFirst =
        rightType.isSubtypeOf(leftType)
            && rightType.lookup(reflected) != leftType.lookup(reflected);
    Object result = rightFirst ? attempt(right, 1, left) : attempt(left, 0, right);
    if (result != NOT_IMPLEMENTED) {
      return result;
    }
    return rightFirst ? attempt(left, 0, right) : attempt(right, 1, left);
  }

  private @Nullable Object next(@Nullable Object self) {
    try {
      return invoke(self, 0, NO_ARGUMENTS, NO_KEYWORDS);
    } catch (HPyException error) {
      Errors.rethrowUnless(error, Constant.StopIteration);
      return ABSENT;
    }
  }

  /** Holds a result to what the slot's C type would allow. */
  private @Nullable Object checked(@Nullable Object result) {
    switch (slot) {
      case LENGTH, MAPPING_LENGTH -> {
        if (Ints.signum(Conversions.index(result)) < 0) {
          throw valueError("__len__() should return >= 0");
        }
        return Indices.exact(result, Constant.OverflowError);
      }
      case HASH -> {
        if (!Values.isInt(result)) {
          throw typeError("__hash__ method should return an integer");
        }
        Number hash = Values.integer(result);
        return hash instanceof Long small ? HashFormulas.valid(small) : HashFormulas.ofInt(hash);
      }
      case BOOL -> {
        if (!(result instanceof Boolean)) {
          throw typeError("__bool__ should return bool, returned " + typeNameOf(result));
        }
      }
      case INIT -> {
        if (result != null) {
          throw typeError("__init__() should return None, not '" + typeNameOf(result) + "'");
        }
      }
      default -> {}
    }
    return result;
  }
}
