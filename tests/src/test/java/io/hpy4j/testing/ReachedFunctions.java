package io.hpy4j.testing;

import io.hpy4j.HPyRuntime;
import io.hpy4j.internal.call.UpcallCounts;
import io.hpy4j.internal.embed.RuntimeAccess;
import io.hpy4j.internal.jni.ApiFunction;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The API functions that C has called in this run. The plain table shows every call. */
public final class ReachedFunctions {
  /** It has an empty file for each, since the tests run in several JVMs. */
  private static final Path FOLDER = RunFiles.SHARED.resolve("reached");

  private static final Set<ApiFunction> NOTED = ConcurrentHashMap.newKeySet();

  private ReachedFunctions() {}

  public static void addFrom(HPyRuntime runtime) {
    UpcallCounts counts = RuntimeAccess.engineOf(runtime).upcalls();
    Arrays.stream(ApiFunction.values())
        .filter(function -> counts.of(function) > 0)
        .forEach(ReachedFunctions::add);
  }

  /** For a function that a test saw called in another process. */
  public static void add(ApiFunction function) {
    if (NOTED.add(function)) {
      try {
        Files.writeString(Files.createDirectories(FOLDER).resolve(function.name()), "");
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  public static boolean has(ApiFunction function) {
    return Files.exists(FOLDER.resolve(function.name()));
  }
}
