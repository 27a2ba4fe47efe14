package io.hpy4j.internal.graalpy;

import io.hpy4j.debug.HPyDebugException;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.host.HostFunction;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.jni.Kind;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.proxy.Proxy;
import org.graalvm.polyglot.proxy.ProxyExecutable;
import org.jspecify.annotations.Nullable;

/**
 * Carries objects and errors between Java and Python; {@code _hpy4j_wire.py} is the other end.
 *
 * <p>In Java, None is null, a bool is a Boolean, an exact float a Double, and an exact int of 64
 * bits a Long. Every other object is a {@link PythonObject}, strs too, since they have an identity.
 */
final class Bridge {
  // A code is a kind's, with flags; or one of the last two.
  private static final int EXACT = 16;
  private static final int IS_MODULE = 32;

  /** Every instance of the object's class has the same code. */
  private static final int BY_CLASS = 64;

  private static final int RAISED = 128 | BY_CLASS;
  private static final int NOTHING = 256 | BY_CLASS;

  private static final Kind[] KINDS = new Kind[EXACT];

  /** Stands for an exception when the context has closed and can make none. */
  private static final PythonObject LOST_EXCEPTION = new PythonObject(Kind.OTHER, false, null);

  static {
    for (Kind kind : Kind.values()) {
      KINDS[kind.code()] = kind;
    }
  }

  /** Python's way to hand back a value that is no PythonObject. */
  private record Plain(@Nullable Object value) implements Proxy {}

  // Each is fetched at its first use, by ordinal. Threads race on them harmlessly.
  private final @Nullable Value[] operations = new Value[Operation.values().length];
  private final @Nullable Value[] functions = new Value[Operation.values().length];

  private final Map<Constant, @Nullable Object> constants = new EnumMap<>(Constant.class);
  final RecentObjects recent = new RecentObjects();
  final TextLives textLives = new TextLives(this);
  private final BridgeModules modules;
  private @Nullable PythonObject moduleType;

  private final Value export;
  private final Value throwing;
  private final Value none;
  private final Value absent;

  Bridge(Context context) {
    modules = new BridgeModules(context);
    modules
        .find("learn_codes")
        .execute(
            Kind.Codes.OTHER,
            EXACT,
            IS_MODULE,
            BY_CLASS,
            RAISED,
            NOTHING,
            Kind.Codes.INT,
            Kind.Codes.FLOAT,
            Kind.Codes.STR,
            Kind.Codes.BYTES,
            Kind.Codes.LIST,
            Kind.Codes.TUPLE,
            Kind.Codes.DICT,
            Kind.Codes.TYPE);
    export = modules.find("export_or_fail");
    throwing = modules.find("throw");
    absent = modules.find("ABSENT");
    none = function(Operation.NAMED_CONSTANT).execute("None");
    Value remember = function(Operation.REMEMBER_CONSTANT);
    remember.execute(true, new Plain(true));
    remember.execute(false, new Plain(false));
    for (Constant constant : Constant.values()) {
      Object object = invoke(Operation.NAMED_CONSTANT, constant.name());
      constants.put(constant, object);
      if (object instanceof PythonObject record) {
        record.isConstant = true;
        remember.execute(record.value, record);
      }
    }
    moduleType = object(Operation.NAMED_CONSTANT, "ModuleType");
    moduleType.isConstant = true;
    remember.execute(moduleType.value, moduleType);
  }

  @SuppressWarnings("EnumOrdinal")
  private Value function(Operation operation) {
    Value function = functions[operation.ordinal()];
    if (function == null) {
      function = modules.find(operation.pythonName());
      functions[operation.ordinal()] = function;
    }
    return function;
  }

  /** The function, made to return what it raises. */
  @SuppressWarnings("EnumOrdinal")
  private Value guarded(Operation operation) {
    Value guarded = operations[operation.ordinal()];
    if (guarded == null) {
      guarded = modules.find("guarded").execute(function(operation));
      operations[operation.ordinal()] = guarded;
    }
    return guarded;
  }

  /** Whether it is known to be an exact module. */
  @SuppressWarnings("ReferenceEquality") // That type has one record.
  boolean isExactModule(@Nullable Object object) {
    return object instanceof PythonObject record
        && record.type == moduleType
        && record.knownType() != null;
  }

  @Nullable Object constant(Constant constant) {
    return constants.get(constant);
  }

  /** Each argument is an object of the host, a String, or a function for Python to call. */
  @Nullable Object invoke(Operation operation, @Nullable Object... arguments) {
    return fromRaw(guarded(operation).execute(allToPython(arguments)));
  }

  /** For an operation that cannot raise. Gives the result as it is. */
  Value invokeRaw(Operation operation, @Nullable Object... arguments) {
    return function(operation).execute(allToPython(arguments));
  }

  private Object[] allToPython(@Nullable Object[] arguments) {
    Object[] converted = new Object[arguments.length];
    for (int i = 0; i < converted.length; i++) {
      converted[i] = toPython(arguments[i]);
    }
    return converted;
  }

  PythonObject object(Operation operation, @Nullable Object... arguments) {
    return (PythonObject) Objects.requireNonNull(invoke(operation, arguments));
  }

  boolean truth(Operation operation, @Nullable Object... arguments) {
    return (Boolean) Objects.requireNonNull(invoke(operation, arguments));
  }

  long integer(Operation operation, @Nullable Object... arguments) {
    return (Long) Objects.requireNonNull(invoke(operation, arguments));
  }

  String text(Operation operation, @Nullable Object... arguments) {
    return valueOf(invoke(operation, arguments)).asString();
  }

  /** The polyglot value of a PythonObject. */
  Value valueOf(@Nullable Object object) {
    if (object instanceof Draft draft) {
      return Batch.valueOf(this, draft);
    }
    Value value = ((PythonObject) Objects.requireNonNull(object)).value;
    if (value == null) {
      throw new IllegalStateException("the Python context is closed");
    }
    return value;
  }

  /** Passes the record itself to Python, and not the object that it stands for. */
  record Opaque(PythonObject record) {}

  Object toPython(@Nullable Object object) {
    String text = object instanceof Draft draft ? draft.copyText() : null;
    if (text != null) {
      return text;
    } else if (object instanceof PythonObject) {
      return valueOf(object);
    } else if (object instanceof Long integer && integer == integer.intValue()) {
      // GraalPy is faster on ints, and stores them more compactly.
      return integer.intValue();
    } else if (object instanceof Opaque opaque) {
      return opaque.record();
    } else if (object == Host.ABSENT) {
      return absent;
    }
    return object == null ? none : object;
  }

  /** Reads what {@code export} gave: a record, or a code and an object. */
  @Nullable Object fromPython(Value wire) {
    if (wire.isProxyObject()) {
      Proxy record = wire.asProxyObject();
      return record instanceof Plain plain ? plain.value() : record;
    }
    return decode(wire.getArrayElement(0).asInt(), wire.getArrayElement(1));
  }

  private @Nullable Object decode(int code, Value value) {
    if (code == RAISED) {
      throw new Raised(this, Objects.requireNonNull(fromRaw(value.getArrayElement(0))));
    } else if (code == NOTHING) {
      return Host.ABSENT;
    }
    Kind kind = kind(code & (EXACT - 1));
    boolean isExact = (code & EXACT) != 0;
    if (isExact && kind == Kind.FLOAT) {
      return value.asDouble();
    } else if (isExact && kind == Kind.INT && value.fitsInLong()) {
      return value.asLong();
    }
    PythonObject record = new PythonObject(kind, isExact, value);
    record.type = (code & IS_MODULE) != 0 ? moduleType : null;
    return record;
  }

  /** Reads any Python object or a record, or throws the exception that an operation caught. */
  @Nullable Object fromRaw(Value value) {
    // Every Python object has members, apart from those that GraalPy keeps as Java's primitives.
    if (!value.hasMembers() && !value.isHostObject()) {
      if (value.isNumber()) {
        Number number = (Number) value.as(Object.class);
        return number instanceof Double ? number : Long.valueOf(number.longValue());
      } else if (value.isString()) {
        return new PythonObject(Kind.STR, true, value);
      } else if (value.isBoolean()) {
        return value.asBoolean();
      } else if (value.isProxyObject() && value.asProxyObject() instanceof PythonObject record) {
        return record;
      }
    }
    if (value.isNull()) {
      return null;
    }
    Value type = value.isHostObject() ? null : value.getMetaObject();
    int code = type == null ? RecentObjects.UNKNOWN : recent.codeOfInstances(type);
    if (code != RecentObjects.UNKNOWN) {
      return decode(code, value);
    }
    PythonObject known = recent.recordOf(value);
    return known != null ? known : askPython(value, type);
  }

  /** As {@link #fromRaw}, for what is most likely an instance of an extension's type. */
  private @Nullable Object fromReceiver(Value value) {
    PythonObject known = value.hasMembers() ? recent.recordOf(value) : null;
    return known != null ? known : fromRaw(value);
  }

  private @Nullable Object askPython(Value value, @Nullable Value type) {
    Value wire = export.execute(value);
    if (wire.isProxyObject()) {
      if (wire.asProxyObject() instanceof PythonObject record) {
        recent.addRecord(record);
      }
      return fromPython(wire);
    }
    int code = wire.getArrayElement(0).asInt();
    // The export itself may have failed, and then the code is not the object's.
    Value described = code == RAISED ? wire.getArrayElement(1) : value;
    if (type != null && (code & BY_CLASS) != 0 && (code != RAISED || described.equals(value))) {
      recent.addClass(type, code);
    }
    return decode(code, described);
  }

  /** What to throw for an error that came through the polyglot API. */
  RuntimeException raised(PolyglotException thrown) {
    Value exception = thrown.isGuestException() ? thrown.getGuestObject() : null;
    return exception != null
            && exception.isException()
            && fromRaw(exception) instanceof PythonObject record
        ? new Raised(this, record)
        : thrown;
  }

  /** The items of an exact tuple. */
  @Nullable Object[] itemsOf(Value tuple) {
    @Nullable Object[] items = new Object[(int) tuple.getArraySize()];
    Arrays.setAll(items, i -> fromRaw(tuple.getArrayElement(i)));
    return items;
  }

  static Kind kind(int code) {
    return KINDS[code];
  }

  /** Makes a function for Python to call, which raises what the body throws as Python's error. */
  ProxyExecutable callback(Function<Value[], @Nullable Object> body) {
    return arguments -> {
      try {
        return toPython(body.apply(arguments));
      } catch (RuntimeException | StackOverflowError | OutOfMemoryError thrown) {
        return throwing.execute(toPython(toException(thrown)));
      }
    };
  }

  /** Makes a function for Python to call with a receiver and then the positional arguments. */
  ProxyExecutable method(HostFunction function) {
    return callback(
        values -> {
          @Nullable Object[] arguments = new Object[values.length - 1];
          Arrays.setAll(arguments, i -> fromRaw(values[i + 1]));
          return function.call(fromReceiver(values[0]), arguments, Host.NO_KEYWORDS);
        });
  }

  /** Makes a function for Python to call with a receiver, a tuple and a dict of keywords. */
  ProxyExecutable methodWithKeywords(HostFunction function) {
    return callback(
        values ->
            callWithKeywords(function, fromReceiver(values[0]), itemsOf(values[1]), values[2]));
  }

  private @Nullable Object callWithKeywords(
      HostFunction function, @Nullable Object self, @Nullable Object[] positional, Value dict) {
    String[] keywords = new String[(int) dict.getHashSize()];
    @Nullable Object[] arguments = Arrays.copyOf(positional, positional.length + keywords.length);
    Value entries = dict.getHashEntriesIterator();
    for (int i = 0; i < keywords.length; i++) {
      Value entry = entries.getIteratorNextElement();
      keywords[i] = entry.getArrayElement(0).asString();
      arguments[positional.length + i] = fromRaw(entry.getArrayElement(1));
    }
    return function.call(self, arguments, keywords);
  }

  /** Makes a function for Python to call with just the positional arguments. */
  ProxyExecutable boundFunction(HostFunction function, @Nullable Object self) {
    return callback(
        values -> {
          @Nullable Object[] arguments = new Object[values.length];
          Arrays.setAll(arguments, i -> fromRaw(values[i]));
          return function.call(self, arguments, Host.NO_KEYWORDS);
        });
  }

  /** See {@link Host#toException}. It does not throw if the context has closed. */
  Object toException(Throwable thrown) {
    if (thrown instanceof Raised raised) {
      return raised.exception;
    }
    try {
      return describe(thrown);
    } catch (Raised failure) {
      return failure.exception;
    } catch (IllegalStateException | PolyglotException closed) {
      return LOST_EXCEPTION;
    }
  }

  private Object describe(Throwable thrown) {
    if (thrown instanceof StackOverflowError
        || (thrown instanceof PolyglotException guest && isStackOverflow(guest))) {
      return object(
          Operation.CALL, constant(Constant.RecursionError), "maximum recursion depth exceeded");
    } else if (thrown instanceof OutOfMemoryError
        || (thrown instanceof PolyglotException guest && guest.isResourceExhausted())) {
      return object(Operation.CALL, constant(Constant.MemoryError));
    } else if (thrown instanceof PolyglotException guest && guest.isInterrupted()) {
      return object(Operation.CALL, constant(Constant.KeyboardInterrupt));
    }
    Constant type =
        thrown instanceof HPyDebugException ? Constant.SystemError : Constant.RuntimeError;
    boolean speaksForItself =
        thrown instanceof HPyDebugException || thrown instanceof IllegalStateException;
    return object(
        Operation.CALL, constant(type), speaksForItself ? thrown.getMessage() : thrown.toString());
  }

  private static boolean isStackOverflow(PolyglotException thrown) {
    String message = String.valueOf(thrown.getMessage());
    return message.contains("RecursionError")
        || message.contains("Stack overflow")
        || message.contains("StackOverflow");
  }
}
