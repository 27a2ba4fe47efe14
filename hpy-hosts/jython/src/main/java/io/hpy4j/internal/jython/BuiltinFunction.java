package io.hpy4j.internal.jython;

import io.hpy4j.internal.host.HostFunction;
import io.hpy4j.internal.host.MethodDefinition;
import org.jspecify.annotations.Nullable;
import org.python.core.Py;
import org.python.core.PyBuiltinCallable;
import org.python.core.PyBuiltinMethod;
import org.python.core.PyObject;
import org.python.core.PyType;

/** A function of the runtime as a {@code builtin_function_or_method}. */
final class BuiltinFunction extends PyBuiltinMethod {
  private static final PyType BUILTIN = PyType.fromClass(PyBuiltinCallable.class);

  private final MethodDefinition definition;

  /** Null for a method. */
  private final @Nullable String moduleName;

  private BuiltinFunction(
      MethodDefinition definition,
      @Nullable PyObject self,
      Info info,
      @Nullable String moduleName) {
    super(BUILTIN, self, info);
    this.definition = definition;
    this.moduleName = moduleName;
  }

  static PyObject function(
      MethodDefinition definition, @Nullable PyObject self, String moduleName) {
    return new BuiltinFunction(definition, self, infoOf(definition), moduleName);
  }

  /** A {@code method_descriptor}, which checks the type of {@code self}. */
  static PyObject method(PyType owner, MethodDefinition definition) {
    return new BuiltinFunction(definition, null, infoOf(definition), null).makeDescriptor(owner);
  }

  private static Info infoOf(MethodDefinition definition) {
    return new DefaultInfo(Strings.name(definition.name()));
  }

  boolean isOfExtension() {
    return definition.function() instanceof HostFunction.OfExtension;
  }

  @Override
  public PyBuiltinCallable bind(PyObject instance) {
    return new BuiltinFunction(definition, instance, info, moduleName);
  }

  @Override
  public PyObject __call__(PyObject[] arguments, String[] keywords) {
    return Errors.call(definition.function(), self, arguments, keywords);
  }

  @Override
  public @Nullable String getDoc() {
    String text = definition.docstring().text();
    return text == null ? null : Strings.encoded(text);
  }

  @Override
  public PyObject getModule() {
    return moduleName == null ? Py.None : Strings.str(moduleName);
  }

  @Override
  public @Nullable PyObject __findattr_ex__(String name) {
    if (name.equals("__text_signature__")) {
      String signature = definition.docstring().textSignature();
      return signature == null ? Py.None : Strings.str(signature);
    }
    return super.__findattr_ex__(name);
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // Bound methods are equal for the very same receiver.
  public int __cmp__(PyObject other) {
    int incomparable = -2;
    return other instanceof BuiltinFunction that
            && definition == that.definition
            && self == that.self
        ? 0
        : incomparable;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof BuiltinFunction that && __cmp__(that) == 0;
  }

  @Override
  public int hashCode() {
    return System.identityHashCode(self) ^ System.identityHashCode(definition);
  }

  @Override
  public String toString() {
    return moduleName == null ? super.toString() : "<built-in function " + info.getName() + ">";
  }
}
