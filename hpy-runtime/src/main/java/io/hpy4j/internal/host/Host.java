package io.hpy4j.internal.host;

import io.hpy4j.Slice;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.jni.Handles;
import io.hpy4j.internal.jni.Kind;
import java.math.BigInteger;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An object model: the kernel of operations that the API functions are written against.
 *
 * <p>Every {@code Object} here is the host's own, and on some hosts None is {@code null}. Each
 * operation behaves as its namesake does in CPython, and reports an error by throwing. Methods that
 * name the kind of their argument are only called with that kind, and ignore a subtype's overrides.
 */
public interface Host {
  /** No object at all: {@code HPy_NULL}. */
  Object ABSENT = new Object();

  Object[] NO_ARGUMENTS = {};
  String[] NO_KEYWORDS = {};

  @Nullable Object constant(Constant constant);

  // Classifying. None of these runs user code.

  Kind kindOf(@Nullable Object object);

  /**
   * Whether bytes also serve as a str, as Python 2's {@code str} does. Their text is their contents
   * read as UTF-8, so that the one C string of a handle is right for both uses.
   */
  default boolean bytesAreText() {
    return false;
  }

  Object typeOf(@Nullable Object object);

  /** Python's {@code is}. Ints, and floats other than NaN, are the same when their values are. */
  boolean isSame(@Nullable Object left, @Nullable Object right);

  boolean isSubtype(Object type, Object base);

  /** The name that CPython's messages use: dotted for an extension's type. */
  String typeName(Object type);

  /**
   * {@link Kind#code} for the type that a kind is named after. For another type, a number from
   * {@link Kind#FIRST_FREE_TYPE_ID} that no other type in the process ever has; or 0 if its bases,
   * or the type of an instance, could change.
   */
  int typeId(Object type);

  /** The id of an object's type, which a host may know without fetching the type. */
  default int typeIdOf(@Nullable Object object) {
    return typeId(typeOf(object));
  }

  boolean isCallable(@Nullable Object object);

  boolean isIterator(@Nullable Object object);

  /** As {@code PyNumber_Check}. */
  boolean isNumber(@Nullable Object object);

  // Making values. None of these runs user code. The host may keep an array that it is given.

  Object newBool(boolean value);

  Object newInt(long value);

  Object newInt(BigInteger value);

  Object newFloat(double value);

  /** Which of the host's classes an exact int or float has. {@link Handles} describes forms. */
  default int formOf(Object number) {
    return Handles.USUAL_FORM;
  }

  /** Makes a number anew from what its handle holds. */
  default Object intInForm(long value, int form) {
    return newInt(value);
  }

  default Object floatInForm(double value, int form) {
    return newFloat(value);
  }

  Object newStr(String value);

  Object newBytes(byte[] value);

  Object newList(@Nullable Object[] items);

  Object newTuple(@Nullable Object[] items);

  Object newDict();

  Object newSlice(@Nullable Object start, @Nullable Object stop, @Nullable Object step);

  /** The host's objects in a slice. */
  default Slice sliceParts(@Nullable Object slice) {
    return new Slice(
        getAttribute(slice, "start"), getAttribute(slice, "stop"), getAttribute(slice, "step"));
  }

  /** For {@link #lifeOf}: a field or a global is about to hold the object. */
  default void noteStore(@Nullable Object object) {}

  /** Null if the host has none, which costs only speed. */
  default @Nullable DirectAccess directAccess() {
    return null;
  }

  // Reading values. The caller does not change an array that it gets.

  /** The value of an int or a bool: a {@code Long} if it fits one, or else a {@code BigInteger}. */
  Number intValue(Object integer);

  /** As {@code PyFloat_AsDouble}, for any object. */
  double floatValue(@Nullable Object object);

  String strValue(Object str);

  /** The text of an exact str if it costs nothing to get, whatever its length; or else null. */
  default @Nullable String knownText(Object str) {
    return strValue(str);
  }

  byte[] bytesValue(Object bytes);

  /** The length of bytes, without reading them. */
  default long bytesLength(Object bytes) {
    return bytesValue(bytes).length;
  }

  /** Whether the contents of bytes can change, as those of an array that a user has passed can. */
  default boolean isMutable(Object bytes) {
    return false;
  }

  /**
   * A Java object that is reachable for as long as an extension can know that a str or bytes is
   * alive, and that is the same each time while it is. A C string lives as long as this does.
   *
   * @param period changes whenever no call is in progress
   */
  default Object lifeOf(Object text, long period) {
    return text;
  }

  /** For {@link #lifeOf}: something is about to go into a container that outlasts the call. */
  default void noteInsertion(@Nullable Object container, @Nullable Object part) {}

  /**
   * The contents of bytes or of any other bytes-like object, or null if it is not one. A view with
   * gaps is not one, as for {@code PyBUF_SIMPLE}.
   */
  byte @Nullable [] bytesLike(@Nullable Object object);

  /** The items of a tuple or a list. */
  @Nullable Object[] items(Object sequence);

  void listAppend(Object list, @Nullable Object item);

  void listInsert(Object list, long index, @Nullable Object item);

  /** Stores a value. With only strs and numbers as keys, it runs no user code. */
  void dictPut(Object dict, @Nullable Object key, @Nullable Object value);

  /** A new list. */
  Object dictKeys(Object dict);

  Object dictCopy(Object dict);

  // Protocols.

  /** The arguments are as {@link HostFunction#call} takes them. */
  @Nullable Object call(@Nullable Object callable, @Nullable Object[] arguments, String[] keywords);

  @Nullable Object getAttribute(@Nullable Object object, String name);

  /** Gives {@link #ABSENT} in place of an AttributeError. */
  @Nullable Object findAttribute(@Nullable Object object, String name);

  void setAttribute(@Nullable Object object, String name, @Nullable Object value);

  void deleteAttribute(@Nullable Object object, String name);

  @Nullable Object getItem(@Nullable Object object, @Nullable Object key);

  void setItem(@Nullable Object object, @Nullable Object key, @Nullable Object value);

  void deleteItem(@Nullable Object object, @Nullable Object key);

  /** Whether the type has {@code mp_subscript}, which slicing needs. */
  boolean isSliceable(@Nullable Object object);

  long length(@Nullable Object object);

  boolean contains(@Nullable Object container, @Nullable Object item);

  Object iterate(@Nullable Object iterable);

  /** Gives {@link #ABSENT} at the end. */
  @Nullable Object next(@Nullable Object iterator);

  @Nullable Object unary(UnaryOperation operation, @Nullable Object operand);

  @Nullable Object binary(BinaryOperator operator, @Nullable Object left, @Nullable Object right);

  @Nullable Object inPlace(BinaryOperator operator, @Nullable Object left, @Nullable Object right);

  @Nullable Object power(
      @Nullable Object base, @Nullable Object exponent, @Nullable Object modulus, boolean inPlace);

  @Nullable Object compare(Comparison comparison, @Nullable Object left, @Nullable Object right);

  boolean isTrue(@Nullable Object object);

  long hash(@Nullable Object object);

  // Errors.

  /** What to throw to raise an instance of BaseException. */
  RuntimeException toThrowable(Object exception);

  /**
   * The instance of BaseException for anything thrown. A stack overflow is a RecursionError, a lack
   * of memory a MemoryError, and any other Java exception is kept as the cause of a RuntimeError.
   */
  Object toException(Throwable thrown);

  /** Makes {@code cause} the {@code __cause__} of an exception. */
  void setCause(Object exception, Object cause);

  void warn(Object category, String message, long stackLevel);

  /** The origin is {@link #ABSENT} if there is none. */
  void writeUnraisable(Object exception, @Nullable Object origin);

  // The objects of extensions.

  Object newModule(String name);

  boolean isModule(@Nullable Object object);

  /** An object with these attributes, as {@code types.SimpleNamespace}. */
  Object newNamespace(Map<String, @Nullable Object> attributes);

  /** A function of a module, with {@code self} bound. */
  Object newFunction(MethodDefinition definition, @Nullable Object self, String moduleName);

  Object newType(TypeDefinition definition);

  /** The data of the extension's type that gives this type its layout, or null if none does. */
  @Nullable TypeData typeData(Object type);

  /** Makes an empty instance without calling anything, as {@code tp_alloc} does. */
  Object allocate(Object type);

  /** A capsule, whose repr is the data's {@code toString}. */
  Object newCapsule(InstanceData data);

  /** Runs no user code. */
  @Nullable InstanceData instanceData(@Nullable Object object);

  // The interpreter.

  /** Every host has {@code builtins}, {@code collections} and {@code contextvars}. */
  @Nullable Object importModule(String name);

  /** The mode is {@code eval}, {@code exec} or {@code single}. */
  Object compile(String source, String fileName, String mode);

  @Nullable Object evaluate(
      @Nullable Object code, @Nullable Object globals, @Nullable Object locals);

  /** Drops what the host holds for its runtime, which has closed. */
  void close();

  // Conveniences.

  /** What to throw to raise a built-in exception. */
  default RuntimeException error(Constant type, String message) {
    return toThrowable(
        Objects.requireNonNull(call(constant(type), new Object[] {newStr(message)}, NO_KEYWORDS)));
  }

  /** Whether the object serves where one of that kind is asked for. */
  default boolean servesAs(@Nullable Object object, Kind kind) {
    Kind own = kindOf(object);
    return own == kind || (own == Kind.BYTES && kind == Kind.STR && bytesAreText());
  }

  default String typeNameOf(@Nullable Object object) {
    return typeName(typeOf(object));
  }

  default String repr(@Nullable Object object) {
    return strValue(Objects.requireNonNull(unary(UnaryOperation.REPR, object)));
  }

  default boolean isInstance(@Nullable Object object, Constant type) {
    return isSubtype(typeOf(object), Objects.requireNonNull(constant(type)));
  }
}
