package io.hpy4j.internal.jython;

import io.hpy4j.internal.host.Docstring;
import io.hpy4j.internal.host.HostFunction;
import io.hpy4j.internal.host.MethodDefinition;
import io.hpy4j.internal.interpreter.Executable;
import io.hpy4j.internal.interpreter.Installation;
import io.hpy4j.internal.loader.BundledExtensions;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.python.core.JythonInitializer;
import org.python.core.Options;
import org.python.core.Py;
import org.python.core.PyException;
import org.python.core.PySystemState;
import org.python.core.adapter.ExtensiblePyObjectAdapter;
import org.python.util.jython;

/** {@code hpy4j jython}: Jython's own command, with the runtime installed before any user code. */
public final class Launcher implements JythonInitializer {
  private static final String SERVICE = "META-INF/services/" + JythonInitializer.class.getName();

  /** Room for as many calls between Python and C as CPython's recursion limit allows. */
  private static final long STACK_BYTES = 16L << 20;

  public static void main(String[] arguments) throws InterruptedException {
    AtomicBoolean hasEnded = new AtomicBoolean();
    Runnable program =
        () -> {
          run(arguments);
          hasEnded.set(true);
        };
    Thread main = new Thread(null, program, "main", STACK_BYTES);
    main.start();
    main.join();
    if (!hasEnded.get()) {
      System.exit(1);
    }
  }

  private static void run(String[] arguments) {
    // These are defaults, which Jython's own -D option overrides.
    Properties properties = System.getProperties();
    properties.putIfAbsent("python.cachedir.skip", "true");
    properties.computeIfAbsent(
        "python.executable", name -> Executable.path(Launcher.class, "jython").toString());
    Options.dont_write_bytecode = true;
    Thread.currentThread().setContextClassLoader(new ServiceOffer());
    jython.main(arguments);
    // After a success Jython just returns, without the exit functions.
    try {
      Py.getSystemState().callExitFunc();
    } catch (PyException closedStream) {
      // It reports the functions' errors itself. This is from its last write to sys.stdout.
    }
  }

  /** Names this class as the initializer. A file in the jar would do that to embedders too. */
  private static final class ServiceOffer extends ClassLoader {
    ServiceOffer() {
      super(Launcher.class.getClassLoader());
    }

    @Override
    public @Nullable InputStream getResourceAsStream(String name) {
      return name.equals(SERVICE)
          ? new ByteArrayInputStream(Launcher.class.getName().getBytes(StandardCharsets.UTF_8))
          : super.getResourceAsStream(name);
    }
  }

  @Override
  public void initialize(
      Properties defaults,
      Properties options,
      String[] arguments,
      ClassLoader loader,
      ExtensiblePyObjectAdapter adapter) {
    Thread.currentThread().setContextClassLoader(Launcher.class.getClassLoader());
    PySystemState system =
        PySystemState.doInitialize(defaults, options, arguments, loader, adapter);
    Stream.of(System.getenv("HPY_PATH"), System.getProperty("hpy4j.examples"))
        .filter(Objects::nonNull)
        .flatMap(folders -> Arrays.stream(folders.split(File.pathSeparator, -1)))
        .filter(folder -> !folder.isEmpty())
        .forEach(folder -> system.path.append(Py.fileSystemEncode(folder)));
    JythonHost host = new JythonHost(system);
    Installation installation = Installation.into(host, new BundledExtensions());
    HostFunction close =
        (self, values, keywords) -> {
          installation.close();
          return Py.None;
        };
    // The first to be registered runs last, when the user's threads have ended.
    Object function =
        host.newFunction(new MethodDefinition("close", Docstring.NONE, close), null, "hpy4j");
    Values.py(host.importModule("atexit")).invoke("register", Values.py(function));
  }
}
