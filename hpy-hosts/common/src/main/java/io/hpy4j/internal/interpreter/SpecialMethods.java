package io.hpy4j.internal.interpreter;

import io.hpy4j.internal.handles.Integers;
import io.hpy4j.internal.host.Comparison;
import io.hpy4j.internal.host.Docstring;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.host.HostFunction;
import io.hpy4j.internal.host.MethodDefinition;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.jni.Kind;
import io.hpy4j.internal.jni.Slot;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Turns the slots of a type into Python 3's special methods, for a host that makes classes from a
 * dict. {@code __new__} takes the class as {@code self}.
 */
public final class SpecialMethods {
  private static final List<String> BINARY_NAMES =
      List.of(
          "add",
          "subtract:sub",
          "multiply:mul",
          "matrix_multiply:matmul",
          "floor_divide:floordiv",
          "true_divide:truediv",
          "remainder:mod",
          "lshift",
          "rshift",
          "and",
          "xor",
          "or");

  private static final Map<Slot, String> UNARY_NAMES =
      Map.ofEntries(
          Map.entry(Slot.HPy_nb_absolute, "__abs__"),
          Map.entry(Slot.HPy_nb_bool, "__bool__"),
          Map.entry(Slot.HPy_nb_float, "__float__"),
          Map.entry(Slot.HPy_nb_index, "__index__"),
          Map.entry(Slot.HPy_nb_int, "__int__"),
          Map.entry(Slot.HPy_nb_invert, "__invert__"),
          Map.entry(Slot.HPy_nb_negative, "__neg__"),
          Map.entry(Slot.HPy_nb_positive, "__pos__"),
          Map.entry(Slot.HPy_tp_hash, "__hash__"),
          Map.entry(Slot.HPy_tp_repr, "__repr__"),
          Map.entry(Slot.HPy_tp_str, "__str__"));

  private final Host host;
  private final Map<Slot, HostFunction> slots;
  private final Map<String, HostFunction> methods = new LinkedHashMap<>();

  private SpecialMethods(Host host, Map<Slot, HostFunction> slots) {
    this.host = host;
    this.slots = slots;
  }

  public static List<MethodDefinition> of(Host host, Map<Slot, HostFunction> slots) {
    SpecialMethods special = new SpecialMethods(host, slots);
    special.addPlain();
    special.addNumbers();
    special.addSequenceOperators();
    special.addItems();
    return special.methods.entrySet().stream()
        .map(method -> new MethodDefinition(method.getKey(), Docstring.NONE, method.getValue()))
        .toList();
  }

  /** What a method does with a slot's function, once its argument count is checked. */
  private interface Body {
    @Nullable Object run(HostFunction slot, @Nullable Object self, @Nullable Object[] arguments);
  }

  /** Where two slots give one method, the earlier wins unless it returns NotImplemented. */
  private void add(Slot slot, String name, int least, int most, Body body) {
    HostFunction function = slots.get(slot);
    if (function == null) {
      return;
    }
    HostFunction method =
        (self, arguments, keywords) -> {
          if (keywords.length > 0 || arguments.length < least || arguments.length > most) {
            String expected = least == most ? Integer.toString(least) : least + " or " + most;
            throw host.error(
                Constant.TypeError,
                name + "() takes " + expected + " positional arguments and no keywords");
          }
          return body.run(function, self, arguments);
        };
    methods.merge(
        name,
        method,
        (first, second) ->
            (self, arguments, keywords) -> {
              Object result = first.call(self, arguments, keywords);
              return host.isSame(result, notImplemented())
                  ? second.call(self, arguments, keywords)
                  : result;
            });
  }

  private void add(Slot slot, String name, int count) {
    add(slot, name, count, count, SpecialMethods::call);
  }

  private static @Nullable Object call(
      HostFunction slot, @Nullable Object self, @Nullable Object... arguments) {
    return slot.call(self, arguments, Host.NO_KEYWORDS);
  }

  private @Nullable Object notImplemented() {
    return host.constant(Constant.NotImplemented);
  }

  private @Nullable Object orNone(@Nullable Object[] arguments, int position) {
    return position < arguments.length ? arguments[position] : host.constant(Constant.None);
  }

  private @Nullable Object absentIfNone(@Nullable Object object) {
    return host.kindOf(object) == Kind.NONE ? Host.ABSENT : object;
  }

  private void addPlain() {
    UNARY_NAMES.forEach((slot, name) -> add(slot, name, 0));
    Map.of(Slot.HPy_tp_new, "__new__", Slot.HPy_tp_init, "__init__", Slot.HPy_tp_call, "__call__")
        .forEach(
            (slot, name) ->
                Optional.ofNullable(slots.get(slot))
                    .ifPresent(function -> methods.put(name, function)));
    for (Comparison comparison : Comparison.values()) {
      String name = "__" + comparison.name().toLowerCase(Locale.ROOT) + "__";
      add(
          Slot.HPy_tp_richcompare,
          name,
          1,
          1,
          (slot, self, arguments) ->
              call(slot, self, arguments[0], host.newInt(comparison.code())));
    }
    add(
        Slot.HPy_tp_descr_get,
        "__get__",
        1,
        2,
        (slot, self, arguments) ->
            call(slot, self, absentIfNone(arguments[0]), absentIfNone(orNone(arguments, 1))));
  }

  private void addNumbers() {
    for (String names : BINARY_NAMES) {
      String slotName = names.replaceFirst(":.*", "");
      String methodName = names.replaceFirst(".*:", "");
      addBinary(Slot.valueOf("HPy_nb_" + slotName), methodName);
      add(Slot.valueOf("HPy_nb_inplace_" + slotName), "__i" + methodName + "__", 1);
    }
    addBinary(Slot.HPy_nb_divmod, "divmod");
    Body power = (slot, self, arguments) -> call(slot, self, arguments[0], orNone(arguments, 1));
    add(Slot.HPy_nb_power, "__pow__", 1, 2, power);
    add(Slot.HPy_nb_inplace_power, "__ipow__", 1, 2, power);
    add(
        Slot.HPy_nb_power,
        "__rpow__",
        1,
        2,
        (slot, self, arguments) -> call(slot, arguments[0], self, orNone(arguments, 1)));
  }

  private void addBinary(Slot slot, String name) {
    add(slot, "__" + name + "__", 1);
    add(
        slot,
        "__r" + name + "__",
        1,
        1,
        (function, self, arguments) -> call(function, arguments[0], self));
  }

  private void addSequenceOperators() {
    add(Slot.HPy_sq_concat, "__add__", 1);
    add(Slot.HPy_sq_inplace_concat, "__iadd__", 1);
    Body repeat =
        (slot, self, arguments) ->
            isIndex(arguments[0])
                ? call(slot, self, host.newInt(index(arguments[0], Constant.OverflowError)))
                : notImplemented();
    add(Slot.HPy_sq_repeat, "__mul__", 1, 1, repeat);
    add(Slot.HPy_sq_repeat, "__rmul__", 1, 1, repeat);
    add(Slot.HPy_sq_inplace_repeat, "__imul__", 1, 1, repeat);
  }

  private void addItems() {
    add(Slot.HPy_sq_contains, "__contains__", 1);
    add(
        slots.containsKey(Slot.HPy_sq_length) ? Slot.HPy_sq_length : Slot.HPy_mp_length,
        "__len__",
        0);
    if (slots.containsKey(Slot.HPy_mp_subscript)) {
      add(Slot.HPy_mp_subscript, "__getitem__", 1);
    } else {
      add(Slot.HPy_sq_item, "__getitem__", 1, 1, this::callWithPosition);
    }
    boolean isMapping = slots.containsKey(Slot.HPy_mp_ass_subscript);
    Slot assign = isMapping ? Slot.HPy_mp_ass_subscript : Slot.HPy_sq_ass_item;
    Body body = isMapping ? SpecialMethods::call : this::callWithPosition;
    add(assign, "__setitem__", 2, 2, body);
    add(assign, "__delitem__", 1, 1, body);
  }

  private @Nullable Object callWithPosition(
      HostFunction slot, @Nullable Object self, @Nullable Object[] arguments) {
    if (!isIndex(arguments[0])) {
      throw host.error(
          Constant.TypeError,
          "sequence index must be integer, not '" + host.typeNameOf(arguments[0]) + "'");
    }
    long position = index(arguments[0], Constant.IndexError);
    if (position < 0 && host.findAttribute(host.typeOf(self), "__len__") != Host.ABSENT) {
      position += host.length(self);
    }
    @Nullable Object[] adjusted = arguments.clone();
    adjusted[0] = host.newInt(position);
    return call(slot, self, adjusted);
  }

  private boolean isIndex(@Nullable Object object) {
    return host.kindOf(object) == Kind.INT
        || host.findAttribute(host.typeOf(object), "__index__") != Host.ABSENT;
  }

  private long index(@Nullable Object object, Constant whenTooLarge) {
    if (!(new Integers(host).indexOf(object) instanceof Long value)) {
      throw host.error(
          whenTooLarge, "cannot fit '" + host.typeNameOf(object) + "' into an index-sized integer");
    }
    return value;
  }
}
