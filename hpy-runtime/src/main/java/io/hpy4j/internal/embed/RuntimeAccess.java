package io.hpy4j.internal.embed;

import io.hpy4j.HPyRuntime;
import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.host.HostServices;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Lets our other modules reach inside a runtime, without a public method on the runtime. */
public final class RuntimeAccess {
  /** Builds a runtime on any host. */
  public interface Factory {
    HPyRuntime build(HPyRuntime.Builder options, Function<HostServices, Embedding> embedding);
  }

  private record Grant(Function<HPyRuntime, Engine> engineOf, Factory factory) {}

  private static volatile @Nullable Grant grant;

  private RuntimeAccess() {}

  /** {@link HPyRuntime} calls this as it initializes. */
  public static void grant(Function<HPyRuntime, Engine> engineOf, Factory factory) {
    grant = new Grant(engineOf, factory);
  }

  public static Engine engineOf(HPyRuntime runtime) {
    return Objects.requireNonNull(grant).engineOf().apply(runtime);
  }

  public static HPyRuntime build(
      HPyRuntime.Builder options, Function<HostServices, Embedding> embedding) {
    return Objects.requireNonNull(grant).factory().build(options, embedding);
  }
}
