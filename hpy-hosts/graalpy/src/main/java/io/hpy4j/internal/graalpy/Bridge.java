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
 * Carries objects and errors between Java and Python; {@code graalpy_wire.py} is the other end.
 *
 * <p>In Java, None is null, a bool is a Boolean, an exact float a Double, and an exact int of 64
 * bits a Long. Every other object is a {@link PythonObject}, strs too, since they have an identity.
 */
final class Bridge {
  private static final int EXACT = 16;
  private static final int RAISED = -1;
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

  private final Map<Operation, Value> operations = new EnumMap<>(Operation.class);
  private final Map<Operation, Value> functions = new EnumMap<>(Operation.class);
  private final Map<Constant, @Nullable Object> constants = new EnumMap<>(Constant.class);
  final RecentInstances recentInstances = new RecentInstances();

  private final Value export;
  private final Value throwing;
  private final Value none;
  private final Value absent;

  Bridge(Context context) {
    Value names = PythonSources.run(context, "graalpy_wire.py");
    names
        .getHashValue("link")
        .execute(
            names,
            PythonSources.run(context, "graalpy_operations.py"),
            PythonSources.run(context, "graalpy_classes.py"),
            PythonSources.run(context, "graalpy_native.py"));
    names
        .getHashValue("learn_codes")
        .execute(
            Kind.Codes.OTHER,
            EXACT,
            RAISED,
            Kind.Codes.INT,
            Kind.Codes.FLOAT,
            Kind.Codes.STR,
            Kind.Codes.BYTES,
            Kind.Codes.LIST,
            Kind.Codes.TUPLE,
            Kind.Codes.DICT,
            Kind.Codes.TYPE);
    Value wrap = names.getHashValue("operation");
    for (Operation operation : Operation.values()) {
      Value function = names.getHashValue(operation.pythonName());
      functions.put(operation, function);
      operations.put(operation, wrap.execute(function));
    }
    export = names.getHashValue("export_or_fail");
    throwing = names.getHashValue("throw");
    absent = names.getHashValue("ABSENT");
    none = names.getHashValue("named_constant").execute("None");
    Value remember = names.getHashValue("remember_constant");
    remember.execute(none, new Plain(null));
    remember.execute(true, new Plain(true));
    remember.execute(false, new Plain(false));
    remember.execute(absent, new Plain(Host.ABSENT));
    for (Constant constant : Constant.values()) {
      Object object = invoke(Operation.NAMED_CONSTANT, constant.name());
      constants.put(constant, object);
      if (object instanceof PythonObject record) {
        record.isConstant = true;
        remember.execute(record.value, record);
      }
    }
  }

  @Nullable Object constant(Constant constant) {
    return constants.get(constant);
  }

  /** Each argument is an object of the host, a String, or a function for Python to call. */
  @Nullable Object invoke(Operation operation, @Nullable Object... arguments) {
    return fromPython(
        Objects.requireNonNull(operations.get(operation)).execute(allToPython(arguments)));
  }

  /** For an operation that cannot raise. Gives the result as it is. */
  Value invokeRaw(Operation operation, @Nullable Object... arguments) {
    return Objects.requireNonNull(functions.get(operation)).execute(allToPython(arguments));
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

  /** Reads what {@code export} gave, or throws the exception that an operation caught. */
  @Nullable Object fromPython(Value wire) {
    return fromPython(wire, null);
  }

  private @Nullable Object fromPython(Value wire, @Nullable Value known) {
    if (wire.isProxyObject()) {
      Proxy record = wire.asProxyObject();
      return record instanceof Plain plain ? plain.value() : record;
    }
    int code = wire.getArrayElement(0).asInt();
    Value value = known != null ? known : wire.getArrayElement(1);
    if (code == RAISED) {
      throw new Raised(this, Objects.requireNonNull(fromPython(wire.getArrayElement(1))));
    } else if (code == (Kind.Codes.FLOAT | EXACT)) {
      return value.asDouble();
    } else if (code == (Kind.Codes.INT | EXACT) && value.fitsInLong()) {
      return value.asLong();
    }
    return new PythonObject(kind(code & ~EXACT), (code & EXACT) != 0, value);
  }

  /** Reads a Python object that has not been through {@code export}, or a record. */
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
    PythonObject known = recentInstances.find(value);
    if (known != null) {
      return known;
    }
    Object exported = fromPython(export.execute(value), value);
    if (exported instanceof PythonObject record && record.data != null) {
      recentInstances.add(record);
    }
    return exported;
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

  /** Makes what {@code graalpy_classes.py} calls a function. */
  ProxyExecutable function(HostFunction function) {
    return callback(
        values -> {
          Object self = fromRaw(values[0]);
          @Nullable Object[] positional = itemsOf(values[1]);
          return values.length > 2
              ? callWithKeywords(function, self, positional, values[2])
              : function.call(self, positional, Host.NO_KEYWORDS);
        });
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
