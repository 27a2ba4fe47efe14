package io.hpy4j.testing.hosts;

import io.hpy4j.internal.call.RuntimeLock;
import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.embed.Embedding;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.host.HostServices;
import io.hpy4j.internal.interpreter.InterpreterEngines;
import io.hpy4j.internal.interpreter.InterpreterHost;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** One runtime in a shared interpreter. Its warnings and unraisable errors go to its builder's. */
public final class InterpreterEmbedding implements Embedding {
  private final Interpreter interpreter;
  private final Host host;
  private final HostServices services;
  private final List<String> registered = new ArrayList<>();

  public InterpreterEmbedding(Interpreter interpreter, HostServices services) {
    this.interpreter = interpreter;
    this.services = services;
    host = interpreter.host;
  }

  @Override
  public Engine newEngine(RuntimeLock lock) {
    Object watched =
        Proxy.newProxyInstance(
            Host.class.getClassLoader(),
            new Class<?>[] {InterpreterHost.class},
            (proxy, method, arguments) -> watch(method, arguments));
    Engine engine = InterpreterEngines.create((InterpreterHost) watched, lock);
    engine
        .lifecycle()
        .afterClose(
            () -> registered.forEach(name -> host.deleteItem(modules(), host.newStr(name))));
    return engine;
  }

  private Object watch(Method method, Object[] arguments) throws Throwable {
    switch (method.getName()) {
      case "newStr" -> interpreter.noteWording((String) arguments[0]);
      case "error" -> interpreter.noteWording((String) arguments[1]);
      case "warn" -> {
        interpreter.warn(services, arguments[0], (String) arguments[1], (Long) arguments[2]);
        return null;
      }
      case "writeUnraisable" -> {
        // Python 2 has no hook for these. Each host's own tests cover how it prints them.
        services.onUnraisable(
            interpreter.toJavaException(arguments[0], null),
            arguments[1] == Host.ABSENT ? null : describe(arguments[1]));
        return null;
      }
      default -> {}
    }
    try {
      return method.invoke(host, arguments);
    } catch (InvocationTargetException e) {
      throw e.getCause();
    }
  }

  private String describe(Object origin) {
    try {
      return interpreter.repr(origin);
    } catch (RuntimeException e) {
      return "<object repr() failed>";
    }
  }

  @Override
  public Object toJava(Object object) {
    if (host.isModule(object)) {
      // The loader gave it the Java host's kind of spec, which importlib cannot read.
      host.setAttribute(object, "__spec__", interpreter.toHost(null));
    }
    return interpreter.toJava(object);
  }

  @Override
  public Object importModule(String name) {
    if (name.equals("builtins")) {
      return interpreter.builtins;
    }
    Object extension = services.findExtension(name);
    return interpreter.run(() -> extension == Host.ABSENT ? host.importModule(name) : extension);
  }

  @Override
  public void register(String name, Map<String, ?> attributes) {
    Object module = host.newModule(name);
    attributes.forEach((key, value) -> host.setAttribute(module, key, interpreter.toHost(value)));
    host.setItem(modules(), host.newStr(name), module);
    registered.add(name);
  }

  private Object modules() {
    return host.getAttribute(host.importModule("sys"), "modules");
  }
}
