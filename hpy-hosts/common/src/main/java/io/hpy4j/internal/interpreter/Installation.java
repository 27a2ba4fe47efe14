package io.hpy4j.internal.interpreter;

import io.hpy4j.internal.call.RuntimeLock;
import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.loader.BundledExtensions;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * One runtime inside one interpreter. Its Java functions are in the package {@code _hpy4j}, and its
 * Python sources are the resources beside this class.
 */
public final class Installation implements AutoCloseable {
  private static final String PACKAGE = "_hpy4j";

  // Modules with an install and an uninstall function. The second needs the first's importer.
  private static final String SOURCES = "sources";
  private static final String HOOKS = "hooks";

  private static final String NUMBER = "installation_number";
  private static final AtomicLong LAST_NUMBER = new AtomicLong();

  /** Weak, so that an interpreter that was dropped without a close can be collected. */
  private static final Set<Installation> OPEN =
      Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

  private final long number = LAST_NUMBER.incrementAndGet();
  private final AtomicBoolean isClosed = new AtomicBoolean();
  private final InterpreterHost host;
  private final Object root;

  /** Made once this is known to be the interpreter's first installation. */
  private volatile @Nullable Engine engine;

  private Installation(InterpreterHost host) {
    this.host = host;
    root = host.newModule(PACKAGE);
  }

  /**
   * Makes {@code import} find extensions, and provides the {@code hpy} package. An interpreter that
   * has an installation keeps it, with its first host, and that one is the result.
   */
  public static Installation into(InterpreterHost host, BundledExtensions bundled) {
    Object modules = host.getAttribute(host.importModule("sys"), "modules");
    Installation installation = new Installation(host);
    Installation first = installation.register(modules);
    if (first == installation) {
      installation.install(modules, bundled);
    }
    return first;
  }

  /** Gives the installation that got into {@code sys.modules} first. */
  private Installation register(@Nullable Object modules) {
    OPEN.add(this);
    // The function is how the interpreter keeps this object alive.
    new JavaModule(host, root, PACKAGE).define(NUMBER, arguments -> host.newInt(number));
    Object registered = callMethod(modules, "setdefault", host.newStr(PACKAGE), root);
    long firstNumber =
        host.intValue(Objects.requireNonNull(callMethod(registered, NUMBER))).longValue();
    if (firstNumber == number) {
      return this;
    }
    OPEN.remove(this);
    synchronized (OPEN) {
      return OPEN.stream().filter(open -> open.number == firstNumber).findAny().orElseThrow();
    }
  }

  private void install(@Nullable Object modules, BundledExtensions bundled) {
    engine = LockRelease.newEngine(host, RuntimeLock.SHARED);
    PythonSources sources = new PythonSources(host);
    JavaModule loading = addModule(modules, "loading");
    sources.defineIn(loading);
    new LoadingFunctions(engine(), bundled).defineIn(loading);
    DebuggingFunctions.defineIn(addModule(modules, "debugging"), engine());
    TracingFunctions.defineIn(addModule(modules, "tracing"), engine());
    ProcessFunctions process = new ProcessFunctions(host);
    process.defineIn(addModule(modules, "process"));
    engine().lifecycle().afterClose(process::restore);
    host.setAttribute(root, "__path__", host.newList(new Object[0]));
    for (String name : List.of(SOURCES, HOOKS)) {
      Object module = addModule(modules, name).module();
      sources.run(PACKAGE + "/" + name + ".py", host.getAttribute(module, "__dict__"));
      callMethod(module, "install");
    }
  }

  private JavaModule addModule(@Nullable Object modules, String name) {
    JavaModule added = JavaModule.create(host, PACKAGE + "." + name);
    host.setAttribute(root, name, added.module());
    host.setItem(modules, host.newStr(added.name()), added.module());
    return added;
  }

  private @Nullable Object callMethod(
      @Nullable Object receiver, String name, @Nullable Object... arguments) {
    return host.call(host.getAttribute(receiver, name), arguments, Host.NO_KEYWORDS);
  }

  public Engine engine() {
    return Objects.requireNonNull(engine, "another thread is still installing");
  }

  /** Takes the hooks and the modules out of the interpreter, and closes the runtime. */
  @Override
  public void close() {
    if (isClosed.compareAndSet(false, true)) {
      try {
        for (String name : List.of(HOOKS, SOURCES)) {
          callMethod(host.getAttribute(root, name), "uninstall");
        }
      } finally {
        OPEN.remove(this);
        engine().close();
      }
    }
  }
}
