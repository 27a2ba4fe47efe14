package io.hpy4j.internal.graalpy;

import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.host.InstanceData;
import io.hpy4j.internal.host.TypeData;
import io.hpy4j.internal.interpreter.InterpreterHost;
import io.hpy4j.internal.jni.Kind;
import io.hpy4j.internal.text.CodePoints;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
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

  /** Its class when this record was made, if that is an extension's, a module's or an error's. */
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

  /** If it is a type with an id: whether it is a subtype of others, by their ids. */
  volatile @Nullable Map<Integer, Boolean> knownBases;

  /** If it is a built-in exception whose constructor only keeps its arguments. */
  boolean isPlainException;

  /** If it is a function of an extension's module: what a call of it runs. */
  @Nullable BiFunction<@Nullable Object[], String[], @Nullable Object> function;

  /** If it is an exact module: its dict, once that has been asked for. */
  @Nullable Value namespace;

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

  /** The text of a str that is real or a draft. */
  String text() {
    if (contents == null) {
      contents = Objects.requireNonNull(value).asString();
    }
    return (String) contents;
  }

  /**
   * The text of an exact str, if Java reads it as Python does; or else null. In Python's own str,
   * what looks like a pair of surrogates may be two characters.
   */
  @Nullable String plainText() {
    if (!isExact || kind != Kind.STR) {
      return null;
    }
    String text = text();
    return this instanceof Draft || CodePoints.length(text) == text.length() ? text : null;
  }

  /** Its {@link #type}, or null if it has none or has been given another class since. */
  @Nullable PythonObject knownType() {
    return type == null
            || type.holdsItsInstances
            || value == null
            || value.getMetaObject().equals(type.value)
        ? type
        : null;
  }
}
