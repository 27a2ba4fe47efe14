package io.hpy4j.internal.jython;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.python.core.ArgParser;
import org.python.core.JyAttribute;
import org.python.core.Py;
import org.python.core.PyException;
import org.python.core.PyModule;
import org.python.core.PyObject;
import org.python.core.PyObjectDerived;
import org.python.core.PyString;
import org.python.core.PyType;

/** Python 3's context variables. With no coroutines, a context is a thread. */
final class ContextVariables {
  /** Under this name, Python code can import what an extension gets as {@code contextvars}. */
  static final String MODULE = "hpy4j_contextvars";

  private static final PyType VARIABLE =
      Classes.sealed(MODULE + ".ContextVar", ContextVariables::create);
  private static final PyType TOKEN = Classes.sealed(MODULE + ".Token", Classes::refuse);
  private static final PyObject MISSING = new PyObject();

  private record Variable(
      PyObject name, @Nullable PyObject fallback, ThreadLocal<@Nullable PyObject> value) {}

  private record Change(
      PyObject variable, PyObject oldValue, Thread thread, AtomicBoolean undone) {}

  static {
    Classes.addGetter(VARIABLE, "name", self -> state(self, Variable.class).name());
    Classes.addMethod(VARIABLE, "get", ContextVariables::get);
    Classes.addMethod(VARIABLE, "set", ContextVariables::set);
    Classes.addMethod(VARIABLE, "reset", ContextVariables::reset);
    Classes.addGetter(TOKEN, "var", self -> state(self, Change.class).variable());
    Classes.addGetter(TOKEN, "old_value", self -> state(self, Change.class).oldValue());
    TOKEN.__setattr__("MISSING", MISSING);
  }

  private ContextVariables() {}

  static PyObject newModule() {
    PyObject module = new PyModule(MODULE);
    module.__setattr__("ContextVar", VARIABLE);
    module.__setattr__("Token", TOKEN);
    return module;
  }

  private static PyObject withState(PyType type, Object state) {
    PyObject instance = new PyObjectDerived(type);
    JyAttribute.setAttr(instance, Attachments.CONTEXT_STATE, state);
    return instance;
  }

  private static <T> T state(@Nullable Object instance, Class<T> type) {
    Object state = JyAttribute.getAttr(Values.py(instance), Attachments.CONTEXT_STATE);
    if (!type.isInstance(state)) {
      throw Protocols.typeError(
          "expected a " + (type == Change.class ? "Token" : "ContextVar") + ", not %s",
          Values.py(instance));
    }
    return type.cast(state);
  }

  private static ArgParser parse(
      String function, @Nullable Object[] arguments, String[] keywords, String... names) {
    return new ArgParser(function, Values.pyArray(arguments), keywords, names, 0);
  }

  private static PyObject create(
      @Nullable Object type, @Nullable Object[] arguments, String[] keywords) {
    ArgParser parser = parse("ContextVar", arguments, keywords, "name", "default");
    if (!(parser.getPyObject(0) instanceof PyString name)) {
      throw Py.TypeError("context variable name must be a str");
    }
    return withState(
        VARIABLE, new Variable(name, parser.getPyObject(1, null), new ThreadLocal<>()));
  }

  private static PyObject get(
      @Nullable Object self, @Nullable Object[] arguments, String[] keywords) {
    Variable variable = state(self, Variable.class);
    PyObject fallback =
        parse("get", arguments, keywords, "default").getPyObject(0, variable.fallback());
    PyObject value = variable.value().get();
    if (value == null && fallback == null) {
      throw new PyException(Py.LookupError, Values.py(self));
    }
    return Objects.requireNonNullElse(value, fallback);
  }

  private static PyObject set(
      @Nullable Object self, @Nullable Object[] arguments, String[] keywords) {
    ThreadLocal<@Nullable PyObject> value = state(self, Variable.class).value();
    PyObject old = Objects.requireNonNullElse(value.get(), MISSING);
    value.set(parse("set", arguments, keywords, "value").getPyObject(0));
    return withState(
        TOKEN, new Change(Values.py(self), old, Thread.currentThread(), new AtomicBoolean()));
  }

  private static PyObject reset(
      @Nullable Object self, @Nullable Object[] arguments, String[] keywords) {
    Change change =
        state(parse("reset", arguments, keywords, "token").getPyObject(0), Change.class);
    if (!Values.isSame(change.variable(), Values.py(self))) {
      throw Py.ValueError("the token was created by a different ContextVar");
    } else if (!change.thread().equals(Thread.currentThread())) {
      throw Py.ValueError("the token was created in a different Context");
    } else if (change.undone().getAndSet(true)) {
      throw Py.RuntimeError("the token has already been used once");
    }
    PyObject old = change.oldValue();
    state(self, Variable.class).value().set(Values.isSame(old, MISSING) ? null : old);
    return Py.None;
  }
}
