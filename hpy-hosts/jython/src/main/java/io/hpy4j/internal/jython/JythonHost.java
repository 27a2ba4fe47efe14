package io.hpy4j.internal.jython;

import static io.hpy4j.internal.jython.Values.py;

import io.hpy4j.internal.call.MonitorFinder;
import io.hpy4j.internal.codecs.Codecs;
import io.hpy4j.internal.host.BinaryOperator;
import io.hpy4j.internal.host.Comparison;
import io.hpy4j.internal.host.DirectAccess;
import io.hpy4j.internal.host.InstanceData;
import io.hpy4j.internal.host.MethodDefinition;
import io.hpy4j.internal.host.TypeData;
import io.hpy4j.internal.host.TypeDefinition;
import io.hpy4j.internal.host.UnaryOperation;
import io.hpy4j.internal.interpreter.InterpreterHost;
import io.hpy4j.internal.interpreter.Use;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.jni.Kind;
import io.hpy4j.internal.text.Classification;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.python.core.AbstractDict;
import org.python.core.Py;
import org.python.core.PyBUF;
import org.python.core.PyBuffer;
import org.python.core.PyDictionary;
import org.python.core.PyFloat;
import org.python.core.PyInstance;
import org.python.core.PyInteger;
import org.python.core.PyIterator;
import org.python.core.PyList;
import org.python.core.PyMemoryView;
import org.python.core.PyModule;
import org.python.core.PyObject;
import org.python.core.PySequenceList;
import org.python.core.PySlice;
import org.python.core.PyString;
import org.python.core.PySystemState;
import org.python.core.PyTuple;
import org.python.core.PyType;
import org.python.core.PyUnicode;

/** Jython's object model. Every object is a {@link PyObject}, and none is null. */
public final class JythonHost implements InterpreterHost {
  private final Interpreter interpreter;
  private final JythonAccess access = new JythonAccess();

  /** An interpreter may have any number of hosts. */
  public JythonHost(PySystemState system) {
    interpreter = new Interpreter(system);
  }

  /** An operand whose methods may be Python code, which must find the right {@code sys}. */
  private PyObject active(@Nullable Object object) {
    interpreter.claimThread();
    return py(object);
  }

  @Override
  public Object constant(Constant constant) {
    return constant == Constant.Builtins
        ? interpreter.builtinNames()
        : Py3Builtins.constant(constant);
  }

  @Override
  public boolean bytesAreText() {
    return true;
  }

  @Override
  public DirectAccess directAccess() {
    return access;
  }

  @Override
  public Kind kindOf(@Nullable Object object) {
    return Values.kindOf(object);
  }

  @Override
  public Object typeOf(@Nullable Object object) {
    return Values.typeOf(py(object));
  }

  @Override
  public boolean isSame(@Nullable Object left, @Nullable Object right) {
    return left instanceof PyObject first
        && right instanceof PyObject second
        && Values.isSame(first, second);
  }

  @Override
  public boolean isSubtype(Object type, Object base) {
    return Values.isSubtype((PyType) type, base);
  }

  @Override
  public String typeName(Object type) {
    return TypeRecord.nameOf((PyType) type);
  }

  @Override
  public int typeId(Object type) {
    return TypeRecord.idOf(type);
  }

  /** Constants for the commonest classes let the compiler fold the caller's tests. */
  @Override
  public int typeIdOf(@Nullable Object object) {
    Class<?> javaClass = py(object).getClass();
    if (javaClass == PyUnicode.class) {
      return Kind.Codes.STR;
    } else if (javaClass == PyInteger.class) {
      return Kind.Codes.INT;
    }
    return javaClass == PyFloat.class ? Kind.Codes.FLOAT : typeId(typeOf(object));
  }

  @Override
  public boolean isCallable(@Nullable Object object) {
    return object instanceof PyInstance old
        ? Protocols.has(old, "__call__")
        : py(object).isCallable();
  }

  @Override
  public boolean isIterator(@Nullable Object object) {
    return object instanceof PyIterator || Protocols.has(py(object), "next");
  }

  @Override
  public boolean isNumber(@Nullable Object object) {
    return Protocols.isNumber(py(object));
  }

  @Override
  public Object newBool(boolean value) {
    return Py.newBoolean(value);
  }

  @Override
  public Object newInt(long value) {
    return Py.newInteger(value);
  }

  @Override
  public Object newInt(BigInteger value) {
    return Values.newInt(value);
  }

  @Override
  public Object newFloat(double value) {
    return new PyFloat(value);
  }

  @Override
  public Object newStr(String value) {
    return Strings.unicode(value);
  }

  @Override
  public Object newBytes(byte[] value) {
    return Strings.fromBytes(value);
  }

  @Override
  public Object newList(@Nullable Object[] items) {
    return new PyList(Values.pyArray(items));
  }

  @Override
  public Object newTuple(@Nullable Object[] items) {
    return new PyTuple(Values.pyArray(items), false);
  }

  @Override
  public Object newDict() {
    return new PyDictionary();
  }

  @Override
  public Object newSlice(@Nullable Object start, @Nullable Object stop, @Nullable Object step) {
    return new PySlice(py(start), py(stop), py(step));
  }

  @Override
  public Number intValue(Object integer) {
    return Values.intValue(py(integer));
  }

  @Override
  public double floatValue(@Nullable Object object) {
    return object instanceof PyFloat real ? real.getValue() : Protocols.floatValue(active(object));
  }

  @Override
  public String strValue(Object str) {
    PyString string = (PyString) str;
    return string instanceof PyUnicode || Classification.isAscii(string.getString())
        ? string.getString()
        : Codecs.decodeUtf8(this, Strings.bytesOf(string));
  }

  @Override
  public byte[] bytesValue(Object bytes) {
    return Strings.bytesOf((PyString) bytes);
  }

  @Override
  public long bytesLength(Object bytes) {
    return ((PyString) bytes).getString().length();
  }

  @Override
  public byte @Nullable [] bytesLike(@Nullable Object object) {
    return object instanceof PyMemoryView view && hasGaps(view)
        ? null
        : Values.bytesLike(py(object));
  }

  private static boolean hasGaps(PyMemoryView view) {
    try (PyBuffer buffer = view.getBuffer(PyBUF.FULL_RO)) {
      return buffer.getLen() > buffer.getItemsize() && !buffer.isContiguous('C');
    }
  }

  @Override
  public @Nullable Object[] items(Object sequence) {
    return ((PySequenceList) sequence).getArray();
  }

  @Override
  public void listAppend(Object list, @Nullable Object item) {
    ((PyList) list).append(py(item));
  }

  @Override
  public void listInsert(Object list, long index, @Nullable Object item) {
    int clamped = (int) Math.max(-Integer.MAX_VALUE, Math.min(index, Integer.MAX_VALUE));
    ((PyList) list).insert(clamped, py(item));
  }

  @Override
  public void dictPut(Object dict, @Nullable Object key, @Nullable Object value) {
    Values.dictPut((AbstractDict) dict, py(key), py(value));
  }

  @Override
  public Object dictKeys(Object dict) {
    return Values.dictKeys((AbstractDict) dict);
  }

  @Override
  public Object dictCopy(Object dict) {
    return Values.dictCopy((AbstractDict) active(dict));
  }

  @Override
  public Object call(@Nullable Object callable, @Nullable Object[] arguments, String[] keywords) {
    return Py3Calls.call(this, active(callable), Values.pyArray(arguments), keywords);
  }

  @Override
  public Object getAttribute(@Nullable Object object, String name) {
    PyObject global = PythonCode.findGlobal(py(object), name);
    if (global != null) {
      return global;
    }
    PyObject newer = Py3Methods.find(this, active(object), name);
    return newer != null ? newer : py(object).__getattr__(Strings.name(name));
  }

  @Override
  public Object findAttribute(@Nullable Object object, String name) {
    PyObject newer = Py3Methods.find(this, active(object), name);
    return Objects.requireNonNullElse(
        newer != null ? newer : py(object).__findattr__(Strings.name(name)), ABSENT);
  }

  @Override
  public void setAttribute(@Nullable Object object, String name, @Nullable Object value) {
    active(object).__setattr__(Strings.name(name), py(value));
  }

  @Override
  public void deleteAttribute(@Nullable Object object, String name) {
    active(object).__delattr__(Strings.name(name));
  }

  @Override
  public Object getItem(@Nullable Object object, @Nullable Object key) {
    return active(object).__getitem__(py(key));
  }

  @Override
  public void setItem(@Nullable Object object, @Nullable Object key, @Nullable Object value) {
    active(object).__setitem__(py(key), py(value));
  }

  @Override
  public void deleteItem(@Nullable Object object, @Nullable Object key) {
    active(object).__delitem__(py(key));
  }

  @Override
  public boolean isSliceable(@Nullable Object object) {
    return object instanceof PyMemoryView
        || Protocols.has(py(object), "__getitem__")
        || Protocols.has(py(object), "__setitem__")
        || Protocols.has(py(object), "__delitem__");
  }

  @Override
  public long length(@Nullable Object object) {
    if (object instanceof PyInstance old && Protocols.special(active(old), "__len__") == null) {
      throw Protocols.typeError("object of type '%s' has no len()", old);
    }
    int length = active(object).__len__();
    if (length < 0) {
      throw Py.ValueError("__len__() should return >= 0");
    }
    return length;
  }

  @Override
  public boolean contains(@Nullable Object container, @Nullable Object item) {
    return active(container).__contains__(py(item));
  }

  @Override
  public Object iterate(@Nullable Object iterable) {
    PyObject iterator = active(iterable).__iter__();
    if (!isIterator(iterator)) {
      throw Protocols.typeError("iter() returned non-iterator of type '%s'", iterator);
    }
    return iterator;
  }

  @Override
  public Object next(@Nullable Object iterator) {
    if (!isIterator(iterator)) {
      throw Protocols.typeError("'%s' object is not an iterator", py(iterator));
    }
    return Objects.requireNonNullElse(active(iterator).__iternext__(), ABSENT);
  }

  @Override
  public Object unary(UnaryOperation operation, @Nullable Object operand) {
    return Protocols.unary(operation, active(operand));
  }

  @Override
  public Object binary(BinaryOperator operator, @Nullable Object left, @Nullable Object right) {
    return Protocols.binary(operator, active(left), py(right));
  }

  @Override
  public Object inPlace(BinaryOperator operator, @Nullable Object left, @Nullable Object right) {
    return Protocols.inPlace(operator, active(left), py(right));
  }

  @Override
  public Object power(
      @Nullable Object base, @Nullable Object exponent, @Nullable Object modulus, boolean inPlace) {
    return Protocols.power(active(base), py(exponent), py(modulus), inPlace);
  }

  @Override
  public Object compare(Comparison comparison, @Nullable Object left, @Nullable Object right) {
    if (left instanceof PyUnicode first
        && right instanceof PyUnicode second
        && first.getClass() == PyUnicode.class
        && second.getClass() == PyUnicode.class) {
      return Py.newBoolean(comparison.holdsFor(first.getString().compareTo(second.getString())));
    }
    return Protocols.compare(comparison, active(left), py(right));
  }

  @Override
  public boolean isTrue(@Nullable Object object) {
    return active(object).__nonzero__();
  }

  @Override
  public long hash(@Nullable Object object) {
    return Protocols.hash(active(object));
  }

  @Override
  public RuntimeException error(Constant type, String message) {
    return Py3Builtins.raise(type, message);
  }

  @Override
  public RuntimeException toThrowable(Object exception) {
    return Errors.toThrowable(py(exception));
  }

  @Override
  public Object toException(Throwable thrown) {
    return Errors.toException(thrown);
  }

  @Override
  public void setCause(Object exception, Object cause) {
    py(exception).__setattr__("__cause__", py(cause));
  }

  @Override
  public void warn(Object category, String message, long stackLevel) {
    interpreter.warn((PyType) category, message, stackLevel);
  }

  @Override
  public void writeUnraisable(Object exception, @Nullable Object origin) {
    interpreter.writeUnraisable(active(exception), origin instanceof PyObject known ? known : null);
  }

  @Override
  public Object newModule(String name) {
    return new PyModule(Strings.encoded(name));
  }

  @Override
  public boolean isModule(@Nullable Object object) {
    return object instanceof PyModule;
  }

  @Override
  public Object newNamespace(Map<String, @Nullable Object> attributes) {
    return Py3Builtins.newNamespace(attributes);
  }

  @Override
  public Object newFunction(MethodDefinition definition, @Nullable Object self, String moduleName) {
    return BuiltinFunction.function(
        definition, self instanceof PyObject bound ? bound : Py.None, moduleName);
  }

  @Override
  public Object newType(TypeDefinition definition) {
    interpreter.claimThread();
    return ExtensionTypes.define(this, definition);
  }

  @Override
  public @Nullable TypeData typeData(Object type) {
    return TypeRecord.of((PyType) type).data();
  }

  @Override
  public Object allocate(Object type) {
    return Instances.allocate((PyType) type);
  }

  @Override
  public Object newCapsule(InstanceData data) {
    return Py3Builtins.newCapsule(data);
  }

  @Override
  public @Nullable InstanceData instanceData(@Nullable Object object) {
    return Instances.dataOf(object);
  }

  @Override
  public Object importModule(String name) {
    return interpreter.importModule(name);
  }

  @Override
  public Object compile(String source, String fileName, String mode) {
    return interpreter.compile(source, fileName, mode);
  }

  @Override
  public Object evaluate(@Nullable Object code, @Nullable Object globals, @Nullable Object locals) {
    return interpreter.evaluate(py(code), py(globals), py(locals));
  }

  @Override
  public boolean definesNatively(Object type, Use use, @Nullable String attribute) {
    return PythonCode.definesNatively((PyType) type, use, attribute);
  }

  @Override
  public @Nullable Object @Nullable [] partsOf(Object container) {
    return PythonCode.partsOf(container);
  }

  @Override
  public boolean meetsPythonKey(Object dict, @Nullable Object key) {
    return PythonCode.meetsPythonKey(dict, py(key));
  }

  @Override
  public boolean isExtensionFunction(Object object) {
    return object instanceof BuiltinFunction function && function.isOfExtension();
  }

  @Override
  public MonitorFinder monitorFinder(Supplier<List<Object>> objectsInUse) {
    return new ListMonitors(objectsInUse);
  }

  @Override
  public boolean isExactModule(Object object) {
    return object.getClass() == PyModule.class;
  }

  @Override
  public boolean isPlainModule(Object object, String attribute) {
    return PythonCode.isPlainModule(object, attribute);
  }

  @Override
  public @Nullable Object containerOf(Object method) {
    return PythonCode.containerOf(method);
  }

  @Override
  public boolean isPlainIterator(Object object) {
    return PythonCode.isPlainIterator(object);
  }

  @Override
  public void close() {
    // Everything that refers to the runtime hangs off the objects of its extensions.
  }
}
