package io.hpy4j.testing.hosts;

import io.hpy4j.Bytes;
import io.hpy4j.HPyException;
import io.hpy4j.HPyFunction;
import io.hpy4j.HPyObject;
import io.hpy4j.Keyword;
import io.hpy4j.Slice;
import io.hpy4j.Tuple;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.jni.Constant;
import java.lang.reflect.Array;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Copies the Java values of one call into an interpreter. A value that comes twice stays one. */
final class HostValues {
  private final Interpreter interpreter;
  private final Host host;
  private final IdentityHashMap<Object, Object> copies = new IdentityHashMap<>();

  /** Lists and dicts are filled from a queue, since some cases nest them very deeply. */
  private final Deque<Runnable> fillings = new ArrayDeque<>();

  HostValues(Interpreter interpreter) {
    this.interpreter = interpreter;
    host = interpreter.host;
  }

  Object convert(Object value) {
    Object converted = start(value instanceof Keyword keyword ? keyword.value() : value);
    while (!fillings.isEmpty()) {
      fillings.remove().run();
    }
    return converted;
  }

  private Object start(Object value) {
    if (value == null) {
      return host.constant(Constant.None);
    } else if (value instanceof View view) {
      return view.target();
    } else if (!copies.containsKey(value)) {
      copies.put(value, copy(value));
    }
    return copies.get(value);
  }

  private Object copy(Object value) {
    if (value instanceof Boolean truth) {
      return host.newBool(truth);
    } else if (value instanceof BigInteger integer) {
      return host.newInt(integer);
    } else if (value instanceof Double || value instanceof Float) {
      return host.newFloat(((Number) value).doubleValue());
    } else if (value instanceof Number integer) {
      return host.newInt(integer.longValue());
    } else if (value instanceof String || value instanceof Character) {
      return host.newStr(value.toString());
    } else if (value instanceof Bytes bytes) {
      return host.newBytes(bytes.toByteArray());
    } else if (value instanceof byte[] bytes) {
      return host.newBytes(bytes.clone());
    } else if (value instanceof Slice slice) {
      return host.newSlice(start(slice.start()), start(slice.stop()), start(slice.step()));
    } else if (value instanceof Tuple tuple) {
      return host.newTuple(tuple.stream().map(this::start).toArray());
    } else if (value instanceof List<?> items) {
      return list(items);
    } else if (value.getClass().isArray()) {
      return list(
          IntStream.range(0, Array.getLength(value)).mapToObj(i -> Array.get(value, i)).toList());
    } else if (value instanceof Map<?, ?> entries) {
      return dict(entries);
    } else if (value instanceof HPyObject object) {
      return namespaceOrException(object);
    }
    return function(asFunction(value));
  }

  private Object list(List<?> items) {
    Object list = host.newList(new Object[0]);
    fillings.add(() -> items.forEach(item -> host.listAppend(list, start(item))));
    return list;
  }

  private Object dict(Map<?, ?> entries) {
    Object dict = host.newDict();
    fillings.add(() -> entries.forEach((key, item) -> host.dictPut(dict, start(key), start(item))));
    return dict;
  }

  /** What {@link HPyObject#namespace} or {@link HPyException#of} made, on the Java host. */
  private Object namespaceOrException(HPyObject object) {
    String type = object.type().name();
    if (type.equals("SimpleNamespace")) {
      Map<String, Object> attributes = new HashMap<>();
      ((Map<?, ?>) object.get("__dict__"))
          .forEach((name, value) -> attributes.put((String) name, convert(value)));
      return host.newNamespace(attributes);
    }
    Object[] arguments = ((Tuple) object.get("args")).stream().map(this::convert).toArray();
    return host.call(host.constant(Constant.valueOf(type)), arguments, Host.NO_KEYWORDS);
  }

  @SuppressWarnings("unchecked") // A lambda checks the types of its own parameters.
  private static HPyFunction asFunction(Object value) {
    if (value instanceof HPyFunction function) {
      return function;
    } else if (value instanceof Supplier<?> supplier) {
      return (arguments, keywords) -> supplier.get();
    } else if (value instanceof Function<?, ?> function) {
      return (arguments, keywords) -> ((Function<Object, ?>) function).apply(arguments.get(0));
    } else if (value instanceof Runnable action) {
      return procedure(arguments -> action.run());
    } else if (value instanceof Consumer<?> action) {
      return procedure(arguments -> ((Consumer<Object>) action).accept(arguments.get(0)));
    } else if (value instanceof BiConsumer<?, ?> action) {
      return procedure(
          arguments ->
              ((BiConsumer<Object, Object>) action).accept(arguments.get(0), arguments.get(1)));
    }
    throw new AssertionError("only the Java host takes a " + value.getClass().getName());
  }

  private static HPyFunction procedure(Consumer<List<Object>> action) {
    return (arguments, keywords) -> {
      action.accept(arguments);
      return null;
    };
  }

  private Object function(HPyFunction function) {
    // The function must not keep this object, and through it the other arguments, alive.
    Interpreter owner = interpreter;
    return owner.newFunction(
        (self, arguments, names) -> callBack(owner, function, arguments, names));
  }

  private static Object callBack(
      Interpreter interpreter, HPyFunction function, Object[] arguments, String[] names) {
    List<Object> values = Arrays.stream(arguments).map(interpreter::toJava).toList();
    int positional = values.size() - names.length;
    Map<String, Object> keywords = new LinkedHashMap<>();
    for (int i = 0; i < names.length; i++) {
      keywords.put(names[i], values.get(positional + i));
    }
    try {
      return interpreter.toHost(function.call(values.subList(0, positional), keywords));
    } catch (HPyException raised) {
      throw interpreter.host.toThrowable(interpreter.toHost(raised.value()));
    } catch (RuntimeException unchecked) {
      throw unchecked;
    } catch (Exception checked) {
      throw new AssertionError("only the Java host takes a checked exception", checked);
    }
  }
}
