package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.host.Host.ABSENT;
import static io.hpy4j.internal.javahost.Errors.typeError;
import static io.hpy4j.internal.javahost.Errors.valueError;

import io.hpy4j.internal.format.Quoting;
import io.hpy4j.internal.host.TypeSlot;
import io.hpy4j.internal.jni.Constant;
import java.lang.ref.WeakReference;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** A {@code contextvars.ContextVar}. Each thread is one context. */
final class ContextVariable extends Instance {
  private final String name;
  private final @Nullable Object fallback;

  /** Not a ThreadLocal, whose thread would keep the value alive after the variable has gone. */
  private final Map<Thread, @Nullable Object> values =
      Collections.synchronizedMap(new WeakHashMap<>());

  /** What {@code set} gives, and {@code reset} takes. */
  private static final class Token extends Instance {
    static final Object MISSING =
        new Instance(
            Types.leaf(
                "Token.MISSING",
                type ->
                    TypeBuilder.of(type, Instance.class)
                        .unary(TypeSlot.REPR, self -> "<Token.MISSING>")));

    final ContextVariable variable;
    final @Nullable Object oldValue;
    final WeakReference<Thread> thread = new WeakReference<>(Thread.currentThread());
    volatile boolean isUsed;

    Token(ContextVariable variable, @Nullable Object oldValue) {
      super(Types.CONTEXT_TOKEN);
      this.variable = variable;
      this.oldValue = oldValue;
    }

    String describe() {
      return "<Token%s var=%s at %s>"
          .formatted(isUsed ? " used" : "", variable.describe(), Values.addressOf(this));
    }
  }

  private ContextVariable(String name, @Nullable Object fallback) {
    super(Types.CONTEXT_VARIABLE);
    this.name = name;
    this.fallback = fallback;
  }

  static void define(TypeObject type) {
    TypeBuilder.of(type, ContextVariable.class)
        .constructor(
            "ContextVar(name, /, *, default=)",
            (subtype, arguments) -> {
              if (!Values.isStr(arguments.get(0))) {
                throw typeError("context variable name must be a str");
              }
              return new ContextVariable(arguments.string(0), arguments.get(1));
            })
        .unary(TypeSlot.REPR, ContextVariable::describe)
        .getter("name", variable -> variable.name)
        .method("get(default=, /)", ContextVariable::read)
        .method("set(value, /)", (variable, arguments) -> variable.write(arguments.get(0)))
        .procedure("reset(token, /)", (variable, arguments) -> variable.reset(arguments.get(0)));
  }

  static void defineToken(TypeObject type) {
    TypeBuilder.of(type, Token.class)
        .unary(TypeSlot.REPR, Token::describe)
        .unhashable()
        .getter("var", token -> token.variable)
        .getter("old_value", token -> token.oldValue == ABSENT ? Token.MISSING : token.oldValue)
        .constant("MISSING", Token.MISSING);
  }

  private String describe() {
    String shown = fallback == ABSENT ? "" : " default=" + Conversions.repr(fallback);
    return "<ContextVar name="
        + Quoting.ofStr(name)
        + shown
        + " at "
        + Values.addressOf(this)
        + ">";
  }

  private @Nullable Object read(Arguments arguments) {
    Object value = values.getOrDefault(Thread.currentThread(), arguments.get(0, fallback));
    if (value == ABSENT) {
      throw new Raised(
          new ExceptionObject(ExceptionTypes.of(Constant.LookupError), TupleValue.wrap(this)));
    }
    return value;
  }

  private Token write(@Nullable Object value) {
    Token token = new Token(this, values.getOrDefault(Thread.currentThread(), ABSENT));
    values.put(Thread.currentThread(), value);
    return token;
  }

  private void reset(@Nullable Object object) {
    if (!(object instanceof Token token)) {
      throw typeError("expected an instance of Token, got " + Conversions.repr(object));
    } else if (token.isUsed) {
      throw Errors.raise(Constant.RuntimeError, token.describe() + " has already been used once");
    } else if (!Values.isSame(token.variable, this)) {
      throw valueError(token.describe() + " was created by a different ContextVar");
    } else if (!token.thread.refersTo(Thread.currentThread())) {
      throw valueError(token.describe() + " was created in a different Context");
    }
    token.isUsed = true;
    if (token.oldValue == ABSENT) {
      values.remove(Thread.currentThread());
    } else {
      values.put(Thread.currentThread(), token.oldValue);
    }
  }
}
