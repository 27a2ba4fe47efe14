package io.hpy4j.internal.loader;

import io.hpy4j.HPyLoadException;
import io.hpy4j.Mode;
import io.hpy4j.internal.api.RuntimeContext;
import io.hpy4j.internal.call.ExtensionContext;
import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.jni.ContextLayout;
import io.hpy4j.internal.jni.HPyContext;
import io.hpy4j.internal.jni.NativeContext;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.ServiceLoader;

/**
 * One runtime's context for each mode and layout, made when a module first needs it. Guarded by the
 * lock.
 */
public final class Contexts {
  private record Key(Mode mode, ContextLayout layout) {}

  private final Engine engine;
  private final HPyContext functions;
  private final NativeContext.Table normalTable;
  private final ModeSelection modes;
  private final boolean logsLoads = System.getenv("HPY_LOG") != null;
  private final Map<Key, ExtensionContext> made = new HashMap<>();

  public Contexts(Engine engine, boolean fastPath, ModeSelection modes) {
    this.engine = engine;
    this.modes = modes;
    functions = new RuntimeContext(engine);
    normalTable = fastPath ? NativeContext.Table.FAST : NativeContext.Table.REFERENCE;
  }

  public ExtensionContext forModule(String name, ContextLayout layout) {
    Mode mode = modes.of(name);
    if (logsLoads) {
      System.err.println(
          "Loading '"
              + name
              + "' in HPy universal mode"
              + (mode == Mode.NORMAL ? "" : " with a " + word(mode) + " context"));
    }
    return forMode(mode, layout);
  }

  public ExtensionContext forMode(Mode mode, ContextLayout layout) {
    return made.computeIfAbsent(new Key(mode, layout), unused -> create(mode, layout));
  }

  private ExtensionContext create(Mode mode, ContextLayout layout) {
    if (mode == Mode.NORMAL) {
      ExtensionContext context =
          engine.newContext(
              layout.isStandard() ? normalTable : NativeContext.Table.PLAIN, functions);
      layout.arrange(context.address());
      return context;
    }
    return ServiceLoader.load(ContextWrapper.class, Contexts.class.getClassLoader())
        .findFirst()
        .orElseThrow(
            () ->
                new HPyLoadException(
                    word(mode) + " mode needs io.hpy4j:hpy-debug-context on the class path", null))
        .wrap(engine, functions, mode, layout);
  }

  private static String word(Mode mode) {
    return mode.name().toLowerCase(Locale.ROOT);
  }
}
