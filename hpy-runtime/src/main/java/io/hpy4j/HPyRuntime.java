package io.hpy4j;

import io.hpy4j.internal.api.CapsuleImporter;
import io.hpy4j.internal.call.RuntimeLock;
import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.embed.Embedding;
import io.hpy4j.internal.embed.JavaScope;
import io.hpy4j.internal.embed.RuntimeAccess;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.host.HostServices;
import io.hpy4j.internal.javahost.JavaHost;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.loader.Contexts;
import io.hpy4j.internal.loader.ModeSelection;
import io.hpy4j.internal.loader.ModuleLoader;
import java.io.File;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Loads HPy extensions and runs them on plain Java values.
 *
 * <pre>
 * try (HPyRuntime hpy = HPyRuntime.create()) {
 *   Object value = hpy.load(Path.of("ujson.hpy0.so")).call("loads", "{\"a\": [1, 2]}");
 * }
 * </pre>
 *
 * <p>Any thread may use a runtime and its objects; a lock lets one at a time into C. Each runtime
 * has its own modules and its own values of every {@code HPyGlobal}.
 */
public final class HPyRuntime implements AutoCloseable {
  private final Embedding embedding;
  private final Engine engine;
  private final ModuleLoader loader;

  static {
    RuntimeAccess.grant(runtime -> runtime.engine, HPyRuntime::new);
  }

  private HPyRuntime(Builder options, Function<HostServices, Embedding> embeddingFactory) {
    ModeSelection modes = options.modeSelection();
    embedding = embeddingFactory.apply(new Services(options.onWarning, options.onUnraisable));
    engine = embedding.newEngine(options.isolated ? new RuntimeLock() : RuntimeLock.SHARED);
    Contexts contexts = new Contexts(engine, options.fastPath, modes);
    loader =
        new ModuleLoader(engine, options.isolated, options.fullSearchPath(), contexts::forModule);
    engine.lifecycle().afterClose(loader::clear);
  }

  /** A runtime with the default options. */
  public static HPyRuntime create() {
    return builder().build();
  }

  public static Builder builder() {
    return new Builder();
  }

  /**
   * Loads the module {@code NAME} from a file {@code NAME.hpy0.so}. Loading the same file again
   * gives the same module. The file may be in another file system, such as a jar's. An extension is
   * native code, and runs with the whole process's rights.
   *
   * @throws HPyLoadException if the file is no extension for this runtime, or its module raised
   */
  public HPyObject load(Path file) {
    return asModule(embedding.toJava(loader.load(file, null)), file.toString());
  }

  /** Loads a module under its full name, such as {@code package.name}. */
  public HPyObject load(Path file, String name) {
    Objects.requireNonNull(name, "name");
    return asModule(embedding.toJava(loader.load(file, name)), file.toString());
  }

  /**
   * Imports a module as an extension would: one that is built in, registered, loaded, on the search
   * path, or a resource in {@code META-INF/hpy/PLATFORM/}.
   *
   * @throws HPyException a ModuleNotFoundError, or an ImportError caused by an {@link
   *     HPyLoadException}, or what the module raised
   */
  public HPyObject importModule(String name) {
    engine.calls().enter();
    try {
      return asModule(embedding.importModule(name), name);
    } finally {
      engine.calls().leave();
    }
  }

  /**
   * Imports a versioned capsule, with the checks of {@code HPyCapsule_ImportVersioned}, and gives a
   * read-only copy of its table in native byte order. The copy has the size that the capsule
   * states, which is at least {@code minSize} bytes.
   *
   * @param name such as {@code package.module.api}
   * @throws HPyException a RuntimeError for another version or module or too small a table, a
   *     TypeError for something other than a capsule, a ValueError for a negative number or a wrong
   *     name, or what the import raised
   */
  public ByteBuffer importCapsule(String name, int majorVersion, long minSize) {
    try {
      return engine
          .calls()
          .locked(() -> new CapsuleImporter(engine).copyTable(name, majorVersion, minSize));
    } catch (HPyException e) {
      throw JavaHost.withStackTrace(e);
    }
  }

  private HPyObject asModule(@Nullable Object module, String origin) {
    if (module instanceof HPyObject object) {
      return object;
    }
    throw new HPyLoadException(
        "cannot load "
            + origin
            + ": its HPy_mod_create gave a "
            + engine.host().typeNameOf(module)
            + ", which only an extension can import",
        null);
  }

  /** Makes a module that extensions can import. Its attributes may be values or lambdas. */
  public void register(String name, Map<String, ?> attributes) {
    engine.calls().enter();
    try {
      embedding.register(name, attributes);
    } finally {
      engine.calls().leave();
    }
  }

  /**
   * Opens a scope that destroys every instance that this thread makes while it is the innermost
   * one. It spares what belongs to a module: what an import makes, and what an extension stores in
   * a global or in its module's state.
   */
  public HPyScope scope() {
    return JavaScope.ofThread(engine, embedding);
  }

  /**
   * Opens a scope that destroys these instances and no others. Each may be a typed view.
   *
   * @throws IllegalArgumentException if one is not an instance of an extension's type in this
   *     runtime
   */
  public HPyScope scopeOf(Object... instances) {
    return JavaScope.of(engine, embedding, List.of(instances));
  }

  /**
   * Finalizes and destroys every instance and capsule, and frees the native memory. Calls that are
   * in progress finish first, and the last of them does that work. Any later call into an extension
   * throws {@link IllegalStateException}; plain Java values stay usable.
   */
  @Override
  public void close() {
    engine.close();
  }

  /** The Java host's objects are Java values already. */
  private record JavaEmbedding(JavaHost host) implements Embedding {
    @Override
    public Engine newEngine(RuntimeLock lock) {
      return new Engine(host, lock);
    }

    @Override
    public @Nullable Object toJava(@Nullable Object object) {
      return object;
    }

    @Override
    public @Nullable Object fromJava(@Nullable Object value) {
      return JavaHost.unwrap(value);
    }

    @Override
    public @Nullable Object importModule(String name) {
      try {
        return host.importModule(name);
      } catch (HPyException e) {
        throw JavaHost.withStackTrace(e);
      }
    }

    @Override
    public void register(String name, Map<String, ?> attributes) {
      host.register(name, attributes);
    }
  }

  private final class Services implements HostServices {
    private final Consumer<HPyException> onWarning;
    private final BiConsumer<HPyException, @Nullable String> onUnraisable;

    Services(
        Consumer<HPyException> onWarning, BiConsumer<HPyException, @Nullable String> onUnraisable) {
      this.onWarning = onWarning;
      this.onUnraisable = onUnraisable;
    }

    @Override
    public @Nullable Object findExtension(String name) {
      try {
        return loader.find(name);
      } catch (HPyLoadException e) {
        if (e.getCause() instanceof HPyException raised) {
          throw raised;
        }
        Host host = engine.host();
        HPyObject error =
            (HPyObject)
                host.toException(host.error(Constant.ImportError, String.valueOf(e.getMessage())));
        throw new HPyException(error, e);
      }
    }

    @Override
    public void onWarning(HPyException warning) {
      onWarning.accept(warning);
    }

    @Override
    public void onUnraisable(HPyException error, @Nullable String origin) {
      try {
        onUnraisable.accept(error, origin);
      } catch (RuntimeException e) {
        // Finalizers report through here, and the ones after them must still run.
        System.err.println("Exception ignored in the handler of unraisable errors: " + e);
      }
    }
  }

  /** The options of a runtime. */
  public static final class Builder {
    private final List<Path> searchPath = new ArrayList<>();
    private final Map<String, Mode> modeOfModule = new HashMap<>();
    private @Nullable Mode mode;
    private boolean fastPath = true;
    private boolean isolated;
    private Consumer<HPyException> onWarning = warning -> System.err.println(warning.getMessage());
    private BiConsumer<HPyException, @Nullable String> onUnraisable =
        (error, origin) ->
            System.err.println(
                "Exception ignored"
                    + (origin == null ? "" : " in: " + origin)
                    + "\n"
                    + error.getMessage());

    private Builder() {}

    /** Adds a folder in which imports look for extensions, before those of {@code HPY_PATH}. */
    public Builder searchPath(Path folder) {
      searchPath.add(folder.toAbsolutePath());
      return this;
    }

    /** The mode of every module that has none of its own. It overrides the {@code HPY} variable. */
    public Builder mode(Mode mode) {
      this.mode = Objects.requireNonNull(mode, "mode");
      return this;
    }

    /** The mode of one module, by its full name. */
    public Builder mode(String module, Mode mode) {
      modeOfModule.put(module, Objects.requireNonNull(mode, "mode"));
      return this;
    }

    /** False selects the plain table, on which every API call goes to Java. It behaves the same. */
    public Builder fastPath(boolean enabled) {
      fastPath = enabled;
      return this;
    }

    /**
     * True gives the runtime its own lock and its own copy of each extension's static data, so that
     * it runs in parallel with others. The libraries that an extension links to are still shared,
     * and so is an extension whose flags allow that.
     */
    public Builder isolated(boolean enabled) {
      isolated = enabled;
      return this;
    }

    /** Receives warnings in place of standard error. Throwing one makes it an error. */
    public Builder onWarning(Consumer<HPyException> handler) {
      onWarning = Objects.requireNonNull(handler, "handler");
      return this;
    }

    /**
     * Receives, in place of standard error, the errors that cannot be raised, such as those of
     * finalizers. The string is the repr of the object in which one arose, or null.
     */
    public Builder onUnraisable(BiConsumer<HPyException, @Nullable String> handler) {
      onUnraisable = Objects.requireNonNull(handler, "handler");
      return this;
    }

    /**
     * Opens the runtime.
     *
     * @throws IllegalArgumentException if the {@code HPY} variable is needed and is malformed
     */
    public HPyRuntime build() {
      return new HPyRuntime(this, services -> new JavaEmbedding(new JavaHost(services)));
    }

    private ModeSelection modeSelection() {
      ModeSelection general =
          mode != null
              ? new ModeSelection(mode, Map.of())
              : ModeSelection.parse(System.getenv("HPY"));
      return general.with(modeOfModule);
    }

    /** An empty entry of the variable is skipped: the current folder has to be asked for. */
    private List<Path> fullSearchPath() {
      String variable = Objects.requireNonNullElse(System.getenv("HPY_PATH"), "");
      Stream<Path> inherited =
          Arrays.stream(variable.split(File.pathSeparator, -1))
              .filter(entry -> !entry.isEmpty())
              .map(Path::of);
      return Stream.concat(searchPath.stream(), inherited).toList();
    }
  }
}
