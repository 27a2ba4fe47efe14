package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.host.Host.ABSENT;
import static io.hpy4j.internal.javahost.Errors.typeError;
import static io.hpy4j.internal.javahost.Values.typeOf;

import io.hpy4j.internal.hashing.HashFormulas;
import io.hpy4j.internal.hashing.KeyedHash;
import io.hpy4j.internal.jni.Kind;
import io.hpy4j.internal.jni.ShortStrings;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The built-in functions that ask what an object is and what it has. */
final class Introspection {
  private Introspection() {}

  static boolean isInstance(@Nullable Object object, @Nullable Object types) {
    return anyOf(
        types,
        candidate -> {
          Object verdict = Calls.special(candidate, "__instancecheck__", object);
          if (verdict != ABSENT) {
            return Conversions.isTrue(verdict);
          } else if (candidate instanceof TypeObject type) {
            return type.isInstance(object);
          }
          throw typeError("isinstance() arg 2 must be a type, a tuple of types, or a union");
        });
  }

  static boolean isSubclass(@Nullable Object object, @Nullable Object types) {
    return anyOf(
        types,
        candidate -> {
          Object verdict = Calls.special(candidate, "__subclasscheck__", object);
          if (verdict != ABSENT) {
            return Conversions.isTrue(verdict);
          } else if (!(object instanceof TypeObject subtype)) {
            throw typeError("issubclass() arg 1 must be a class");
          } else if (candidate instanceof TypeObject type) {
            return subtype.isSubtypeOf(type);
          }
          throw typeError("issubclass() arg 2 must be a class, a tuple of classes, or a union");
        });
  }

  private static boolean anyOf(@Nullable Object types, Predicate<@Nullable Object> test) {
    return Values.kindOf(types) == Kind.TUPLE
        ? Values.list(types).stream().anyMatch(member -> anyOf(member, test))
        : test.test(types);
  }

  /** {@code id}: numbers and short strs that are the same object in Python have the same id. */
  static long identity(@Nullable Object object) {
    boolean goesByValue =
        object instanceof String text
            ? text.length() <= ShortStrings.MAX_LENGTH
            : FloatType.isOperand(object) && !(object instanceof Instance);
    return goesByValue
        ? Integer.toUnsignedLong(
            KeyedHash.fold(Hashes.hash(object) * 31 + Values.kindOf(object).code()))
        : HashFormulas.ofIdentity(object);
  }

  /** {@code dir} */
  static List<@Nullable Object> names(@Nullable Object object) {
    Object names = Calls.special(object, "__dir__");
    if (names == ABSENT) {
      Dict found = new Dict();
      if (object instanceof Instance instance && instance.type.hasDict) {
        found.putAll(instance.attributes());
      }
      if (!(object instanceof ModuleObject)) {
        for (TypeObject ancestor :
            (object instanceof TypeObject type ? type : typeOf(object)).mro) {
          found.putAll(ancestor.attributes());
        }
      }
      names = found;
    }
    return Iterables.sorted(names, null, false);
  }

  /** {@code vars} */
  static @Nullable Object dictionary(@Nullable Object object) {
    Object dictionary = AttributeAccess.find(object, "__dict__");
    if (dictionary == ABSENT) {
      throw typeError("vars() argument must have __dict__ attribute");
    }
    return dictionary;
  }
}
