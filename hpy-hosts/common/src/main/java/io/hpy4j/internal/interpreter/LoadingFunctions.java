package io.hpy4j.internal.interpreter;

import io.hpy4j.HPyLoadException;
import io.hpy4j.Mode;
import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.interpreter.JavaModule.Arguments;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.loader.BundledExtensions;
import io.hpy4j.internal.loader.Contexts;
import io.hpy4j.internal.loader.ModeSelection;
import io.hpy4j.internal.loader.ModuleLoader;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** The loader, as {@code _hpy4j.loading} offers it. */
final class LoadingFunctions {
  /** In the order of HPy's MODE constants. */
  private static final List<Mode> MODES = List.of(Mode.NORMAL, Mode.DEBUG, Mode.TRACE);

  private final Host host;
  private final Contexts contexts;
  private final ModuleLoader loader;
  private final BundledExtensions bundled;

  LoadingFunctions(Engine engine, BundledExtensions bundled) {
    this.bundled = bundled;
    host = engine.host();
    contexts = new Contexts(engine, /* fastPath= */ true, ModeSelection.parse(null));
    loader = new ModuleLoader(engine, /* isolated= */ false, List.of(), contexts::forModule);
  }

  void defineIn(JavaModule module) {
    host.setAttribute(module.module(), "SUFFIX", host.newStr(ModuleLoader.SUFFIX));
    module.define("select_mode", this::selectMode);
    module.define("create", arguments -> create(module, arguments));
    module.define("is_bundled", arguments -> host.newBool(bundled.knows(arguments.text(0))));
    module.define("unpack", this::unpack);
  }

  private Object unpack(Arguments arguments) {
    try {
      return host.newStr(bundled.find(arguments.text(0)).map(Path::toString).orElse(""));
    } catch (HPyLoadException e) {
      throw host.error(Constant.ImportError, String.valueOf(e.getMessage()));
    }
  }

  private Object selectMode(Arguments arguments) {
    try {
      Mode mode = ModeSelection.parse(arguments.text(0)).of(arguments.text(1));
      return host.newInt(MODES.indexOf(mode));
    } catch (IllegalArgumentException e) {
      throw host.error(Constant.ValueError, String.valueOf(e.getMessage()));
    }
  }

  private Object create(JavaModule module, Arguments arguments) {
    Mode mode = MODES.get((int) arguments.integer(4));
    try {
      ModuleLoader.Created created =
          loader.create(
              new ModuleLoader.Request(
                  Path.of(arguments.text(0)),
                  arguments.text(1),
                  arguments.text(2),
                  Objects.requireNonNull(arguments.get(3)),
                  host.isTrue(arguments.get(5))),
              layout -> contexts.forMode(mode, layout));
      Object execute = module.newProcedure("execute", unused -> created.execution().run());
      return host.newTuple(new Object[] {created.module(), execute});
    } catch (HPyLoadException | InvalidPathException e) {
      // Returned, so that Python code can tell it from what the extension raises.
      return host.newTuple(
          new Object[] {host.newStr(String.valueOf(e.getMessage())), host.constant(Constant.None)});
    }
  }
}
