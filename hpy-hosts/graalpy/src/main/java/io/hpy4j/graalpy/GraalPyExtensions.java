package io.hpy4j.graalpy;

import io.hpy4j.internal.graalpy.GraalPyHost;
import io.hpy4j.internal.interpreter.Installation;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.PolyglotException;

/**
 * The HPy runtime of one GraalPy context.
 *
 * <pre>{@code
 * try (Context context = Context.newBuilder("python").allowIO(IOAccess.ALL).build();
 *     GraalPyExtensions extensions = GraalPyExtensions.install(context)) {
 *   context.eval("python", "import sys; sys.path.append('extensions'); import hello");
 * }
 * }</pre>
 *
 * <p>The context needs no host access and no native access. Python's {@code import} needs to read
 * the folders on {@code sys.path}. An extension is native code, which no limit of the context
 * confines. To pass it a file descriptor, allow native access and set the option {@code
 * python.PosixModuleBackend} to {@code native}: GraalPy's default backend has numbers of its own.
 */
public final class GraalPyExtensions implements AutoCloseable {
  private final Installation installation;

  private GraalPyExtensions(GraalPyHost host, Installation installation) {
    this.installation = installation;
    host.runAtExit(installation::close);
  }

  /**
   * Makes {@code import name} find {@code name.hpy0.so} on {@code sys.path}, and provides the
   * {@code hpy} package.
   *
   * @throws IllegalArgumentException if the context does not have Python
   * @throws IllegalStateException if the context is closed
   */
  public static GraalPyExtensions install(Context context) {
    try {
      context.initialize("python");
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "HPy extensions need a context that permits the language \"python\": " + e.getMessage(),
          e);
    }
    GraalPyHost host = new GraalPyHost(context);
    return new GraalPyExtensions(host, Installation.into(host));
  }

  /**
   * Runs the remaining finalizers and destructors. Afterwards a call of an extension raises
   * RuntimeError. Closing the context closes this too, unless it cancels what Python is doing.
   */
  @Override
  public void close() {
    try {
      installation.close();
    } catch (IllegalStateException | PolyglotException cancelled) {
      // The runtime has closed all the same, and Python has no import hooks left to remove.
    }
  }
}
