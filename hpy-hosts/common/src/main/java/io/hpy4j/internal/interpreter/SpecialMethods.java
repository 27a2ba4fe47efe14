package io.hpy4j.internal.interpreter;

import io.hpy4j.internal.handles.Integers;
import io.hpy4j.internal.host.Docstring;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.host.HostFunction;
import io.hpy4j.internal.host.MethodDefinition;
import io.hpy4j.internal.host.TypeSlot;
import io.hpy4j.internal.host.TypeSlot.Shape;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.jni.Kind;
import io.hpy4j.internal.jni.Slot;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Turns the slots of a type into Python 3's special methods, by {@link TypeSlot}, for a host that
 * makes classes from a dict. Its operators then call these methods, so they also do what CPython's
 * operators do around a slot. {@code __new__} takes the class as {@code self}.
 */
public final class SpecialMethods implements TypeSlot.Conversions {
  private final Host host;
  private final Map<String, HostFunction> methods = new LinkedHashMap<>();

  private SpecialMethods(Host host) {
    this.host = host;
  }

  public static List<MethodDefinition> of(Host host, Map<Slot, HostFunction> slots) {
    SpecialMethods special = new SpecialMethods(host);
    for (TypeSlot slot : TypeSlot.ALL) {
      HostFunction function = slot.hpySlot == null ? null : slots.get(slot.hpySlot);
      for (int variant = 0; function != null && variant < slot.dunders.size(); variant++) {
        special.add(slot, variant, function);
      }
    }
    return special.methods.entrySet().stream()
        .map(method -> new MethodDefinition(method.getKey(), Docstring.NONE, method.getValue()))
        .toList();
  }

  /** How many arguments follow {@code self} in the method of that name, or -1 if it varies. */
  public static int arityOf(String name) {
    for (TypeSlot slot : TypeSlot.ALL) {
      int variant = slot.dunders.indexOf(name);
      if (variant >= 0 && slot.leastArguments(variant) == slot.mostArguments(variant)) {
        return slot.leastArguments(variant);
      }
    }
    return -1;
  }

  private void add(TypeSlot slot, int variant, HostFunction function) {
    HostFunction method =
        (self, arguments, keywords) ->
            slot.shape == Shape.REPEAT && arguments.length == 1 && !isIndex(arguments[0])
                ? notImplemented()
                : slot.callAsMethod(variant, function, this, self, arguments, keywords);
    methods.merge(slot.dunders.get(variant), method, (first, second) -> merge(slot, first, second));
  }

  /** As in CPython, len prefers a sequence's slot, and + and * fall back on one. */
  private HostFunction merge(TypeSlot later, HostFunction first, HostFunction second) {
    if (later.shape != Shape.CONCAT && later.shape != Shape.REPEAT) {
      return later == TypeSlot.LENGTH ? second : first;
    }
    return (self, arguments, keywords) -> {
      Object result = first.call(self, arguments, keywords);
      return host.isSame(result, notImplemented())
          ? second.call(self, arguments, keywords)
          : result;
    };
  }

  private @Nullable Object notImplemented() {
    return host.constant(Constant.NotImplemented);
  }

  @Override
  public boolean isNone(@Nullable Object object) {
    return host.kindOf(object) == Kind.NONE;
  }

  @Override
  public @Nullable Object none() {
    return host.constant(Constant.None);
  }

  @Override
  public Object newInt(long value) {
    return host.newInt(value);
  }

  @Override
  public long count(@Nullable Object index) {
    return index(index, Constant.OverflowError);
  }

  @Override
  public long position(@Nullable Object self, @Nullable Object index) {
    if (!isIndex(index)) {
      throw typeError("sequence index must be integer, not '" + host.typeNameOf(index) + "'");
    }
    long position = index(index, Constant.IndexError);
    return position < 0 && host.findAttribute(host.typeOf(self), "__len__") != Host.ABSENT
        ? position + host.length(self)
        : position;
  }

  @Override
  public RuntimeException typeError(String message) {
    return host.error(Constant.TypeError, message);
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
