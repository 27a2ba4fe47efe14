package io.hpy4j.internal.jython;

import io.hpy4j.internal.host.Docstring;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.host.HostFunction;
import io.hpy4j.internal.host.MethodDefinition;
import io.hpy4j.internal.host.PropertyDefinition;
import io.hpy4j.internal.host.TypeData;
import io.hpy4j.internal.host.TypeDefinition;
import io.hpy4j.internal.interpreter.SpecialMethods;
import io.hpy4j.internal.jni.Slot;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.python.core.Py;
import org.python.core.PyObject;
import org.python.core.PySlice;
import org.python.core.PyStringMap;
import org.python.core.PyTuple;
import org.python.core.PyType;

/** Makes the class for an extension's type. */
final class ExtensionTypes {
  /** Python 3's special methods, and the names under which Python 2 also looks for them. */
  private static final Map<String, String> PYTHON_2_NAMES =
      Map.of(
          "__bool__", "__nonzero__",
          "__next__", "next",
          "__int__", "__long__",
          "__truediv__", "__div__",
          "__rtruediv__", "__rdiv__",
          "__itruediv__", "__idiv__");

  /** Python 2's built-in sequences take {@code x[i:j]} through methods of their own. */
  private static final Map<String, String> SLICE_NAMES =
      Map.of(
          "__getitem__", "__getslice__",
          "__setitem__", "__setslice__",
          "__delitem__", "__delslice__");

  private static final AtomicInteger LAYOUTS = new AtomicInteger();

  private final PyType type;
  private final TypeDefinition definition;

  private ExtensionTypes(PyType type, TypeDefinition definition) {
    this.type = type;
    this.definition = definition;
  }

  static PyType define(Host host, TypeDefinition definition) {
    PyObject[] bases = Values.pyArray(definition.bases().toArray());
    PyObject namespace = new PyStringMap();
    String doc = definition.docstring().text();
    namespace.__setitem__("__doc__", doc == null ? Py.None : Strings.str(doc));
    // A slot, which stays empty, makes Jython treat a struct as a layout: it then refuses bases
    // that conflict, and assignments to __class__ and __bases__ that would change the struct.
    String layout = "__hpy_struct_" + LAYOUTS.incrementAndGet() + "__";
    TypeData inherited = TypeRecord.widestData(bases, 0);
    int inheritedSize = inherited == null ? 0 : inherited.structSize();
    boolean addsStruct = definition.data().structSize() > inheritedSize;
    namespace.__setitem__(
        "__slots__", addsStruct ? new PyTuple(Strings.str(layout)) : Py.EmptyTuple);
    PyType type = Classes.define(metatype(definition, bases), definition.name(), namespace, bases);
    type.fastGetDict().invoke("pop", Strings.str(layout), Py.None);
    TypeRecord.define(type, definition.name(), definition.data(), addsStruct);
    new ExtensionTypes(type, definition)
        .fill(host, inherited == null, addsStruct && inheritedSize == 0);
    if (!definition.subclassable()) {
      Classes.forbidSubclasses(type);
    }
    Instances.withData(type);
    return type;
  }

  /** The most derived one. Jython reports a conflict. */
  private static PyType metatype(TypeDefinition definition, PyObject[] bases) {
    PyType winner = definition.metatype() instanceof PyType given ? given : PyType.TYPE;
    for (PyObject base : bases) {
      if (base.getType().isSubType(winner)) {
        winner = base.getType();
      }
    }
    return winner;
  }

  private void fill(Host host, boolean isFirstWithData, boolean isFirstWithStruct) {
    Map<Slot, HostFunction> slots = definition.slots();
    SpecialMethods.of(host, slots).forEach(this::addSpecialMethod);
    if (isFirstWithData && !slots.containsKey(Slot.HPy_tp_new)) {
      add("__new__", Constructor.inherited(type));
    }
    if (slots.containsKey(Slot.HPy_tp_richcompare) && !slots.containsKey(Slot.HPy_tp_hash)) {
      add("__hash__", Py.None);
    }
    for (MethodDefinition method : definition.methods()) {
      add(method.name(), BuiltinFunction.method(type, method));
    }
    for (MethodDefinition method : definition.methods()) {
      String alias = PYTHON_2_NAMES.get(method.name());
      if (alias != null) {
        addMethod(alias, method.function());
      }
    }
    for (PropertyDefinition property : definition.properties()) {
      add(property.name(), new Property(type, property));
    }
    if (isFirstWithStruct) {
      addMethod("__reduce_ex__", (self, arguments, keywords) -> reduce(Values.py(self), arguments));
    }
    String signature = definition.docstring().textSignature();
    if (signature != null) {
      add("__text_signature__", Strings.str(signature));
    }
    // Type's own method updates Jython's caches, and no metatype can get in between.
    PyObject setAttribute = PyType.TYPE.lookup("__setattr__");
    for (String name : List.of("__module__", "__get__", "__set__", "__delete__")) {
      PyObject value = type.fastGetDict().__finditem__(name);
      if (value != null) {
        setAttribute.__call__(type, Strings.str(name), value);
      }
    }
  }

  /** As in Python 3, a struct is not copied or pickled unless its class says how. */
  private PyObject reduce(PyObject instance, @Nullable Object[] arguments) {
    PyType own = instance.getType();
    boolean saysHow =
        !Values.isSame(own.lookup("__reduce__"), PyObject.TYPE.lookup("__reduce__"))
            || own.lookup("__getstate__") != null
            || own.lookup("__getnewargs__") != null;
    if (!saysHow) {
      throw Protocols.typeError("cannot pickle '%s' object", instance);
    }
    return own.super_lookup(type, "__reduce_ex__")
        .__get__(instance, own)
        .__call__(Values.pyArray(arguments));
  }

  /** As in CPython, the first definition of a name wins. */
  private void add(String name, PyObject value) {
    if (type.fastGetDict().__finditem__(Strings.name(name)) == null) {
      type.fastGetDict().__setitem__(Strings.name(name), value);
    }
  }

  private void addMethod(String name, HostFunction function) {
    add(name, BuiltinFunction.method(type, new MethodDefinition(name, Docstring.NONE, function)));
  }

  private void addSpecialMethod(MethodDefinition method) {
    String name = method.name();
    HostFunction function = method.function();
    switch (name) {
      case "__new__" -> add(name, new Constructor(type, function));
      case "__repr__", "__str__" -> {
        addMethod(
            name,
            (self, arguments, keywords) ->
                Strings.asStr(Values.py(function.call(self, arguments, keywords))));
        addMethod(
            "__unicode__",
            (self, arguments, keywords) ->
                Strings.unicode(Strings.lenientText(Values.py(self).__str__())));
      }
      default -> addMethod(name, function);
    }
    String alias = PYTHON_2_NAMES.get(name);
    if (alias != null) {
      addMethod(alias, function);
    }
    String sliceName = SLICE_NAMES.get(name);
    if (sliceName != null && type.super_lookup(type, sliceName) != null) {
      addMethod(sliceName, (self, arguments, keywords) -> slice(function, self, arguments));
    }
  }

  private static @Nullable Object slice(
      HostFunction itemMethod, @Nullable Object self, @Nullable Object[] arguments) {
    if (arguments.length < 2) {
      throw Py.TypeError("a slice needs a start and a stop");
    }
    @Nullable Object[] adjusted = Arrays.copyOfRange(arguments, 1, arguments.length);
    adjusted[0] = new PySlice(Values.py(arguments[0]), Values.py(arguments[1]), Py.None);
    return itemMethod.call(self, adjusted, Host.NO_KEYWORDS);
  }
}
