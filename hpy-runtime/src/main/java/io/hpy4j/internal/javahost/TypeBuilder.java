package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.host.Host.ABSENT;
import static io.hpy4j.internal.host.Host.NO_KEYWORDS;
import static java.util.Objects.requireNonNull;

import io.hpy4j.internal.host.Comparison;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.host.HostFunction;
import io.hpy4j.internal.host.PropertyDefinition;
import io.hpy4j.internal.host.TypeSlot;
import io.hpy4j.internal.jni.Kind;
import org.jspecify.annotations.Nullable;

/**
 * Gives a built-in type its slots and methods.
 *
 * @param <T> the Java value that they work on
 */
final class TypeBuilder<T> {
  /** Finds the Java value of an instance of the type or of a subtype. */
  interface Receiver<T> {
    T of(@Nullable Object self);
  }

  interface Getter<T> {
    @Nullable Object get(T self);
  }

  /** The value is {@link Host#ABSENT} to delete. */
  interface Setter<T> {
    void set(T self, @Nullable Object value);
  }

  interface WithOperand<T> {
    @Nullable Object apply(T self, @Nullable Object operand);
  }

  /** The value is {@link Host#ABSENT} to delete. */
  interface Assigner<T> {
    void assign(T self, @Nullable Object key, @Nullable Object value);
  }

  interface Comparer<T> {
    @Nullable Object compare(T self, @Nullable Object other, Comparison comparison);
  }

  interface Body<T> {
    @Nullable Object call(T self, Arguments arguments);
  }

  /** A body that gives None. */
  interface Action<T> {
    void run(T self, Arguments arguments);
  }

  private final TypeObject type;
  private final Receiver<T> receiver;

  TypeBuilder(TypeObject type, Receiver<T> receiver) {
    this.type = type;
    this.receiver = receiver;
  }

  static <T> TypeBuilder<T> of(TypeObject type, Class<T> javaClass) {
    return new TypeBuilder<>(type, self -> javaClass.cast(requireNonNull(self)));
  }

  /** Also shows the slot as its dunder methods. */
  TypeBuilder<T> slot(TypeSlot slot, HostFunction function) {
    type.setOwnSlot(slot, function);
    SlotWrappers.add(type, slot, function);
    return this;
  }

  TypeBuilder<T> unary(TypeSlot slot, Getter<T> body) {
    return slot(slot, (self, arguments, keywords) -> body.get(receiver.of(self)));
  }

  /** A built-in sequence has both length slots, and a subtype may override just one. */
  TypeBuilder<T> length(Getter<T> body) {
    return unary(TypeSlot.MAPPING_LENGTH, body).unary(TypeSlot.LENGTH, body);
  }

  /** Not for a number's operators, whose instance may be on either side. */
  TypeBuilder<T> binary(TypeSlot slot, WithOperand<T> body) {
    return slot(slot, (self, arguments, keywords) -> body.apply(receiver.of(self), arguments[0]));
  }

  /** An operator that changes the object and gives it back. */
  TypeBuilder<T> inPlace(TypeSlot slot, Setter<T> body) {
    return changing(
        slot,
        (self, arguments, keywords) -> {
          body.set(receiver.of(self), arguments[0]);
          return self;
        });
  }

  TypeBuilder<T> assign(TypeSlot slot, Assigner<T> body) {
    return changing(
        slot,
        (self, arguments, keywords) -> {
          body.assign(
              receiver.of(self), arguments[0], arguments.length > 1 ? arguments[1] : ABSENT);
          return null;
        });
  }

  private TypeBuilder<T> changing(TypeSlot slot, HostFunction function) {
    return slot(slot, reportingRefusals(function));
  }

  /** A user's list or map may refuse any change. */
  private HostFunction reportingRefusals(HostFunction function) {
    if (type.kind != Kind.LIST && type.kind != Kind.DICT) {
      return function;
    }
    return (self, arguments, keywords) -> {
      try {
        return function.call(self, arguments, keywords);
      } catch (UnsupportedOperationException refusal) {
        throw Errors.unchangeable(self, refusal);
      }
    };
  }

  TypeBuilder<T> compare(Comparer<T> body) {
    return slot(
        TypeSlot.COMPARE,
        (self, arguments, keywords) ->
            body.compare(receiver.of(self), arguments[0], Comparisons.ofCode(arguments[1])));
  }

  TypeBuilder<T> unhashable() {
    type.setOwnSlot(TypeSlot.HASH, Hashes.UNHASHABLE);
    return constant("__hash__", null);
  }

  /** The body gets the type to make, which may be a subtype. */
  TypeBuilder<T> constructor(String signature, Body<TypeObject> body) {
    Parameters parameters = new Parameters(null, signature);
    return slot(
        TypeSlot.NEW,
        (self, arguments, keywords) -> {
          TypeObject subtype = (TypeObject) requireNonNull(self);
          // Keywords may be meant for a subtype's own __init__.
          boolean dropKeywords =
              !parameters.takesKeywords() && !subtype.shares(TypeSlot.INIT, type);
          return body.call(
              subtype,
              dropKeywords
                  ? parameters.bind(Calls.positional(arguments, keywords), NO_KEYWORDS)
                  : parameters.bind(arguments, keywords));
        });
  }

  /** A {@code __new__} that makes an empty instance, whatever the arguments. */
  TypeBuilder<T> allocator() {
    return slot(
        TypeSlot.NEW,
        (self, arguments, keywords) -> {
          TypeObject subtype = (TypeObject) requireNonNull(self);
          return Allocation.empty(subtype.isHeap ? subtype : type);
        });
  }

  TypeBuilder<T> initializer(String signature, Action<T> action) {
    Parameters parameters = new Parameters(null, signature);
    return changing(
        TypeSlot.INIT,
        (self, arguments, keywords) -> {
          action.run(receiver.of(self), parameters.bind(arguments, keywords));
          return null;
        });
  }

  /** The signature is as {@link Parameters} reads it. */
  TypeBuilder<T> method(String signature, Body<T> body) {
    Parameters parameters = new Parameters(type.name(), signature);
    return variadic(
        parameters.name,
        (self, arguments, keywords) ->
            body.call(receiver.of(self), parameters.bind(arguments, keywords)));
  }

  /** A method without parameters. */
  TypeBuilder<T> query(String name, Getter<T> body) {
    return method(name + "()", (self, arguments) -> body.get(self));
  }

  TypeBuilder<T> procedure(String signature, Action<T> action) {
    return method(
        signature,
        (self, arguments) -> {
          action.run(self, arguments);
          return null;
        });
  }

  /** A method that checks its own arguments. */
  TypeBuilder<T> variadic(String name, HostFunction function) {
    return constant(
        name,
        new MethodDescriptor(Types.METHOD_DESCRIPTOR, type, name, reportingRefusals(function)));
  }

  TypeBuilder<T> classMethod(String signature, Body<TypeObject> body) {
    Parameters parameters = new Parameters(type.name(), signature);
    HostFunction function =
        (self, arguments, keywords) ->
            body.call((TypeObject) requireNonNull(self), parameters.bind(arguments, keywords));
    return constant(
        parameters.name,
        new MethodDescriptor(Types.CLASS_METHOD_DESCRIPTOR, type, parameters.name, function));
  }

  TypeBuilder<T> getter(String name, Getter<T> getter) {
    return property(name, getter, null);
  }

  TypeBuilder<T> property(String name, Getter<T> getter, @Nullable Setter<T> setter) {
    HostFunction get = (self, arguments, keywords) -> getter.get(receiver.of(self));
    HostFunction set =
        setter == null
            ? null
            : (self, arguments, keywords) -> {
              setter.set(receiver.of(self), arguments.length > 0 ? arguments[0] : ABSENT);
              return null;
            };
    return constant(
        name, new PropertyDescriptor(type, new PropertyDefinition(name, null, false, get, set)));
  }

  TypeBuilder<T> constant(String name, @Nullable Object value) {
    type.draft().put(name, value);
    return this;
  }
}
