package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.host.Host.ABSENT;
import static io.hpy4j.internal.javahost.Errors.typeError;
import static io.hpy4j.internal.javahost.Singleton.NOT_IMPLEMENTED;
import static java.util.Objects.requireNonNull;

import io.hpy4j.internal.hashing.HashFormulas;
import io.hpy4j.internal.host.Comparison;
import io.hpy4j.internal.host.TypeSlot;
import io.hpy4j.internal.jni.Constant;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** A {@code set} or a {@code frozenset}. Its members are the keys of a dict. */
final class SetObject extends Instance {
  private Dict members = new Dict();

  SetObject(TypeObject type) {
    super(type);
  }

  static void define(TypeObject type) {
    TypeBuilder<SetObject> builder =
        TypeBuilder.of(type, SetObject.class)
            .unary(TypeSlot.LENGTH, set -> (long) set.members.size())
            .binary(TypeSlot.CONTAINS, (set, item) -> set.holds(asKey(item)))
            .unary(
                TypeSlot.ITERATE,
                set -> Dicts.iterate(IteratorObject.SET, set.members, Map.Entry::getKey))
            .unary(
                TypeSlot.REPR, set -> Recursion.repr(set, set.type.name() + "(...)", set::describe))
            .compare(SetObject::compare)
            .query("copy", SetObject::copy)
            .method("issubset(other, /)", (set, arguments) -> set.isWithin(of(arguments.get(0))))
            .method("issuperset(other, /)", (set, arguments) -> of(arguments.get(0)).isWithin(set))
            .method(
                "isdisjoint(other, /)",
                (set, arguments) ->
                    Iteration.toList(arguments.get(0)).stream().noneMatch(set::holds));
    for (Algebra operation : Algebra.values()) {
      operation.defineIn(builder, type.is(Types.SET));
    }
    if (type.is(Types.SET)) {
      defineChanges(builder);
    } else {
      builder
          .unary(TypeSlot.HASH, SetObject::hash)
          .constructor(
              "frozenset(iterable=, /)",
              (subtype, arguments) -> {
                SetObject set = Allocation.withStruct(new SetObject(subtype));
                set.addAll(arguments.get(0, TupleValue.EMPTY));
                return set;
              });
    }
  }

  private static void defineChanges(TypeBuilder<SetObject> builder) {
    builder
        .allocator()
        .unhashable()
        .initializer(
            "set(iterable=, /)",
            (set, arguments) -> {
              set.members.clear();
              set.addAll(arguments.get(0, TupleValue.EMPTY));
            })
        .procedure("add(item, /)", (set, arguments) -> set.members.put(arguments.get(0), null))
        .procedure(
            "discard(item, /)", (set, arguments) -> set.members.take(asKey(arguments.get(0))))
        .procedure(
            "remove(item, /)",
            (set, arguments) ->
                Dicts.orKeyError(set.members.take(asKey(arguments.get(0))), arguments.get(0)))
        .procedure("clear()", (set, arguments) -> set.members.clear())
        .query("pop", SetObject::pop);
  }

  /** Each is an operator and a method, and for a set also their forms that work in place. */
  @SuppressWarnings("ImmutableEnumChecker") // The functions have no state.
  private enum Algebra {
    UNION("union", "update", TypeSlot.OR, TypeSlot.IN_PLACE_OR, SetObject::addAll),
    INTERSECTION(
        "intersection",
        "intersection_update",
        TypeSlot.AND,
        TypeSlot.IN_PLACE_AND,
        SetObject::retainAll),
    DIFFERENCE(
        "difference",
        "difference_update",
        TypeSlot.SUBTRACT,
        TypeSlot.IN_PLACE_SUBTRACT,
        SetObject::removeAll),
    SYMMETRIC_DIFFERENCE(
        "symmetric_difference",
        "symmetric_difference_update",
        TypeSlot.XOR,
        TypeSlot.IN_PLACE_XOR,
        SetObject::toggleAll);

    private final String method;
    private final String inPlaceMethod;
    private final TypeSlot slot;
    private final TypeSlot inPlaceSlot;
    private final BiConsumer<SetObject, @Nullable Object> change;

    Algebra(
        String method,
        String inPlaceMethod,
        TypeSlot slot,
        TypeSlot inPlaceSlot,
        BiConsumer<SetObject, @Nullable Object> change) {
      this.method = method;
      this.inPlaceMethod = inPlaceMethod;
      this.slot = slot;
      this.inPlaceSlot = inPlaceSlot;
      this.change = change;
    }

    void defineIn(TypeBuilder<SetObject> builder, boolean canChange) {
      builder
          .slot(
              slot,
              (left, arguments, keywords) ->
                  left instanceof SetObject set && arguments[0] instanceof SetObject
                      ? apply(set.copy(), arguments, keywords)
                      : NOT_IMPLEMENTED)
          .variadic(
              method, (self, arguments, keywords) -> apply(cast(self).copy(), arguments, keywords));
      if (canChange) {
        builder
            .slot(
                inPlaceSlot,
                (self, arguments, keywords) ->
                    arguments[0] instanceof SetObject
                        ? apply(cast(self), arguments, keywords)
                        : NOT_IMPLEMENTED)
            .variadic(
                inPlaceMethod,
                (self, arguments, keywords) -> {
                  apply(cast(self), arguments, keywords);
                  return null;
                });
      }
    }

    private SetObject apply(SetObject set, @Nullable Object[] others, String[] keywords) {
      if (keywords.length > 0) {
        throw typeError("a set's " + method + " takes no keyword arguments");
      } else if (this == SYMMETRIC_DIFFERENCE && others.length != 1) {
        throw typeError("a set's " + method + " takes exactly one argument");
      }
      for (Object other : others) {
        change.accept(set, other);
      }
      return set;
    }
  }

  private static SetObject cast(@Nullable Object self) {
    return (SetObject) requireNonNull(self);
  }

  /** The members of any iterable, to be read only. */
  private static SetObject of(@Nullable Object iterable) {
    if (iterable instanceof SetObject set) {
      return set;
    }
    SetObject set = new SetObject(Types.SET);
    set.addAll(iterable);
    return set;
  }

  /** A set is looked up as the frozenset that equals it. */
  private static @Nullable Object asKey(@Nullable Object item) {
    return item instanceof SetObject set && !Hashes.isHashable(set.type)
        ? set.copyAs(Types.FROZEN_SET)
        : item;
  }

  private SetObject copy() {
    return copyAs(type.builtinBase());
  }

  private SetObject copyAs(TypeObject wanted) {
    SetObject copy = new SetObject(wanted);
    copy.members = members.copy();
    return copy;
  }

  private boolean holds(@Nullable Object item) {
    return members.find(item) != ABSENT;
  }

  private boolean isWithin(SetObject other) {
    return members.size() <= other.members.size()
        && members.keyList().stream().allMatch(other::holds);
  }

  private void addAll(@Nullable Object iterable) {
    Iteration.forEach(iterable, item -> members.put(item, null));
  }

  private void removeAll(@Nullable Object iterable) {
    Iteration.toList(iterable).forEach(members::take);
  }

  private void retainAll(@Nullable Object iterable) {
    SetObject other = of(iterable);
    members.keyList().stream().filter(item -> !other.holds(item)).forEach(members::take);
  }

  private void toggleAll(@Nullable Object iterable) {
    for (Object item : of(iterable).members.keyList()) {
      if (members.take(item) == ABSENT) {
        members.put(item, null);
      }
    }
  }

  private @Nullable Object pop() {
    if (members.isEmpty()) {
      throw Errors.raise(Constant.KeyError, "pop from an empty set");
    }
    return members.takeLast().get(0);
  }

  /** A sum, since the order of the members must not count. */
  private long hash() {
    long sum = members.size();
    for (Object item : members.keyList()) {
      sum += Hashes.hash(TupleValue.wrap(new Object[] {item}));
    }
    return HashFormulas.valid(sum);
  }

  private Object compare(@Nullable Object other, Comparison comparison) {
    if (!(other instanceof SetObject that)) {
      return NOT_IMPLEMENTED;
    }
    int order = Integer.compare(members.size(), that.members.size());
    boolean isNested = order > 0 ? that.isWithin(this) : isWithin(that);
    return isNested ? comparison.holdsFor(order) : comparison == Comparison.NE;
  }

  private String describe() {
    if (members.isEmpty()) {
      return type.name() + "()";
    }
    String list = Conversions.repr(members.keyList());
    String braced = "{" + list.substring(1, list.length() - 1) + "}";
    return type.is(Types.SET) ? braced : type.name() + "(" + braced + ")";
  }
}
