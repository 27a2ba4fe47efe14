package io.hpy4j.internal.inspection;

import io.hpy4j.HPyLoadException;
import io.hpy4j.HPyRuntime;
import io.hpy4j.internal.api.RuntimeContext;
import io.hpy4j.internal.call.ExtensionContext;
import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.elf.ElfFile;
import io.hpy4j.internal.embed.RuntimeAccess;
import io.hpy4j.internal.jni.Abi;
import io.hpy4j.internal.jni.ContextLayout;
import io.hpy4j.internal.jni.HPyContext;
import io.hpy4j.internal.jni.NativeContext;
import io.hpy4j.internal.loader.AbiRecord;
import io.hpy4j.internal.loader.LibraryProbe;
import io.hpy4j.internal.loader.ModuleLoader;
import io.hpy4j.internal.porting.Linkage;
import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Describes a library. A module makes its types in C, so it is loaded, in a runtime of its own. */
public final class Inspector {
  /** The last two parameters of each are the spec and its parameters. */
  private static final Set<String> TYPE_MAKERS =
      Set.of("HPyType_FromSpec", "HPyType_FromModuleAndSpec");

  private final Engine engine;
  private final List<Contents.Type> types = new ArrayList<>();

  private Inspector(Engine engine) {
    this.engine = engine;
  }

  /**
   * Loads nothing that needs porting, so such a library may be for any 64-bit processor.
   *
   * @param runtimes makes the runtime of each module, which serves its imports
   * @throws IOException also if the file is no extension of any kind
   */
  public static Inspection inspect(Path path, HPyRuntime.Builder runtimes) throws IOException {
    Linkage linkage;
    try (ElfFile file = ElfFile.open(path)) {
      file.requireWholeLibrary();
      linkage = Linkage.of(path, file);
    }
    if (linkage.target() == Linkage.Target.UNKNOWN) {
      throw new IOException(
          "its symbols name no HPyInit_ or PyInit_ function, so it is not an extension");
    }
    List<Inspection.Extension> modules = new ArrayList<>();
    if (!linkage.needsPorting()) {
      for (String name : linkage.modules()) {
        try (HPyRuntime runtime = runtimes.build()) {
          modules.add(new Inspector(RuntimeAccess.engineOf(runtime)).describe(path, name));
        }
      }
    }
    return new Inspection(path, linkage, modules);
  }

  private Inspection.Extension describe(Path path, String name) throws IOException {
    Optional<LibraryProbe> probe = LibraryProbe.open(path, name);
    Inspection.Declaration declaration = probe.map(Inspector::declaration).orElse(null);
    try {
      new ModuleLoader(engine, false, List.of(), (module, layout) -> watchingContext(layout))
          .load(path, name);
    } catch (HPyLoadException e) {
      String problem = String.valueOf(e.getMessage()).replace("cannot load " + path + ": ", "");
      return new Inspection.Extension(name, declaration, null, problem);
    }
    Abi.HPyModuleDef definition = probe.orElseThrow().definition();
    Contents contents = Contents.read(engine.reader(), definition.defines());
    return new Inspection.Extension(
        name, declaration, new Inspection.Definition(definition.size(), contents, types), null);
  }

  private static Inspection.Declaration declaration(LibraryProbe probe) {
    // A module may count on the record being asked for first.
    AbiRecord record = probe.abiRecord().orElse(null);
    return new Inspection.Declaration(probe.abiVersion(), record);
  }

  /** A context that notes each type as it is made, since a spec may live on the C stack. */
  private ExtensionContext watchingContext(ContextLayout layout) {
    HPyContext functions = new RuntimeContext(engine);
    InvocationHandler watcher =
        (proxy, function, arguments) -> {
          try {
            Object result = function.invoke(functions, arguments);
            if (TYPE_MAKERS.contains(function.getName())) {
              Abi.HPyType_Spec spec = new Abi.HPyType_Spec((long) arguments[arguments.length - 2]);
              types.add(Contents.Type.read(engine.reader(), spec));
            }
            return result;
          } catch (InvocationTargetException e) {
            throw Objects.requireNonNull(e.getCause());
          }
        };
    Object watched =
        Proxy.newProxyInstance(
            HPyContext.class.getClassLoader(), new Class<?>[] {HPyContext.class}, watcher);
    ExtensionContext context = engine.newContext(NativeContext.Table.PLAIN, (HPyContext) watched);
    layout.arrange(context.address());
    return context;
  }
}
