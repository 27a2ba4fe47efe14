package io.hpy4j.internal.core;

import io.hpy4j.HPyRuntime;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Lets our other modules reach a runtime's engine, without a public method on the runtime. */
public final class RuntimeAccess {
  private static volatile @Nullable Function<HPyRuntime, Engine> accessor;

  private RuntimeAccess() {}

  /** {@link HPyRuntime} calls this as it initializes. */
  public static void grant(Function<HPyRuntime, Engine> engineOf) {
    accessor = engineOf;
  }

  public static Engine engineOf(HPyRuntime runtime) {
    return Objects.requireNonNull(accessor).apply(runtime);
  }
}
