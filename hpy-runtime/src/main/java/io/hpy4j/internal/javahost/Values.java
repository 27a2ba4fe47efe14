package io.hpy4j.internal.javahost;

import static java.util.Objects.requireNonNull;

import io.hpy4j.internal.jni.Kind;
import io.hpy4j.internal.jni.ShortStrings;
import java.math.BigInteger;
import java.util.AbstractCollection;
import java.util.AbstractList;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Tells which type a Java value has in Python, and reads the values of the built-in types. */
final class Values {
  private Values() {}

  /** Runs for every handle, so it tests only classes, the commonest first, and no interfaces. */
  static TypeObject typeOf(@Nullable Object object) {
    if (object instanceof String) {
      return Types.STR;
    } else if (object instanceof Instance instance) {
      return instance.type;
    } else if (object instanceof Long) {
      return Types.INT;
    } else if (object instanceof Double) {
      return Types.FLOAT;
    } else if (object == null) {
      return Types.NONE;
    } else if (object instanceof Boolean) {
      return Types.BOOL;
    } else if (object instanceof ArrayList) {
      return Types.LIST;
    } else if (object instanceof Dict || object instanceof HashMap) {
      return Types.DICT;
    } else if (object instanceof TupleValue) {
      return Types.TUPLE;
    } else if (object instanceof Integer) {
      return Types.INT;
    } else if (object instanceof BytesValue) {
      return Types.BYTES;
    }
    return JavaTypes.of(object.getClass());
  }

  static String typeNameOf(@Nullable Object object) {
    return typeOf(object).fullName;
  }

  static Kind kindOf(@Nullable Object object) {
    return typeOf(object).kind;
  }

  /** True for a bool too. */
  static boolean isInt(@Nullable Object object) {
    Kind kind = kindOf(object);
    return kind == Kind.INT || kind == Kind.BOOL;
  }

  static boolean isFloat(@Nullable Object object) {
    return kindOf(object) == Kind.FLOAT;
  }

  static boolean isStr(@Nullable Object object) {
    return kindOf(object) == Kind.STR;
  }

  static boolean isSame(@Nullable Object left, @Nullable Object right) {
    if (left == right) {
      return true;
    }
    if (left instanceof Instance
        || right instanceof Instance
        || left instanceof AbstractCollection
        || left instanceof AbstractMap) {
      return false;
    }
    Kind kind = kindOf(left);
    return kind == kindOf(right)
        && switch (kind) {
          case BOOL, INT -> integer(left).equals(integer(right));
          case FLOAT -> !Double.isNaN(real(left)) && Double.compare(real(left), real(right)) == 0;
          case STR ->
              left instanceof String text
                  && text.length() <= ShortStrings.MAX_LENGTH
                  && text.equals(right);
          default -> false;
        };
  }

  // Each reader takes an instance of its type or of a subtype.

  /** A {@code Long} if the value fits one, or else a {@code BigInteger}. */
  static Number integer(@Nullable Object object) {
    Object value = plain(object);
    if (value instanceof Long small) {
      return small;
    } else if (value instanceof BigInteger big) {
      return Ints.normalize(big);
    } else if (value instanceof Boolean truth) {
      return truth ? 1L : 0L;
    }
    return ((Number) value).longValue();
  }

  static double real(@Nullable Object object) {
    return ((Number) plain(object)).doubleValue();
  }

  static String string(@Nullable Object object) {
    return object instanceof String text ? text : plain(object).toString();
  }

  /** The object's own array. */
  static byte[] bytes(@Nullable Object object) {
    Object value = plain(object);
    return value instanceof BytesValue bytes ? bytes.contents : (byte[]) value;
  }

  /** The live items of a list or a tuple. */
  @SuppressWarnings("unchecked") // Python may put anything into a list that it is given.
  static List<@Nullable Object> list(@Nullable Object object) {
    Object value = plain(object);
    if (value instanceof AbstractList<?> list) {
      return (List<@Nullable Object>) list;
    }
    return value.getClass().isArray() ? new ArrayView(value) : (List<@Nullable Object>) value;
  }

  @SuppressWarnings("unchecked") // Python may put anything into a dict that it is given.
  static Map<@Nullable Object, @Nullable Object> map(@Nullable Object object) {
    return object instanceof Dict dict
        ? dict
        : (Map<@Nullable Object, @Nullable Object>) plain(object);
  }

  /** The plain Java value inside an instance of a subtype; any other object as it is. */
  static Object plain(@Nullable Object object) {
    return object instanceof Derived derived ? derived.value : requireNonNull(object);
  }

  /** The address in a default repr. */
  static String addressOf(@Nullable Object object) {
    return "0x" + Integer.toHexString(System.identityHashCode(object));
  }
}
