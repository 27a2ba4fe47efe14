package io.hpy4j.internal.graalpy;

import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.host.InstanceData;
import io.hpy4j.internal.host.TypeData;
import io.hpy4j.internal.interpreter.InterpreterHost;
import io.hpy4j.internal.jni.Kind;
import java.lang.ref.WeakReference;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.proxy.Proxy;
import org.jspecify.annotations.Nullable;

/**
 * A Python object, with what Java has learnt of it. Several of these may stand for one object. It
 * is a proxy so that Python can hold it in a context that allows no access to Java objects.
 */
sealed class PythonObject implements Proxy permits Draft {
  final Kind kind;

  /** Whether its type is the built-in one that its kind is named after. */
  final boolean isExact;

  /** Null only while it is a draft. */
  @Nullable Value value;

  /** For an instance of an extension's type, its class when this record was made. */
  @Nullable PythonObject type;

  @Nullable InstanceData data;

  /** The value of a str, an int or bytes, once it has been read. */
  @Nullable Object contents;

  /** If it is a type: see {@link Host#typeId}. */
  int typeId;

  /** If it is a type: whether GraalPy refuses to assign the {@code __class__} of an instance. */
  boolean holdsItsInstances;

  /** If it is the type of an extension. */
  @Nullable TypeData typeData;

  /** If it is such a type, and a plain one: what makes an instance from its record. */
  @Nullable Value instanceMaker;

  /** One of the context's constants. If it is a type, it cannot be changed. */
  boolean isConstant;

  /** An iterator that was made from a built-in value. */
  boolean isPlainIterator;

  /** For a method that was taken from a list or a dict: see {@link InterpreterHost#containerOf}. */
  @Nullable PythonObject container;

  // For TextLives.
  @Nullable PythonObject life;
  @Nullable TextHolder asHolder;
  @Nullable WeakReference<TextHolder> readFrom;

  PythonObject(Kind kind, boolean isExact, @Nullable Value value) {
    this.kind = kind;
    this.isExact = isExact;
    this.value = value;
  }

  /** Its {@link #type}, or null if it has none or has been given another class since. */
  @Nullable PythonObject knownType() {
    return type == null
            || type.holdsItsInstances
            || (value != null && value.getMetaObject().equals(type.value))
        ? type
        : null;
  }
}
