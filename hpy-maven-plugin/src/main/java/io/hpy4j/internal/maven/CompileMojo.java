package io.hpy4j.internal.maven;

import io.hpy4j.internal.toolchain.BuildFailure;
import io.hpy4j.internal.toolchain.HeaderKit;
import io.hpy4j.internal.toolchain.IncrementalBuild;
import io.hpy4j.internal.toolchain.Toolchain;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/** Compiles each folder of C and C++ into the extension of that name, among the resources. */
@Mojo(name = "compile", defaultPhase = LifecyclePhase.COMPILE, threadSafe = true)
@SuppressWarnings("NullAway.Init") // Maven fills the fields.
public final class CompileMojo extends AbstractMojo {
  /** Holds a folder for each module, which has its full name, such as {@code acme.fast}. */
  @Parameter(defaultValue = "${project.basedir}/src/main/hpy")
  private File sourceDirectory;

  /** The names of the modules to build. The default is all. */
  @Parameter private List<String> modules = new ArrayList<>();

  /** More arguments for the compiler, one in each element. */
  @Parameter private List<String> flags = new ArrayList<>();

  /** More arguments for the linker, one in each element. */
  @Parameter private List<String> linkFlags = new ArrayList<>();

  /** Overrides CC, CXX, CFLAGS, CXXFLAGS and LDFLAGS. */
  @Parameter private Map<String, String> environment = new HashMap<>();

  /** The root of the resources. */
  @Parameter(defaultValue = "${project.build.outputDirectory}")
  private File outputDirectory;

  @Parameter(defaultValue = "${project.build.directory}/hpy/${mojo.executionId}", readonly = true)
  private File workDirectory;

  /** Compiles nothing. */
  @Parameter(property = "hpy.skip", defaultValue = "false")
  private boolean skip;

  @Override
  public void execute() throws MojoExecutionException, MojoFailureException {
    if (skip) {
      return;
    }
    try {
      List<ModuleSources> found = ModuleSources.in(sourceDirectory.toPath(), modules);
      if (found.isEmpty()) {
        getLog().warn("No extension to compile: " + sourceDirectory + " has no folder of C or C++");
      }
      HeaderKit kit = HeaderKit.unpackBundled(workDirectory.toPath().resolve("kit"));
      Resources resources = new Resources(outputDirectory.toPath(), workDirectory.toPath());
      for (ModuleSources module : found) {
        resources.put(module.name(), build(module, kit));
      }
      resources.removeLeftovers();
    } catch (BuildFailure e) {
      throw new MojoFailureException(e.getMessage(), e);
    } catch (IOException e) {
      throw new MojoExecutionException("cannot build the extensions: " + e, e);
    }
  }

  private Path build(ModuleSources module, HeaderKit kit) throws IOException {
    Map<String, String> variables = new HashMap<>(System.getenv());
    environment.forEach((name, value) -> variables.put(name, value == null ? "" : value));
    StringWriter diagnostics = new StringWriter();
    IncrementalBuild build =
        new IncrementalBuild(
            new Toolchain(variables, new PrintWriter(diagnostics)),
            workDirectory.toPath().resolve("modules").resolve(module.name()));
    List<Path> sources = Stream.concat(module.files().stream(), kit.helpers().stream()).toList();
    List<String> allFlags = new ArrayList<>(List.of("-I" + kit.include(), "-I" + module.folder()));
    allFlags.addAll(flags);
    Consumer<String> log = getLog()::error;
    try {
      Path library = build.update(sources, allFlags, linkFlags, "library.so");
      log = getLog()::warn;
      getLog()
          .info(
              "%s: compiled %d of %d files"
                  .formatted(module.name(), build.compiledCount(), sources.size()));
      return library;
    } finally {
      diagnostics.toString().lines().forEach(log);
    }
  }
}
