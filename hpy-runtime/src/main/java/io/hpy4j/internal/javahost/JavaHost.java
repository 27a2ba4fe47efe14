package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.javahost.Errors.typeError;
import static io.hpy4j.internal.javahost.Singleton.NOT_IMPLEMENTED;
import static java.util.Objects.requireNonNull;

import io.hpy4j.HPyException;
import io.hpy4j.HPyObject;
import io.hpy4j.HPyType;
import io.hpy4j.Slice;
import io.hpy4j.internal.host.DirectAccess;
import io.hpy4j.internal.host.HostServices;
import io.hpy4j.internal.host.InstanceData;
import io.hpy4j.internal.host.MethodDefinition;
import io.hpy4j.internal.host.TypeData;
import io.hpy4j.internal.host.TypeDefinition;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.jni.Kind;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The host that needs no interpreter: Python's semantics on plain Java values. */
public final class JavaHost extends ObjectProtocols {
  /**
   * Belongs to no runtime. The codecs raise their errors through it, and Jython borrows methods.
   */
  public static final JavaHost DETACHED = new JavaHost();

  private final @Nullable HostServices services;
  private final @Nullable Modules modules;

  public JavaHost(HostServices services) {
    this.services = services;
    this.modules = new Modules(services);
  }

  private JavaHost() {
    this.services = null;
    this.modules = null;
  }

  /** Makes a module that extensions can import, in place of any other of that name. */
  public void register(String name, Map<String, ?> attributes) {
    requireNonNull(modules).register(name, attributes);
  }

  /** The object behind a typed view, and anything else as it is. */
  public static @Nullable Object unwrap(@Nullable Object value) {
    return Views.unwrap(value);
  }

  /** Backs {@link HPyObject#namespace}. */
  public static HPyObject namespace(Map<String, ?> attributes) {
    Instance namespace = new Instance(Types.NAMESPACE);
    attributes.forEach((name, value) -> namespace.attributes().put(name, Views.unwrap(value)));
    return namespace;
  }

  /** Backs {@link HPyException#of}. */
  public static HPyType exceptionType(String name) {
    TypeObject type = ExceptionTypes.find(name);
    if (type == null) {
      throw new IllegalArgumentException("Python has no built-in exception named " + name);
    }
    return type;
  }

  /** What this host throws has no stack trace. This gives the same error with the caller's. */
  public static HPyException withStackTrace(HPyException error) {
    return Errors.forJava(error);
  }

  @Override
  public @Nullable Object constant(Constant constant) {
    return switch (constant) {
      case None -> null;
      case True -> true;
      case False -> false;
      case NotImplemented -> NOT_IMPLEMENTED;
      case Ellipsis -> Singleton.ELLIPSIS;
      case BaseObjectType -> Types.OBJECT;
      case TypeType -> Types.TYPE;
      case BoolType -> Types.BOOL;
      case LongType -> Types.INT;
      case FloatType -> Types.FLOAT;
      case UnicodeType -> Types.STR;
      case TupleType -> Types.TUPLE;
      case ListType -> Types.LIST;
      case DictType -> Types.DICT;
      case ComplexType -> Types.COMPLEX;
      case BytesType -> Types.BYTES;
      case MemoryViewType -> Types.MEMORY_VIEW;
      case CapsuleType -> Types.CAPSULE;
      case SliceType -> Types.SLICE;
      case Builtins -> requireNonNull(modules).builtins.attributes();
      default -> ExceptionTypes.of(constant);
    };
  }

  @Override
  public DirectAccess directAccess() {
    return new JavaAccess();
  }

  @Override
  public Kind kindOf(@Nullable Object object) {
    return Values.kindOf(object);
  }

  @Override
  public Object typeOf(@Nullable Object object) {
    return Values.typeOf(object);
  }

  @Override
  public boolean isSame(@Nullable Object left, @Nullable Object right) {
    return Values.isSame(left, right);
  }

  @Override
  public boolean isSubtype(Object type, Object base) {
    return ((TypeObject) type).isSubtypeOf((TypeObject) base);
  }

  @Override
  public String typeName(Object type) {
    return ((TypeObject) type).fullName;
  }

  @Override
  public int typeId(Object type) {
    return ((TypeObject) type).id;
  }

  /** Constants for the commonest classes let the compiler fold the caller's tests. */
  @Override
  public int typeIdOf(@Nullable Object object) {
    if (object instanceof String) {
      return Kind.Codes.STR;
    } else if (object instanceof Long) {
      return Kind.Codes.INT;
    }
    return object instanceof Double ? Kind.Codes.FLOAT : Values.typeOf(object).id;
  }

  @Override
  public Object newBool(boolean value) {
    return value;
  }

  @Override
  public Object newInt(long value) {
    return value;
  }

  @Override
  public Object newInt(BigInteger value) {
    return Ints.normalize(value);
  }

  @Override
  public Object newFloat(double value) {
    return value;
  }

  @Override
  public int formOf(Object number) {
    return NumberForms.of(number);
  }

  @Override
  public Object intInForm(long value, int form) {
    return NumberForms.integer(value, form);
  }

  @Override
  public Object floatInForm(double value, int form) {
    return NumberForms.real(value, form);
  }

  @Override
  public Object newStr(String value) {
    return value;
  }

  @Override
  public Object newBytes(byte[] value) {
    return new BytesValue(value);
  }

  @Override
  public Object newList(@Nullable Object[] items) {
    if (items.length == 0) {
      return new ArrayList<>();
    }
    List<@Nullable Object> list = new ArrayList<>(items.length);
    Collections.addAll(list, items);
    return list;
  }

  @Override
  public Object newTuple(@Nullable Object[] items) {
    return items.length == 0 ? TupleValue.EMPTY : new TupleValue(items);
  }

  @Override
  public Object newDict() {
    return new Dict();
  }

  @Override
  public Object newSlice(@Nullable Object start, @Nullable Object stop, @Nullable Object step) {
    return new Slice(start, stop, step);
  }

  @Override
  public Slice sliceParts(@Nullable Object slice) {
    return (Slice) requireNonNull(slice);
  }

  @Override
  public Number intValue(Object integer) {
    return Values.integer(integer);
  }

  @Override
  public double floatValue(@Nullable Object object) {
    return Conversions.toDouble(object);
  }

  @Override
  public String strValue(Object str) {
    return Values.string(str);
  }

  @Override
  public byte[] bytesValue(Object bytes) {
    return Values.bytes(bytes);
  }

  @Override
  public boolean isMutable(Object bytes) {
    return bytes instanceof byte[];
  }

  @Override
  public byte @Nullable [] bytesLike(@Nullable Object object) {
    return object instanceof MemoryView view && !view.isContiguous()
        ? null
        : Buffers.bytesLike(object);
  }

  @Override
  public RuntimeException toThrowable(Object exception) {
    return new Raised((ExceptionObject) exception);
  }

  @Override
  public Object toException(Throwable thrown) {
    return Errors.toException(thrown);
  }

  @Override
  public void setCause(Object exception, Object cause) {
    ((ExceptionObject) exception).setCause(cause);
  }

  @Override
  public Object newModule(String name) {
    return ModuleObject.named(name);
  }

  @Override
  public boolean isModule(@Nullable Object object) {
    return object instanceof ModuleObject;
  }

  @Override
  public Object newNamespace(Map<String, @Nullable Object> attributes) {
    return namespace(attributes);
  }

  @Override
  public Object newFunction(MethodDefinition definition, @Nullable Object self, String moduleName) {
    return new BuiltinFunction(Types.FUNCTION, definition, self, moduleName);
  }

  @Override
  public Object newType(TypeDefinition definition) {
    return TypeFactory.fromDefinition(definition);
  }

  @Override
  public @Nullable TypeData typeData(Object type) {
    return ((TypeObject) type).typeData;
  }

  @Override
  public Object allocate(Object type) {
    return Allocation.empty((TypeObject) type);
  }

  @Override
  public @Nullable InstanceData instanceData(@Nullable Object object) {
    return object instanceof Instance instance ? instance.data : null;
  }

  @Override
  public @Nullable Object importModule(String name) {
    return requireNonNull(modules).load(name);
  }

  @Override
  public void close() {
    requireNonNull(modules).clear();
  }

  @Override
  public void warn(Object category, String message, long stackLevel) {
    if (!(Calls.with(category, message) instanceof ExceptionObject warning)) {
      throw typeError(
          "category must be a Warning subclass, not '" + Values.typeNameOf(category) + "'");
    }
    requireNonNull(services).onWarning(Errors.forJava(warning));
  }

  @Override
  public void writeUnraisable(Object exception, @Nullable Object origin) {
    String described;
    try {
      described = origin == ABSENT ? null : Conversions.repr(origin);
    } catch (RuntimeException failure) {
      described = "<object repr() failed>";
    }
    requireNonNull(services).onUnraisable(Errors.forJava((ExceptionObject) exception), described);
  }

  @Override
  public Object newCapsule(InstanceData data) {
    Instance capsule = new Instance(Types.CAPSULE);
    capsule.data = data;
    return capsule;
  }

  @Override
  public Object compile(String source, String fileName, String mode) {
    throw needsInterpreter("compile Python source");
  }

  @Override
  public @Nullable Object evaluate(
      @Nullable Object code, @Nullable Object globals, @Nullable Object locals) {
    throw needsInterpreter("evaluate Python code");
  }

  private static RuntimeException needsInterpreter(String task) {
    return Errors.raise(
        Constant.NotImplementedError,
        "the Java host cannot " + task + "; the GraalPy and Jython hosts can");
  }
}
