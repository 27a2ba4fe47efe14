package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.host.Host.ABSENT;

import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.jni.Kind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Finds a Python key in a user's map or set, whose own equality tells 1 from 1L and 1.0. */
final class JavaKeys {
  private JavaKeys() {}

  /** The form of the key that the collection holds, or {@link Host#ABSENT}. */
  static @Nullable Object find(Predicate<@Nullable Object> holds, @Nullable Object key) {
    if (!(key instanceof String)) {
      KeyHashing.neededFor(key); // Refuses an unhashable key.
    }
    if (test(holds, key)) {
      return key;
    }
    for (Object form : equalForms(key)) {
      if (test(holds, form)) {
        return form;
      }
    }
    return ABSENT;
  }

  private static boolean test(Predicate<@Nullable Object> holds, @Nullable Object key) {
    try {
      return holds.test(key);
    } catch (ClassCastException | NullPointerException refusal) {
      // The contracts of Map and Set allow these for a key that the collection could never hold.
      return false;
    }
  }

  private static List<Object> equalForms(@Nullable Object key) {
    if (Values.isStr(key)) {
      String text = Values.string(key);
      return text.length() == 1 ? List.of(text, text.charAt(0)) : List.of(text);
    } else if (Values.kindOf(key) == Kind.BYTES) {
      return List.of(new BytesValue(Values.bytes(key)));
    } else if (Values.kindOf(key) == Kind.TUPLE) {
      return List.of(reboxed(key, /* narrows= */ true), reboxed(key, /* narrows= */ false));
    }
    List<Object> forms = new ArrayList<>();
    boolean isFloat = Values.isFloat(key);
    if (Values.isInt(key) || (isFloat && Double.isFinite(Values.real(key)))) {
      Number whole = isFloat ? Floats.truncate(Values.real(key)) : Values.integer(key);
      Collections.addAll(forms, whole.intValue(), whole, whole.shortValue(), whole.byteValue());
      Collections.addAll(forms, Ints.toBig(whole), Ints.signum(whole) != 0);
    }
    if (isFloat || Values.isInt(key)) {
      double real = isFloat ? Values.real(key) : Values.integer(key).doubleValue();
      Collections.addAll(forms, real, -real, (float) real);
    }
    forms.removeIf(form -> !Comparisons.areEqual(form, key));
    return forms;
  }

  /** The tuple with its ints as Integers wherever they fit, or else with all of them as Longs. */
  private static Object reboxed(@Nullable Object tuple, boolean narrows) {
    @Nullable Object[] items = Values.list(tuple).toArray();
    for (int i = 0; i < items.length; i++) {
      Kind kind = Values.kindOf(items[i]);
      if (kind == Kind.TUPLE) {
        items[i] = reboxed(items[i], narrows);
      } else if (kind == Kind.INT && Values.integer(items[i]) instanceof Long value) {
        items[i] = narrows && value == value.intValue() ? (Object) value.intValue() : value;
      }
    }
    return new TupleValue(items);
  }
}
