package io.hpy4j.internal.maven;

import io.hpy4j.internal.toolchain.Toolchain;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.maven.plugin.MojoFailureException;

/** The C and C++ files of one module, in its folder and below. */
record ModuleSources(Path folder, List<Path> files) {
  private static final Pattern MODULE_NAME =
      Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_]*(\\.[\\p{L}_][\\p{L}\\p{N}_]*)*");

  String name() {
    return String.valueOf(folder.getFileName());
  }

  /** A folder with no source, such as one of shared headers, is no module. */
  static List<ModuleSources> in(Path root, List<String> wanted)
      throws IOException, MojoFailureException {
    List<ModuleSources> modules = new ArrayList<>();
    for (Path entry : entriesOf(root.toAbsolutePath().normalize(), wanted)) {
      ModuleSources module = new ModuleSources(entry, sourcesIn(entry));
      if (module.files.isEmpty()) {
        if (!wanted.isEmpty()) {
          throw new MojoFailureException(entry + " has no C or C++ file");
        }
      } else if (!Files.isDirectory(entry)) {
        throw new MojoFailureException("move " + entry + " into a folder with its module's name");
      } else if (!MODULE_NAME.matcher(module.name()).matches()) {
        throw new MojoFailureException("the name of " + entry + " is not that of a Python module");
      } else {
        modules.add(module);
      }
    }
    return modules;
  }

  private static List<Path> entriesOf(Path root, List<String> wanted) throws IOException {
    if (!wanted.isEmpty() || !Files.isDirectory(root)) {
      return wanted.stream().map(root::resolve).toList();
    }
    try (Stream<Path> entries = Files.list(root)) {
      return entries.sorted().toList();
    }
  }

  private static List<Path> sourcesIn(Path entry) throws IOException {
    if (!Files.exists(entry)) {
      return List.of();
    }
    try (Stream<Path> files = Files.walk(entry, FileVisitOption.FOLLOW_LINKS)) {
      return files
          .filter(file -> Files.isRegularFile(file) && Toolchain.isSource(file.toString()))
          .sorted()
          .toList();
    }
  }
}
