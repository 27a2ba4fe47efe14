package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.javahost.Errors.typeError;
import static io.hpy4j.internal.javahost.Singleton.NOT_IMPLEMENTED;
import static io.hpy4j.internal.javahost.Values.typeOf;
import static java.util.Objects.requireNonNull;

import io.hpy4j.internal.host.Comparison;
import io.hpy4j.internal.host.HostFunction;
import io.hpy4j.internal.host.TypeSlot;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Dispatches the rich comparisons. */
final class Comparisons {
  private static final List<String> SYMBOLS = List.of("<", "<=", "==", "!=", ">", ">=");

  private Comparisons() {}

  static @Nullable Object compare(
      Comparison comparison, @Nullable Object left, @Nullable Object right) {
    if (left instanceof Long first && right instanceof Long second) {
      return comparison.holdsFor(first.compareTo(second));
    } else if (left instanceof Double first && right instanceof Double second) {
      return Floats.compare(comparison, first, second);
    } else if (left instanceof String first && right instanceof String second) {
      return StrType.compare(comparison, first, second);
    }
    Recursion.enter(" in comparison");
    try {
      // Going through the slots would take so many frames a level that the stack could end first.
      TypeObject type = typeOf(left);
      if (type.is(typeOf(right)) && (type.is(Types.LIST) || type.is(Types.TUPLE))) {
        return Sequences.compare(
            comparison, Values.list(left), Values.list(right), type.is(Types.LIST));
      } else if (type.is(typeOf(right)) && type.is(Types.DICT) && isEquality(comparison)) {
        return ofEquality(comparison, Dicts.areEqual(Values.map(left), Values.map(right)));
      }
      return dispatch(comparison, left, right);
    } finally {
      Recursion.leave();
    }
  }

  private static @Nullable Object dispatch(
      Comparison comparison, @Nullable Object left, @Nullable Object right) {
    TypeObject leftType = typeOf(left);
    TypeObject rightType = typeOf(right);
    boolean rightFirst = !rightType.is(leftType) && rightType.isSubtypeOf(leftType);
    Object result = rightFirst ? attempt(swap(comparison), right, left) : NOT_IMPLEMENTED;
    if (result == NOT_IMPLEMENTED) {
      result = attempt(comparison, left, right);
    }
    if (result == NOT_IMPLEMENTED && !rightFirst) {
      result = attempt(swap(comparison), right, left);
    }
    if (result == NOT_IMPLEMENTED) {
      result = ofEquality(comparison, left == right);
    }
    if (result == NOT_IMPLEMENTED) {
      throw typeError(
          "'%s' not supported between instances of '%s' and '%s'"
              .formatted(SYMBOLS.get(comparison.code()), leftType.fullName, rightType.fullName));
    }
    return result;
  }

  /** Asks one operand's type. */
  static @Nullable Object attempt(
      Comparison comparison, @Nullable Object self, @Nullable Object other) {
    HostFunction slot = requireNonNull(typeOf(self).slot(TypeSlot.COMPARE));
    return Calls.slot(slot, self, other, (long) comparison.code());
  }

  /** Equality as containers test it, where an object equals itself. */
  static boolean areEqual(@Nullable Object left, @Nullable Object right) {
    return left == right || Conversions.isTrue(compare(Comparison.EQ, left, right));
  }

  static boolean holds(Comparison comparison, @Nullable Object left, @Nullable Object right) {
    return Conversions.isTrue(compare(comparison, left, right));
  }

  static Comparison ofCode(@Nullable Object code) {
    return requireNonNull(Comparison.ofCode(Values.integer(code).intValue()));
  }

  static boolean isEquality(Comparison comparison) {
    return comparison == Comparison.EQ || comparison == Comparison.NE;
  }

  /** The answer of a type that has equality but no order. */
  static Object ofEquality(Comparison comparison, boolean equal) {
    return isEquality(comparison) ? equal == (comparison == Comparison.EQ) : NOT_IMPLEMENTED;
  }

  private static Comparison swap(Comparison comparison) {
    return switch (comparison) {
      case LT -> Comparison.GT;
      case LE -> Comparison.GE;
      case GT -> Comparison.LT;
      case GE -> Comparison.LE;
      case EQ, NE -> comparison;
    };
  }
}
