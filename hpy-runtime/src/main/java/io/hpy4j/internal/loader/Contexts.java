package io.hpy4j.internal.loader;

import io.hpy4j.HPyLoadException;
import io.hpy4j.Mode;
import io.hpy4j.internal.api.RuntimeContext;
import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.core.ExtensionContext;
import io.hpy4j.internal.jni.HPyContext;
import io.hpy4j.internal.jni.NativeContext;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.ServiceLoader;

/** One runtime's context for each mode, made when a module first needs it. Guarded by the lock. */
public final class Contexts {
  private final Engine engine;
  private final HPyContext functions;
  private final NativeContext.Table normalTable;
  private final ModeSelection modes;
  private final boolean logsLoads = System.getenv("HPY_LOG") != null;
  private final Map<Mode, ExtensionContext> byMode = new EnumMap<>(Mode.class);

  public Contexts(Engine engine, boolean fastPath, ModeSelection modes) {
    this.engine = engine;
    this.modes = modes;
    functions = new RuntimeContext(engine);
    normalTable = fastPath ? NativeContext.Table.FAST : NativeContext.Table.PLAIN;
  }

  public ExtensionContext forModule(String name) {
    Mode mode = modes.of(name);
    if (logsLoads) {
      System.err.println(
          "Loading '"
              + name
              + "' in HPy universal mode"
              + (mode == Mode.NORMAL ? "" : " with a " + word(mode) + " context"));
    }
    return forMode(mode);
  }

  public ExtensionContext forMode(Mode mode) {
    return byMode.computeIfAbsent(mode, this::create);
  }

  private ExtensionContext create(Mode mode) {
    if (mode == Mode.NORMAL) {
      return engine.newContext(normalTable, functions);
    }
    return ServiceLoader.load(ContextWrapper.class, Contexts.class.getClassLoader())
        .findFirst()
        .orElseThrow(
            () ->
                new HPyLoadException(
                    word(mode) + " mode needs io.hpy4j:hpy-debug-context on the class path", null))
        .wrap(engine, functions, mode);
  }

  private static String word(Mode mode) {
    return mode.name().toLowerCase(Locale.ROOT);
  }
}
