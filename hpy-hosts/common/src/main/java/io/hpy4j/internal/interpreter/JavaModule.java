package io.hpy4j.internal.interpreter;

import io.hpy4j.internal.host.Docstring;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.host.MethodDefinition;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.jni.Kind;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A private module whose functions are Java code. They take positional arguments, and only our own
 * Python sources call them. A {@code .pyi} file among those declares each.
 */
record JavaModule(Host host, Object module, String name) {
  interface Body {
    @Nullable Object call(Arguments arguments);
  }

  static JavaModule create(Host host, String name) {
    return new JavaModule(host, host.newModule(name), name);
  }

  void define(String function, Body body) {
    host.setAttribute(module, function, newFunction(function, body));
  }

  /** Defines a function that returns None. */
  void defineProcedure(String function, Consumer<Arguments> body) {
    host.setAttribute(module, function, newProcedure(function, body));
  }

  Object newProcedure(String function, Consumer<Arguments> body) {
    return newFunction(
        function,
        arguments -> {
          body.accept(arguments);
          return host.constant(Constant.None);
        });
  }

  private Object newFunction(String function, Body body) {
    return host.newFunction(
        new MethodDefinition(
            function,
            Docstring.NONE,
            (self, values, keywords) -> body.call(new Arguments(host, values))),
        module,
        name);
  }

  static final class Arguments {
    private final Host host;
    private final @Nullable Object[] values;

    private Arguments(Host host, @Nullable Object[] values) {
      this.host = host;
      this.values = values;
    }

    @Nullable Object get(int index) {
      return values[index];
    }

    boolean isNone(int index) {
      return host.isSame(values[index], host.constant(Constant.None));
    }

    /** Takes bytes too, which are Python 2's usual strings. */
    String text(int index) {
      Object value = values[index];
      Kind kind = host.kindOf(value);
      if (value == null || (kind != Kind.STR && kind != Kind.BYTES)) {
        throw host.error(Constant.TypeError, "expected str, not " + host.typeNameOf(value));
      }
      return kind == Kind.STR
          ? host.strValue(value)
          : new String(host.bytesValue(value), StandardCharsets.UTF_8);
    }

    long integer(int index) {
      if (host.intValue(Objects.requireNonNull(values[index])) instanceof Long value) {
        return value;
      }
      throw host.error(Constant.OverflowError, "the int does not fit in 64 bits");
    }
  }
}
