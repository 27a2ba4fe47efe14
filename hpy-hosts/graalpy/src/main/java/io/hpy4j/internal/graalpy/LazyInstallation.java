package io.hpy4j.internal.graalpy;

import io.hpy4j.internal.interpreter.Installation;
import io.hpy4j.internal.loader.BundledExtensions;
import io.hpy4j.internal.loader.ModuleLoader;
import java.util.concurrent.atomic.AtomicBoolean;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.proxy.ProxyExecutable;
import org.jspecify.annotations.Nullable;

/**
 * An {@link Installation} that is made only when {@code graalpy_lazy.py} finds that an import needs
 * it. Making one takes over a second, which a program that imports no extension is spared.
 */
public final class LazyInstallation implements ProxyExecutable, AutoCloseable {
  private final Context context;
  private final BundledExtensions bundled = new BundledExtensions();
  private final AtomicBoolean isClosed = new AtomicBoolean();
  private volatile @Nullable Value sentry;
  private volatile @Nullable Installation installation;

  private LazyInstallation(Context context) {
    this.context = context;
  }

  /** A context that has one keeps it, and that one is the result. */
  public static LazyInstallation into(Context context) {
    Value sentry =
        PythonSources.run(context, "graalpy_lazy.py")
            .execute(new LazyInstallation(context), ModuleLoader.SUFFIX);
    LazyInstallation first = sentry.getMember("owner").asProxyObject();
    first.sentry = sentry;
    return first;
  }

  /**
   * Python passes true to install, under its import lock, and false as the context closes. With a
   * module's name it asks whether that is bundled.
   */
  @Override
  public Object execute(Value... arguments) {
    if (arguments[0].isString()) {
      return bundled.knows(arguments[0].asString());
    } else if (!arguments[0].asBoolean()) {
      close();
    } else if (!isClosed.get()) {
      installation = Installation.into(new GraalPyHost(context), bundled);
    }
    return true;
  }

  @Override
  public void close() {
    Value watching = sentry;
    if (isClosed.compareAndSet(false, true) && watching != null) {
      inPython(() -> watching.invokeMember("leave"));
    }
    Installation made = installation;
    if (made != null) {
      inPython(made::close);
    }
  }

  private static void inPython(Runnable action) {
    try {
      action.run();
    } catch (IllegalStateException | PolyglotException cancelled) {
      // The runtime has closed all the same, and Python has no import hooks left to remove.
    }
  }
}
