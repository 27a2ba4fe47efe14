package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.javahost.Singleton.NOT_IMPLEMENTED;
import static java.util.Objects.requireNonNull;

import io.hpy4j.internal.hashing.HashFormulas;
import io.hpy4j.internal.host.TypeSlot;
import org.jspecify.annotations.Nullable;

/** A Java function that is a class attribute, bound to an instance as a Python function is. */
final class BoundMethod extends Instance {
  private final @Nullable Object function;
  private final @Nullable Object self;

  BoundMethod(@Nullable Object function, @Nullable Object self) {
    super(Types.BOUND_METHOD);
    this.function = function;
    this.self = self;
  }

  static void define(TypeObject type) {
    TypeBuilder.of(type, BoundMethod.class)
        .slot(
            TypeSlot.CALL,
            (self, arguments, keywords) -> {
              BoundMethod method = (BoundMethod) requireNonNull(self);
              return Calls.call(method.function, Calls.prepend(method.self, arguments), keywords);
            })
        .unary(TypeSlot.REPR, method -> "<bound method of " + Conversions.repr(method.self) + ">")
        .unary(TypeSlot.HASH, method -> HashFormulas.ofIdentity(method.function))
        .compare(
            (method, other, comparison) ->
                other instanceof BoundMethod that
                    ? Comparisons.ofEquality(
                        comparison, method.function == that.function && method.self == that.self)
                    : NOT_IMPLEMENTED)
        .getter("__func__", method -> method.function)
        .getter("__self__", method -> method.self);
  }
}
