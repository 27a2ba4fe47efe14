package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.host.Host.ABSENT;
import static io.hpy4j.internal.host.Host.NO_ARGUMENTS;
import static io.hpy4j.internal.host.Host.NO_KEYWORDS;
import static io.hpy4j.internal.javahost.Errors.typeError;
import static io.hpy4j.internal.javahost.Values.typeNameOf;
import static io.hpy4j.internal.javahost.Values.typeOf;

import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.host.HostFunction;
import io.hpy4j.internal.host.TypeSlot;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Calls objects, methods and slots. */
final class Calls {
  private Calls() {}

  static @Nullable Object call(
      @Nullable Object callable, @Nullable Object[] arguments, String[] keywords) {
    if (callable instanceof BuiltinFunction function) {
      return function.definition.function().call(function.self, arguments, keywords);
    }
    HostFunction slot = typeOf(callable).slot(TypeSlot.CALL);
    if (slot == null) {
      throw typeError("'" + typeNameOf(callable) + "' object is not callable");
    }
    return slot.call(callable, arguments, keywords);
  }

  static @Nullable Object with(@Nullable Object callable, @Nullable Object... arguments) {
    return call(callable, arguments, NO_KEYWORDS);
  }

  static boolean isCallable(@Nullable Object object) {
    return object instanceof BuiltinFunction || typeOf(object).has(TypeSlot.CALL);
  }

  /** Finds a method on the object's type and binds it, or gives {@link Host#ABSENT}. */
  static @Nullable Object findSpecial(@Nullable Object object, String name) {
    TypeObject type = typeOf(object);
    Object method = type.lookup(name);
    return method == ABSENT ? ABSENT : AttributeAccess.bind(method, object, type);
  }

  /** Calls a method of the object's type, or gives {@link Host#ABSENT} if there is none. */
  static @Nullable Object special(
      @Nullable Object object, String name, @Nullable Object... arguments) {
    Object method = findSpecial(object, name);
    return method == ABSENT ? ABSENT : call(method, arguments, NO_KEYWORDS);
  }

  static @Nullable Object slot(HostFunction slot, @Nullable Object self) {
    return slot.call(self, NO_ARGUMENTS, NO_KEYWORDS);
  }

  static @Nullable Object slot(
      HostFunction slot, @Nullable Object self, @Nullable Object argument) {
    return slot.call(self, new Object[] {argument}, NO_KEYWORDS);
  }

  static @Nullable Object slot(
      HostFunction slot, @Nullable Object self, @Nullable Object first, @Nullable Object second) {
    return slot.call(self, new Object[] {first, second}, NO_KEYWORDS);
  }

  /** Calls an assignment slot, which deletes if the value is {@link Host#ABSENT}. */
  static void assign(
      HostFunction slot, @Nullable Object self, @Nullable Object key, @Nullable Object value) {
    slot.call(self, value == ABSENT ? new Object[] {key} : new Object[] {key, value}, NO_KEYWORDS);
  }

  static @Nullable Object[] prepend(@Nullable Object first, @Nullable Object[] rest) {
    @Nullable Object[] all = new Object[rest.length + 1];
    all[0] = first;
    System.arraycopy(rest, 0, all, 1, rest.length);
    return all;
  }

  static @Nullable Object[] withoutFirst(@Nullable Object[] arguments) {
    return Arrays.copyOfRange(arguments, 1, arguments.length);
  }

  /** A new array of the positional arguments. */
  static @Nullable Object[] positional(@Nullable Object[] arguments, String[] keywords) {
    return Arrays.copyOf(arguments, arguments.length - keywords.length, Object[].class);
  }

  static Map<String, @Nullable Object> keywordMap(@Nullable Object[] arguments, String[] keywords) {
    Map<String, @Nullable Object> map = new LinkedHashMap<>();
    for (int i = 0; i < keywords.length; i++) {
      map.put(keywords[i], arguments[arguments.length - keywords.length + i]);
    }
    return map;
  }

  /** The keyword arguments alone, bound to parameters. */
  static Arguments bindKeywords(String signature, @Nullable Object[] arguments, String[] keywords) {
    @Nullable Object[] values =
        Arrays.copyOfRange(arguments, arguments.length - keywords.length, arguments.length);
    return new Parameters(null, signature).bind(values, keywords);
  }
}
