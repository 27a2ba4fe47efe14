package io.hpy4j.internal.loader;

import io.hpy4j.HPyException;
import io.hpy4j.HPyLoadException;
import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.core.ExtensionContext;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.jni.Address;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Loads extensions into one runtime, each of them once. Guarded by the runtime's lock. */
public final class ModuleLoader {
  private record Key(@Address long library, String name) {}

  private final Engine engine;
  private final Host host;
  private final Libraries libraries;
  private final List<Path> searchPath;
  private final Function<String, ExtensionContext> contextOfModule;

  /** A second module from the same library would share the globals of the first. */
  private final Map<Key, @Nullable Object> loaded = new HashMap<>();

  private final Map<String, @Nullable Object> latestByName = new HashMap<>();

  public ModuleLoader(
      Engine engine,
      boolean isolated,
      List<Path> searchPath,
      Function<String, ExtensionContext> contextOfModule) {
    this.engine = engine;
    host = engine.host();
    libraries = new Libraries(isolated);
    this.searchPath = searchPath;
    this.contextOfModule = contextOfModule;
  }

  /** Gives a module that is loaded or on the search path, or else {@link Host#ABSENT}. */
  public @Nullable Object find(String name) {
    engine.enter();
    try {
      if (latestByName.containsKey(name)) {
        return latestByName.get(name);
      }
      Optional<Path> file = locate(name);
      return file.isEmpty() ? Host.ABSENT : load(file.get(), name);
    } finally {
      engine.leave();
    }
  }

  private Optional<Path> locate(String name) {
    if (!name.matches("[^./\\x00]+(\\.[^./\\x00]+)*")) {
      return Optional.empty();
    }
    String relative = name.replace('.', '/') + ExtensionFile.SUFFIX;
    return searchPath.stream()
        .map(folder -> folder.resolve(relative))
        .filter(Files::exists)
        .findFirst();
  }

  /**
   * Loads a file as the named module, or as the one that it is named after.
   *
   * @throws HPyLoadException if it cannot
   */
  public @Nullable Object load(Path path, @Nullable String name) {
    engine.enter();
    try {
      ExtensionFile file = ExtensionFile.check(path);
      Key key = new Key(libraries.open(path), name == null ? file.stem() : name);
      return loaded.containsKey(key) ? loaded.get(key) : initialize(file, key);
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
    } catch (HPyException e) {
      throw cannotLoad(path, "its initialization raised " + e.getMessage(), e);
    } finally {
      engine.leave();
    }
  }

  private static HPyLoadException cannotLoad(
      Path path, @Nullable String reason, @Nullable Throwable cause) {
    return new HPyLoadException("cannot load " + path + ": " + reason, cause);
  }

  private @Nullable Object initialize(ExtensionFile file, Key key) throws LoadFailure {
    String name = key.name();
    ExtensionContext context = contextOfModule.apply(name);
    long address = new EntryPoints(key.library(), name).initialize(file, context);
    ModuleDefinition definition = new ModuleDefinition(context, name, address);
    Object origin = host.newStr(file.path().toAbsolutePath().toString());
    Object spec = host.newNamespace(Map.of("name", host.newStr(name), "origin", origin));
    Object module = definition.create(spec);
    if (host.isModule(module)) {
      host.setAttribute(module, "__file__", origin);
      host.setAttribute(module, "__spec__", spec);
    }
    // Listed before it runs, so that modules can import one another.
    loaded.put(key, module);
    latestByName.put(name, module);
    try {
      definition.execute(module);
    } catch (RuntimeException e) {
      loaded.remove(key);
      latestByName.remove(name);
      throw e;
    }
    return module;
  }

  public void clear() {
    loaded.clear();
    latestByName.clear();
  }
}
