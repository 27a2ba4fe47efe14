package io.hpy4j.jython;

import io.hpy4j.internal.interpreter.Installation;
import io.hpy4j.internal.jython.JythonHost;
import io.hpy4j.internal.loader.BundledExtensions;
import org.python.util.PythonInterpreter;

/**
 * The HPy runtime inside one Jython interpreter.
 *
 * <pre>{@code
 * try (PythonInterpreter python = new PythonInterpreter();
 *     JythonExtensions extensions = JythonExtensions.install(python)) {
 *   python.exec("import hello");
 * }
 * }</pre>
 */
public final class JythonExtensions implements AutoCloseable {
  private final Installation installation;

  private JythonExtensions(Installation installation) {
    this.installation = installation;
  }

  /**
   * Makes {@code import name} find {@code name.hpy0.so} on {@code sys.path}, and provides the
   * {@code hpy} package. Interpreters that share a {@code PySystemState} share the installation.
   */
  public static JythonExtensions install(PythonInterpreter interpreter) {
    return new JythonExtensions(
        Installation.into(new JythonHost(interpreter.getSystemState()), new BundledExtensions()));
  }

  /**
   * Runs the last finalizers and destructors. From then on, calling an extension raises
   * RuntimeError. The interpreter stays open, and a second call does nothing.
   */
  @Override
  public void close() {
    installation.close();
  }
}
