package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.javahost.Singleton.NOT_IMPLEMENTED;
import static io.hpy4j.internal.javahost.Values.typeNameOf;
import static io.hpy4j.internal.javahost.Values.typeOf;

import io.hpy4j.internal.hashing.HashFormulas;
import io.hpy4j.internal.host.Docstring;
import io.hpy4j.internal.host.HostFunction;
import io.hpy4j.internal.host.MethodDefinition;
import io.hpy4j.internal.host.TypeSlot;
import org.jspecify.annotations.Nullable;

/** A function of a module, or a method bound to its object. */
final class BuiltinFunction extends Instance {
  final MethodDefinition definition;
  final @Nullable Object self;
  private final @Nullable String moduleName;

  BuiltinFunction(
      TypeObject type,
      MethodDefinition definition,
      @Nullable Object self,
      @Nullable String moduleName) {
    super(type);
    this.definition = definition;
    this.self = self;
    this.moduleName = moduleName;
  }

  static BuiltinFunction of(
      String name, HostFunction function, @Nullable Object self, @Nullable String moduleName) {
    return new BuiltinFunction(
        Types.FUNCTION, new MethodDefinition(name, Docstring.NONE, function), self, moduleName);
  }

  static void define(TypeObject type) {
    TypeBuilder.of(type, BuiltinFunction.class)
        .slot(TypeSlot.CALL, Calls::call)
        .unary(TypeSlot.REPR, BuiltinFunction::describe)
        .unary(TypeSlot.HASH, function -> HashFormulas.ofIdentity(function.definition))
        .compare(
            (function, other, comparison) ->
                other instanceof BuiltinFunction that
                    ? Comparisons.ofEquality(comparison, function.isSameAs(that))
                    : NOT_IMPLEMENTED)
        .getter("__name__", function -> function.definition.name())
        .getter("__qualname__", BuiltinFunction::qualifiedName)
        .getter("__doc__", function -> function.definition.docstring().text())
        .getter("__text_signature__", function -> function.definition.docstring().textSignature())
        .getter("__module__", function -> function.moduleName)
        .getter("__self__", function -> function.self);
  }

  private boolean isSameAs(BuiltinFunction other) {
    return Values.isSame(definition, other.definition) && Values.isSame(self, other.self);
  }

  private boolean isMethod() {
    return self != null && !(self instanceof ModuleObject);
  }

  private String qualifiedName() {
    TypeObject owner = self instanceof TypeObject selfType ? selfType : typeOf(self);
    return (isMethod() ? owner.qualifiedName + "." : "") + definition.name();
  }

  private String describe() {
    String owner = " of " + typeNameOf(self) + " object at " + Values.addressOf(self) + ">";
    if (type.is(Types.METHOD_WRAPPER)) {
      return "<method-wrapper '" + definition.name() + "'" + owner;
    }
    return isMethod()
        ? "<built-in method " + definition.name() + owner
        : "<built-in function " + definition.name() + ">";
  }
}
