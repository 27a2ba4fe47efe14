package io.hpy4j.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.hpy4j.internal.toolchain.HeaderKit;
import io.hpy4j.internal.toolchain.Toolchain;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The two sets of headers and helpers that extensions are built with. Builds are made on demand.
 */
public enum Headers {
  OURS,
  HPY_0_9;

  /** Without wrapping, UBSan can see a signed overflow. */
  private static final Toolchain TOOLCHAIN =
      new Toolchain(
          Map.of(
              "CFLAGS",
              "-O1 -fno-wrapv " + System.getProperty("test.cflags", ""),
              "CC",
              System.getProperty("test.cc", ""),
              "CXX",
              System.getProperty("test.cxx", "")),
          new PrintWriter(System.err, true, StandardCharsets.UTF_8));

  /** What has been prepared in this JVM. */
  private static final Map<Headers, HeaderKit> KITS = new EnumMap<>(Headers.class);

  /** Builds {@code NAME.c} or {@code NAME.cpp} of the tests, or the example of that name. */
  public synchronized Path extension(String name) {
    Path example = Project.EXAMPLES.resolve(name);
    String fileName = name + ".hpy0.so";
    if (this == OURS && Files.isDirectory(example) && System.getProperty("test.cc") == null) {
      return Project.buildFolder("extensions-examples").resolve("extensions").resolve(fileName);
    }
    Path library = RunFiles.SHARED.resolve(name()).resolve(fileName);
    return RunFiles.makeOnce(
        library,
        () ->
            build(
                Files.isDirectory(example)
                    ? sourcesIn(example, ".*")
                    : sourcesIn(Project.C_SOURCES, name),
                library));
  }

  /** Builds any sources, with warnings as errors. Flags that start with -Wl go to the linker. */
  public synchronized Path build(List<Path> sources, Path library, String... extraFlags) {
    return build(
        KITS.computeIfAbsent(this, unused -> prepare(folder().resolve("kit"), "-O1")),
        sources,
        library,
        extraFlags);
  }

  /** Builds with the helpers compiled at the same optimization level as the sources. */
  public synchronized Path buildWithHelpers(List<Path> sources, Path library, String optimization) {
    return build(
        prepare(folder().resolve("kit" + optimization), optimization),
        sources,
        library,
        optimization);
  }

  /** Builds with other headers and helpers, and this set's flags. */
  public Path build(HeaderKit kit, List<Path> sources, Path library, String... extraFlags) {
    // HPy's headers are not ours to keep free of warnings.
    List<String> flags =
        new ArrayList<>(
            List.of(
                this == OURS ? "-I" : "-isystem",
                kit.include().toString(),
                "-I" + Project.C_SOURCES,
                "-Wall",
                "-Wextra",
                "-Werror"));
    flags.addAll(List.of(extraFlags));
    List<String> linkFlags = flags.stream().filter(flag -> flag.startsWith("-Wl")).toList();
    try {
      TOOLCHAIN.build(
          Stream.concat(sources.stream(), kit.helpers().stream()).toList(),
          flags,
          linkFlags,
          library);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return library;
  }

  private Path folder() {
    return RunFiles.OWN.resolve(name());
  }

  /** Gives a kit whose helpers are compiled already. */
  private HeaderKit prepare(Path folder, String optimization) {
    try {
      Files.createDirectories(folder);
      HeaderKit kit = this == OURS ? HeaderKit.unpackBundled(folder) : unpackedByMaven();
      List<String> flags =
          this == OURS
              ? List.of(
                  "-I" + kit.include(),
                  optimization,
                  "-std=c11",
                  "-pedantic",
                  "-Wall",
                  "-Wextra",
                  "-Werror")
              : List.of("-I" + kit.include(), optimization, "-w");
      return new HeaderKit(kit.include(), TOOLCHAIN.compile(kit.helpers(), flags, folder));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static HeaderKit unpackedByMaven() {
    Path root = Project.buildFolder("tests").resolve("hpy-0.9/META-INF/resources");
    Path helpers = root.resolve("libgraalpy/modules/hpy/devel/src/runtime");
    return new HeaderKit(
        root.resolve("include"),
        sourcesIn(helpers, "argparse|buildvalue|format|helpers|structseq"));
  }

  public static List<Path> sourcesIn(Path folder, String stemPattern) {
    try (Stream<Path> files = Files.list(folder)) {
      List<Path> sources =
          files
              .filter(
                  file -> file.getFileName().toString().matches("(" + stemPattern + ")\\.(c|cpp)"))
              .sorted()
              .toList();
      assertThat(sources).as("sources named %s in %s", stemPattern, folder).isNotEmpty();
      return sources;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
