package io.hpy4j.internal.jython;

import io.hpy4j.internal.interpreter.InterpreterHost;
import io.hpy4j.internal.interpreter.Use;
import io.hpy4j.internal.jni.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.python.core.AbstractDict;
import org.python.core.PyBuiltinCallable;
import org.python.core.PyBuiltinMethod;
import org.python.core.PyDescriptor;
import org.python.core.PyDictionary;
import org.python.core.PyInstance;
import org.python.core.PyList;
import org.python.core.PyModule;
import org.python.core.PyObject;
import org.python.core.PySequenceList;
import org.python.core.PySlice;
import org.python.core.PyStringMap;
import org.python.core.PyTuple;
import org.python.core.PyType;

/**
 * Finds where an operation would run Python code. {@link InterpreterHost} describes each answer.
 */
final class PythonCode {
  private static final Set<Class<?>> PLAIN_ITERATORS =
      Stream.of(new PyList(), new PyTuple(), new PyDictionary())
          .map(container -> container.__iter__().getClass())
          .collect(Collectors.toUnmodifiableSet());

  private PythonCode() {}

  static boolean definesNatively(PyType type, Use use, @Nullable String attribute) {
    List<String> methods = use.methods();
    for (int i = 0; i < methods.size(); i++) {
      if (!isNative(type.lookup(methods.get(i)))) {
        return false;
      }
    }
    return attribute == null || isNative(type.lookup(Strings.name(attribute)));
  }

  private static boolean isNative(@Nullable PyObject attribute) {
    return attribute == null
        || attribute instanceof PyBuiltinCallable
        || attribute instanceof PyDescriptor
        || isScalar(attribute);
  }

  private static boolean isScalar(PyObject object) {
    int id = TypeRecord.idOf(object.getType());
    return id >= Kind.Codes.NONE && id <= Kind.Codes.BYTES;
  }

  static @Nullable Object @Nullable [] partsOf(Object container) {
    if (container instanceof PySequenceList sequence) {
      return sequence.getArray();
    } else if (container instanceof AbstractDict dict) {
      List<Object> parts = new ArrayList<>(dict.getMap().values());
      // A namespace has Java's strings among its keys.
      dict.getMap().keySet().stream().filter(PyObject.class::isInstance).forEach(parts::add);
      return parts.toArray();
    }
    return container instanceof PySlice slice
        ? new Object[] {slice.start, slice.stop, slice.step}
        : null;
  }

  @SuppressWarnings("CollectionIncompatibleType") // The probe does the comparing.
  static boolean meetsPythonKey(Object dict, PyObject key) {
    // Hashing an extension's instance once more would show.
    return dict instanceof PyDictionary plain
        && holdsOnlyScalars(key)
        && plain.getMap().containsKey(new KeyProbe(key.hashCode()));
  }

  private static boolean holdsOnlyScalars(PyObject key) {
    if (key.getClass() != PyTuple.class) {
      return isScalar(key);
    }
    for (PyObject item : ((PyTuple) key).getArray()) {
      if (!holdsOnlyScalars(item)) {
        return false;
      }
    }
    return true;
  }

  /** A map shows it the keys with one hash, and it equals those that Python code compares. */
  private static final class KeyProbe {
    private final int hash;

    KeyProbe(int hash) {
      this.hash = hash;
    }

    @Override
    public int hashCode() {
      return hash;
    }

    @Override
    public boolean equals(@Nullable Object stored) {
      return stored instanceof PyObject key && comparesInPython(key);
    }
  }

  private static boolean comparesInPython(PyObject key) {
    if (isScalar(key)) {
      return false;
    } else if (key instanceof PyTuple tuple) {
      for (PyObject item : tuple.getArray()) {
        if (comparesInPython(item)) {
          return true;
        }
      }
    }
    return key instanceof PyInstance || !definesNatively(key.getType(), Use.KEY, null);
  }

  /** Asked for a name that it lacks, a package imports the module of that name. */
  static boolean isPlainModule(Object object, String attribute) {
    PyObject names = ((PyModule) object).__dict__;
    return names instanceof PyStringMap
        && (names.__finditem__(Strings.name(attribute)) != null
            || names.__finditem__("__path__") == null);
  }

  /** An attribute of an exact module that its type has no say in, or else null. */
  static @Nullable PyObject findGlobal(PyObject object, String name) {
    return object.getClass() == PyModule.class
            && ((PyModule) object).__dict__ instanceof PyStringMap names
            && !name.startsWith("__")
        ? names.__finditem__(Strings.name(name))
        : null;
  }

  static @Nullable Object containerOf(Object callable) {
    if (callable instanceof PyBuiltinMethod method) {
      PyObject self = method.getSelf();
      if (self != null
          && (self.getClass() == PyList.class || self.getClass() == PyDictionary.class)
          && InterpreterHost.PLAIN_METHODS.contains(method.fastGetName().toString())) {
        return self;
      }
    }
    return null;
  }

  static boolean isPlainIterator(Object object) {
    return object instanceof ListCursor || PLAIN_ITERATORS.contains(object.getClass());
  }
}
