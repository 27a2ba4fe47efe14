package io.hpy4j.graalpy;

import io.hpy4j.internal.graalpy.LazyInstallation;
import org.graalvm.polyglot.Context;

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
  private final LazyInstallation installation;

  private GraalPyExtensions(LazyInstallation installation) {
    this.installation = installation;
  }

  /**
   * Makes {@code import name} find {@code name.hpy0.so} on {@code sys.path}, and provides the
   * {@code hpy} package. The runtime itself starts at the first import of either.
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
    return new GraalPyExtensions(LazyInstallation.into(context));
  }

  /**
   * Runs the remaining finalizers and destructors. Afterwards a call of an extension raises
   * RuntimeError. Closing the context closes this too, unless it cancels what Python is doing.
   */
  @Override
  public void close() {
    installation.close();
  }
}
