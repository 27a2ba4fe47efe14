package io.hpy4j.testing;

import io.hpy4j.HPyRuntime;
import io.hpy4j.internal.call.UpcallCounts;
import io.hpy4j.internal.embed.RuntimeAccess;
import io.hpy4j.internal.jni.ApiFunction;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The API functions that C has called in this run. The plain table shows every call. */
public final class ReachedFunctions {
  private static final Set<ApiFunction> REACHED = ConcurrentHashMap.newKeySet();

  private ReachedFunctions() {}

  public static void addFrom(HPyRuntime runtime) {
    UpcallCounts counts = RuntimeAccess.engineOf(runtime).upcalls();
    Arrays.stream(ApiFunction.values())
        .filter(function -> counts.of(function) > 0)
        .forEach(REACHED::add);
  }

  /** For a function that a test saw called in another process. */
  public static void add(ApiFunction function) {
    REACHED.add(function);
  }

  public static Set<ApiFunction> all() {
    return Set.copyOf(REACHED);
  }
}
