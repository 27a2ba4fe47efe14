package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.host.Host.ABSENT;
import static io.hpy4j.internal.javahost.Singleton.NOT_IMPLEMENTED;

import io.hpy4j.Slice;
import io.hpy4j.internal.hashing.HashFormulas;
import io.hpy4j.internal.host.HostFunction;
import io.hpy4j.internal.host.TypeSlot;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The Python type of each Java class. One that is no built-in value gets a type of its own. */
final class JavaTypes {
  private static final ClassValue<TypeObject> BY_CLASS =
      new ClassValue<>() {
        @Override
        protected TypeObject computeValue(Class<?> javaClass) {
          return classify(javaClass);
        }
      };

  private JavaTypes() {}

  static TypeObject of(Class<?> javaClass) {
    return BY_CLASS.get(javaClass);
  }

  private static TypeObject classify(Class<?> javaClass) {
    if (javaClass == Short.class
        || javaClass == Byte.class
        || BigInteger.class.isAssignableFrom(javaClass)) {
      return Types.INT;
    } else if (javaClass == Float.class) {
      return Types.FLOAT;
    } else if (javaClass == Character.class) {
      return Types.STR;
    } else if (javaClass == byte[].class) {
      return Types.BYTES;
    } else if (javaClass == Slice.class) {
      return Types.SLICE;
    } else if (javaClass.isArray() || List.class.isAssignableFrom(javaClass)) {
      return Types.LIST;
    } else if (Map.class.isAssignableFrom(javaClass)) {
      return Types.DICT;
    }
    boolean isLambda = javaClass.isSynthetic() && JavaFunction.of(javaClass) != null;
    return Types.leaf(isLambda ? "function" : javaClass.getName(), type -> define(type, javaClass));
  }

  private static void define(TypeObject type, Class<?> javaClass) {
    TypeBuilder<Object> builder =
        TypeBuilder.of(type, Object.class)
            .unary(TypeSlot.REPR, String::valueOf)
            .unary(TypeSlot.HASH, object -> HashFormulas.valid(object.hashCode()))
            .compare(
                (object, other, comparison) ->
                    other instanceof Instance
                        ? NOT_IMPLEMENTED
                        : Comparisons.ofEquality(comparison, object.equals(other)));
    HostFunction function = JavaFunction.of(javaClass);
    if (function != null) {
      builder
          .slot(TypeSlot.CALL, function)
          .binary(
              TypeSlot.DESCRIPTOR_GET,
              (self, instance) -> instance == ABSENT ? self : new BoundMethod(self, instance));
    }
    if (Number.class.isAssignableFrom(javaClass)) {
      TypeBuilder.of(type, Number.class)
          .unary(TypeSlot.FLOAT, Number::doubleValue)
          .unary(TypeSlot.INT, JavaTypes::truncate)
          .unary(
              TypeSlot.BOOL,
              number ->
                  number instanceof BigDecimal exact
                      ? exact.signum() != 0
                      : number.doubleValue() != 0);
    }
    if (javaClass.isRecord()) {
      JavaRecords.define(builder, javaClass);
    } else if (Path.class.isAssignableFrom(javaClass)) {
      FileNames.definePath(type);
    }
    defineIteration(builder, javaClass);
    JavaStreams.define(type, javaClass);
  }

  private static Number truncate(Number number) {
    if (number instanceof BigDecimal exact) {
      return Ints.normalize(exact.toBigInteger());
    }
    // A counter past 2^53 has more digits than its double.
    long whole = number.longValue();
    return (double) whole == number.doubleValue() && whole != Long.MAX_VALUE
        ? (Number) whole
        : Floats.truncate(number.doubleValue());
  }

  private static void defineIteration(TypeBuilder<Object> builder, Class<?> javaClass) {
    if (Iterator.class.isAssignableFrom(javaClass)) {
      builder
          .unary(TypeSlot.ITERATE, iterator -> iterator)
          .unary(
              TypeSlot.NEXT,
              object ->
                  object instanceof Iterator<?> iterator && iterator.hasNext()
                      ? iterator.next()
                      : ABSENT);
    } else if (Iterable.class.isAssignableFrom(javaClass)) {
      builder.unary(TypeSlot.ITERATE, iterable -> ((Iterable<?>) iterable).iterator());
    }
    if (Collection.class.isAssignableFrom(javaClass)) {
      builder.unary(TypeSlot.LENGTH, collection -> (long) ((Collection<?>) collection).size());
    }
    if (Set.class.isAssignableFrom(javaClass)) {
      builder.binary(
          TypeSlot.CONTAINS,
          (set, item) -> JavaKeys.find(((Set<?>) set)::contains, item) != ABSENT);
    }
  }
}
