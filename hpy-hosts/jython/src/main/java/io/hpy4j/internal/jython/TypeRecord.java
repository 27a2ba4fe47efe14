package io.hpy4j.internal.jython;

import io.hpy4j.internal.host.TypeData;
import io.hpy4j.internal.host.TypeIds;
import io.hpy4j.internal.interpreter.WeakCache;
import io.hpy4j.internal.jni.Kind;
import org.jspecify.annotations.Nullable;
import org.python.core.JyAttribute;
import org.python.core.Py;
import org.python.core.PyBoolean;
import org.python.core.PyDictionary;
import org.python.core.PyFloat;
import org.python.core.PyInteger;
import org.python.core.PyList;
import org.python.core.PyLong;
import org.python.core.PyNone;
import org.python.core.PyObject;
import org.python.core.PyString;
import org.python.core.PyTuple;
import org.python.core.PyType;
import org.python.core.PyUnicode;

/**
 * What the host knows about a type. It hangs off the type, and dies with it.
 *
 * @param data that of the extension's type which gives this one its layout
 * @param isExtension whether an extension defined this very type
 * @param addsStruct whether it did so with a larger struct than its bases have
 */
record TypeRecord(
    int id, String name, @Nullable TypeData data, boolean isExtension, boolean addsStruct) {
  private record Recent(PyType type, TypeRecord record) {}

  /** Reading an attachment takes the type's monitor. This keeps no type alive. */
  private static final WeakCache<Recent> RECENT = new WeakCache<>(256);

  static void define(PyType type, String name, TypeData data, boolean addsStruct) {
    TypeRecord record = new TypeRecord(TypeIds.next(), name, data, true, addsStruct);
    JyAttribute.setAttr(type, Attachments.TYPE_RECORD, record);
    remember(type, record);
    requireOneLayout(type);
  }

  @SuppressWarnings("ReferenceEquality")
  static TypeRecord of(PyType type) {
    Recent recent = RECENT.candidate(System.identityHashCode(type));
    return recent != null && recent.type == type ? recent.record : remember(type, attachedTo(type));
  }

  private static TypeRecord remember(PyType type, TypeRecord record) {
    RECENT.put(System.identityHashCode(type), new Recent(type, record));
    return record;
  }

  private static TypeRecord attachedTo(PyType type) {
    if (JyAttribute.getAttr(type, Attachments.TYPE_RECORD) instanceof TypeRecord known) {
      return known;
    }
    boolean isMutable = (type.getFlags().getValue().longValue() & Py.TPFLAGS_HEAPTYPE) != 0;
    TypeRecord record =
        new TypeRecord(
            isMutable ? 0 : TypeIds.next(),
            "",
            widestData(type.getMro().getArray(), 1),
            false,
            false);
    JyAttribute.setAttr(type, Attachments.TYPE_RECORD, record);
    return record;
  }

  /** The first data with the largest struct, among the types from a position on. */
  static @Nullable TypeData widestData(PyObject[] types, int from) {
    TypeData widest = null;
    for (int i = from; i < types.length; i++) {
      TypeData data = types[i] instanceof PyType type ? of(type).data() : null;
      if (data != null && (widest == null || data.structSize() > widest.structSize())) {
        widest = data;
      }
    }
    return widest;
  }

  /** Refuses a type whose bases each have a struct. Jython misses that if they have a dict. */
  static void requireOneLayout(PyType type) {
    PyType owner = null;
    for (PyObject ancestor : type.getMro().getArray()) {
      if (ancestor instanceof PyType base && of(base).addsStruct()) {
        if (owner != null && !owner.isSubType(base)) {
          throw Py.TypeError("multiple bases have instance lay-out conflict");
        }
        owner = owner == null ? base : owner;
      }
    }
  }

  static int idOf(Object type) {
    if (type == PyUnicode.TYPE) {
      return Kind.STR.code();
    } else if (type == PyInteger.TYPE || type == PyLong.TYPE) {
      return Kind.INT.code();
    } else if (type == PyFloat.TYPE) {
      return Kind.FLOAT.code();
    } else if (type == PyString.TYPE) {
      return Kind.BYTES.code();
    } else if (type == PyDictionary.TYPE) {
      return Kind.DICT.code();
    } else if (type == PyList.TYPE) {
      return Kind.LIST.code();
    } else if (type == PyTuple.TYPE) {
      return Kind.TUPLE.code();
    } else if (type == PyType.TYPE) {
      return Kind.TYPE.code();
    } else if (type == PyBoolean.TYPE) {
      return Kind.BOOL.code();
    }
    return type == PyNone.TYPE ? Kind.NONE.code() : of((PyType) type).id();
  }

  static String nameOf(PyType type) {
    TypeRecord record = of(type);
    if (record.isExtension()) {
      return record.name();
    }
    return Values.isIntType(type) ? "int" : Strings.lenientText(new PyString(type.getName()));
  }
}
