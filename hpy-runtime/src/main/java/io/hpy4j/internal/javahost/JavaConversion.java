package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.javahost.Errors.overflowError;
import static io.hpy4j.internal.javahost.Errors.typeError;
import static io.hpy4j.internal.javahost.Values.typeNameOf;

import io.hpy4j.Bytes;
import io.hpy4j.Tuple;
import io.hpy4j.internal.jni.Kind;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Converts a Python value to a declared Java type. */
final class JavaConversion {
  /** What an error calls the value. */
  private final String subject;

  private JavaConversion(String subject) {
    this.subject = subject;
  }

  /** Raises TypeError for a value of the wrong type, and OverflowError for one out of range. */
  static @Nullable Object convert(@Nullable Object value, Type target, String subject) {
    return new JavaConversion(subject).convert(value, target);
  }

  private @Nullable Object convert(@Nullable Object value, Type target) {
    Class<?> declared = erase(target);
    if (declared == void.class || declared == Object.class) {
      return declared == void.class ? null : value;
    } else if (declared == Optional.class) {
      return Optional.ofNullable(convert(value, argumentOf(target, 0)));
    } else if (value == null) {
      if (declared.isPrimitive()) {
        throw mismatch(null, target);
      }
      return null;
    }
    Object result = toScalar(value, MethodType.methodType(declared).wrap().returnType());
    if (result == null) {
      result = toComposite(value, target, declared);
    }
    if (result == null) {
      throw mismatch(value, target);
    }
    return result;
  }

  private @Nullable Object toScalar(Object value, Class<?> target) {
    if (target == Long.class && Indices.isIndex(value)) {
      return whole(value, Long.SIZE, "long");
    } else if (target == Integer.class && Indices.isIndex(value)) {
      return (int) whole(value, Integer.SIZE, "int");
    } else if (target == Short.class && Indices.isIndex(value)) {
      return (short) whole(value, Short.SIZE, "short");
    } else if (target == Byte.class && Indices.isIndex(value)) {
      return (byte) whole(value, Byte.SIZE, "byte");
    } else if (target == BigInteger.class && Indices.isIndex(value)) {
      return Ints.toBig(Conversions.index(value));
    } else if (target == Double.class && Conversions.isReal(value)) {
      return Conversions.toDouble(value);
    } else if (target == Float.class && Conversions.isReal(value)) {
      return (float) Conversions.toDouble(value);
    } else if (target == Boolean.class && value instanceof Boolean) {
      return value;
    } else if (target == String.class && Values.isStr(value)) {
      return Values.string(value);
    } else if (target == Character.class
        && Values.isStr(value)
        && Values.string(value).length() == 1) {
      return Values.string(value).charAt(0);
    } else if (target == byte[].class || target == Bytes.class) {
      byte[] bytes = Buffers.bytesLike(value);
      return bytes == null ? null : target == Bytes.class ? Bytes.of(bytes) : bytes.clone();
    }
    return null;
  }

  private long whole(Object value, int bits, String javaName) {
    Number number = Conversions.index(value);
    if (Ints.toBig(number).bitLength() >= bits) {
      throw overflowError(subject + " is out of range for a Java " + javaName);
    }
    return number.longValue();
  }

  private @Nullable Object toComposite(Object value, Type target, Class<?> declared) {
    Kind kind = Values.kindOf(value);
    if (declared == Map.class) {
      return kind == Kind.DICT ? toMap(Values.map(value), target) : null;
    } else if (declared == Iterator.class) {
      return Iteration.isIterable(value) ? toIterator(value, argumentOf(target, 0), subject) : null;
    } else if (declared == Tuple.class) {
      return kind == Kind.TUPLE ? Values.plain(value) : null;
    } else if (declared == List.class
        || declared == Collection.class
        || declared == Iterable.class
        || declared.isArray()) {
      boolean isSequence = kind == Kind.LIST || kind == Kind.TUPLE;
      if (!isSequence && (kind != Kind.OTHER || !Iteration.isIterable(value))) {
        return null;
      }
      List<@Nullable Object> items = isSequence ? Values.list(value) : Iteration.toList(value);
      return declared.isArray() ? toArray(items, target) : toList(items, argumentOf(target, 0));
    } else if (declared.isInstance(value) || declared.isInstance(Values.plain(value))) {
      return declared.isInstance(value) ? value : Values.plain(value);
    }
    return value instanceof Instance instance && Views.canImplement(declared)
        ? Views.of(instance, declared)
        : null;
  }

  /** Converts each item as it comes. */
  static Iterator<@Nullable Object> toIterator(Object iterable, Type itemType, String subject) {
    Iterator<@Nullable Object> items = FromJava.iterator(iterable);
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return items.hasNext();
      }

      @Override
      public @Nullable Object next() {
        return FromJava.get(() -> convert(items.next(), itemType, "an item of " + subject));
      }
    };
  }

  /** The {@code T} of an interface that extends {@code Iterable<T>}, or else Object. */
  static Type itemTypeOf(Type iterable) {
    if (erase(iterable) == Iterable.class) {
      return argumentOf(iterable, 0);
    }
    for (Type parent : erase(iterable).getGenericInterfaces()) {
      if (Iterable.class.isAssignableFrom(erase(parent))) {
        return itemTypeOf(parent);
      }
    }
    return Object.class;
  }

  /** The list itself, unless an item needs converting. */
  private List<@Nullable Object> toList(List<@Nullable Object> items, Type itemType) {
    if (erase(itemType) == Object.class) {
      return items;
    }
    JavaConversion ofItem = new JavaConversion("an item of " + subject);
    List<@Nullable Object> converted = new ArrayList<>(items.size());
    boolean isChanged = false;
    for (Object item : items.toArray()) {
      Object result = ofItem.convert(item, itemType);
      converted.add(result);
      isChanged |= !isUnchanged(item, result);
    }
    return isChanged ? converted : items;
  }

  private Object toArray(List<@Nullable Object> items, Type target) {
    Type component =
        target instanceof GenericArrayType generic
            ? generic.getGenericComponentType()
            : erase(target).getComponentType();
    List<@Nullable Object> converted = toList(items, component);
    Object array = Array.newInstance(erase(component), converted.size());
    for (int i = 0; i < converted.size(); i++) {
      Array.set(array, i, converted.get(i));
    }
    return array;
  }

  /** The map itself, unless a key or a value needs converting. */
  private Map<@Nullable Object, @Nullable Object> toMap(
      Map<@Nullable Object, @Nullable Object> map, Type target) {
    JavaConversion ofKey = new JavaConversion("a key of " + subject);
    JavaConversion ofValue = new JavaConversion("a value of " + subject);
    Map<@Nullable Object, @Nullable Object> converted = new LinkedHashMap<>();
    boolean isChanged = false;
    for (Tuple item : Dicts.items(map)) {
      Object key = ofKey.convert(item.get(0), argumentOf(target, 0));
      Object value = ofValue.convert(item.get(1), argumentOf(target, 1));
      converted.put(key, value);
      isChanged |= !isUnchanged(item.get(0), key) || !isUnchanged(item.get(1), value);
    }
    return isChanged ? converted : map;
  }

  /** A number may have been boxed anew. */
  private static boolean isUnchanged(@Nullable Object before, @Nullable Object after) {
    return before == after || (before instanceof Number && before.equals(after));
  }

  private static Type argumentOf(Type type, int position) {
    return type instanceof ParameterizedType generic
        ? generic.getActualTypeArguments()[position]
        : Object.class;
  }

  private static Class<?> erase(Type type) {
    if (type instanceof ParameterizedType generic) {
      return erase(generic.getRawType());
    } else if (type instanceof WildcardType wildcard) {
      return erase(wildcard.getUpperBounds()[0]);
    } else if (type instanceof TypeVariable<?> variable) {
      return erase(variable.getBounds()[0]);
    } else if (type instanceof GenericArrayType array) {
      return erase(array.getGenericComponentType()).arrayType();
    }
    return (Class<?>) type;
  }

  private RuntimeException mismatch(@Nullable Object value, Type target) {
    String actual = value == null ? "None" : "of type '" + typeNameOf(value) + "'";
    return typeError(
        subject + " is " + actual + ", which does not convert to " + target.getTypeName());
  }
}
