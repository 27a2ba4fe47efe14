package io.hpy4j.internal.loader;

import io.hpy4j.HPyException;
import io.hpy4j.HPyLoadException;
import io.hpy4j.internal.call.ExtensionContext;
import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.jni.ContextLayout;
import io.hpy4j.internal.types.Scopes;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Loads extensions into one runtime. Guarded by the runtime's lock. */
public final class ModuleLoader {
  /** How the name of an extension's file ends. */
  public static final String SUFFIX = ExtensionFile.SUFFIX;

  /**
   * What an interpreter asks for.
   *
   * @param name selects the entry points
   * @param fullName is the module's {@code __name__}
   */
  public record Request(
      Path path, String name, String fullName, Object spec, boolean wantsHPyMessages) {}

  /** A module after its first phase, and its second phase. */
  public record Created(@Nullable Object module, Runnable execution) {}

  private record Key(long library, String name) {}

  private final Engine engine;
  private final Host host;
  private final Libraries libraries;
  private final List<Path> searchPath;
  private final BiFunction<String, ContextLayout, ExtensionContext> contextOfModule;

  private final BundledExtensions bundled = new BundledExtensions();
  private final Map<Key, Created> loaded = new HashMap<>();

  private final Map<String, @Nullable Object> latestByName = new HashMap<>();

  public ModuleLoader(
      Engine engine,
      boolean isolated,
      List<Path> searchPath,
      BiFunction<String, ContextLayout, ExtensionContext> contextOfModule) {
    this.engine = engine;
    host = engine.host();
    libraries = new Libraries(isolated);
    engine.lifecycle().afterClose(libraries::releaseAll);
    this.searchPath = searchPath;
    this.contextOfModule = contextOfModule;
  }

  /** Gives a module that is loaded, on the search path or bundled, or else {@link Host#ABSENT}. */
  public @Nullable Object find(String name) {
    engine.calls().enter();
    try {
      if (latestByName.containsKey(name)) {
        return latestByName.get(name);
      }
      Optional<Path> file = locate(name).or(() -> bundled.find(name));
      return file.isEmpty() ? Host.ABSENT : load(file.get(), name);
    } finally {
      engine.calls().leave();
    }
  }

  private Optional<Path> locate(String name) {
    if (!ExtensionFile.isModuleName(name)) {
      return Optional.empty();
    }
    String relative = name.replace('.', '/');
    return searchPath.stream()
        .flatMap(
            folder ->
                ContextLayout.served().stream()
                    .map(layout -> folder.resolve(relative + EntryPoints.suffixOf(layout.major()))))
        .filter(Files::exists)
        .findFirst();
  }

  /**
   * Loads a file as the named module, or as the one that it is named after, unless it is loaded.
   *
   * @throws HPyLoadException if it cannot
   */
  public @Nullable Object load(Path path, @Nullable String name) {
    return explainingFailure(
            path,
            file -> {
              // Refused before the dynamic linker runs any of its code.
              if (file.taggedVersion() == ExtensionFile.UNTAGGED) {
                throw new LoadFailure(ExtensionFile.LACKS_TAG);
              }
              Key key = new Key(Libraries.identify(path), name == null ? file.stem() : name);
              try {
                Created earlier = loaded.get(key);
                return earlier != null ? earlier : initialize(file, key);
              } catch (HPyException e) {
                throw cannotLoad(path, "its initialization raised " + e.getMessage(), e);
              }
            })
        .module();
  }

  /**
   * Makes a new module each time, for an interpreter, which keeps its own list of modules.
   *
   * @throws HPyLoadException if the file is no extension for this runtime
   */
  public Created create(Request request, Function<ContextLayout, ExtensionContext> contexts) {
    return explainingFailure(
        request.path(),
        file -> {
          try {
            return create(file, request.name(), request.fullName(), request.spec(), contexts);
          } catch (LoadFailure e) {
            if (request.wantsHPyMessages() && e.hpyMessage != null) {
              throw new HPyLoadException(e.hpyMessage, null);
            }
            throw e;
          }
        });
  }

  private interface Loading {
    Created from(ExtensionFile file) throws LoadFailure, IOException;
  }

  private Created explainingFailure(Path path, Loading loading) {
    engine.calls().enter();
    try {
      return loading.from(ExtensionFile.check(path));
    } catch (LoadFailure e) {
      throw cannotLoad(path, e.getMessage(), null);
    } catch (NoSuchFileException e) {
      throw cannotLoad(
          path,
          path.toString().equals(e.getFile()) ? "no such file" : e.getFile() + " does not exist",
          null);
    } catch (AccessDeniedException e) {
      throw cannotLoad(path, "permission denied for " + e.getFile(), null);
    } catch (IOException e) {
      throw cannotLoad(path, e.getMessage(), e);
    } finally {
      engine.calls().leave();
    }
  }

  private static HPyLoadException cannotLoad(
      Path path, @Nullable String reason, @Nullable Throwable cause) {
    return new HPyLoadException("cannot load " + ExtensionFile.nameOf(path) + ": " + reason, cause);
  }

  private Created create(
      ExtensionFile file,
      String name,
      String fullName,
      Object spec,
      Function<ContextLayout, ExtensionContext> contexts)
      throws LoadFailure, IOException {
    String symbolName = EntryPoints.symbolNameOf(name);
    long shared = Libraries.identify(file.path());
    EntryPoints.Agreement agreed = new EntryPoints(shared, symbolName).negotiate(file);
    warnIfDeprecated(fullName, agreed);
    Libraries.Claim claim =
        libraries.claim(file.path(), new Libraries.Original(shared, symbolName), agreed.record());
    try {
      EntryPoints entryPoints = new EntryPoints(claim.library(), symbolName);
      if (claim.library() != shared) {
        // A copy has static data of its own, and may count on the order of the calls.
        entryPoints.negotiate(file);
      }
      ExtensionContext context = contexts.apply(agreed.layout());
      long address = entryPoints.initialize(context);
      ModuleDefinition definition = new ModuleDefinition(engine, context, fullName, address);
      Object module = Scopes.of(engine).outside(() -> definition.create(spec));
      return new Created(module, () -> execute(definition, module, claim));
    } catch (LoadFailure | RuntimeException | VirtualMachineError e) {
      libraries.release(claim);
      throw e;
    }
  }

  private void warnIfDeprecated(String name, EntryPoints.Agreement agreed) {
    int target = agreed.record().targetVersion();
    if (agreed.layout().deprecates(target)) {
      host.warn(
          Objects.requireNonNull(host.constant(Constant.DeprecationWarning)),
          "module '%s' targets HPy %s, which is deprecated; rebuild it with a later HPY_TARGET_VERSION"
              .formatted(name, ContextLayout.versionText(target)),
          1);
    }
  }

  private void execute(
      ModuleDefinition definition, @Nullable Object module, Libraries.Claim claim) {
    engine.calls().enter();
    try {
      Scopes.of(engine).runOutside(() -> definition.execute(module));
    } catch (RuntimeException | VirtualMachineError e) {
      libraries.release(claim);
      throw e;
    } finally {
      engine.calls().leave();
    }
  }

  private Created initialize(ExtensionFile file, Key key) throws LoadFailure, IOException {
    String name = key.name();
    Object origin = host.newStr(ExtensionFile.nameOf(file.path().toAbsolutePath()));
    Object spec = host.newNamespace(Map.of("name", host.newStr(name), "origin", origin));
    Created created = create(file, name, name, spec, layout -> contextOfModule.apply(name, layout));
    Object module = created.module();
    if (host.isModule(module)) {
      host.setAttribute(module, "__file__", origin);
      host.setAttribute(module, "__spec__", spec);
    }
    // Listed before it runs, so that modules can import one another.
    Object namesake = latestByName.getOrDefault(name, Host.ABSENT);
    loaded.put(key, created);
    latestByName.put(name, module);
    try {
      created.execution().run();
    } catch (RuntimeException | VirtualMachineError e) {
      loaded.remove(key);
      if (namesake == Host.ABSENT) {
        latestByName.remove(name);
      } else {
        latestByName.put(name, namesake);
      }
      throw e;
    }
    return created;
  }

  public void clear() {
    loaded.clear();
    latestByName.clear();
  }
}
