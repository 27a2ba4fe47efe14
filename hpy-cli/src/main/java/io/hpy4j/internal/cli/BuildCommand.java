package io.hpy4j.internal.cli;

import io.hpy4j.internal.elf.ElfFile;
import io.hpy4j.internal.porting.Linkage;
import io.hpy4j.internal.toolchain.HeaderKit;
import io.hpy4j.internal.toolchain.ScratchFolder;
import io.hpy4j.internal.toolchain.Toolchain;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "build",
    description = "Compiles C or C++ into an extension, with line information.",
    footer = "%nHonours CC, CXX, CFLAGS (for both languages), CXXFLAGS and LDFLAGS.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class BuildCommand implements Callable<Integer> {
  private static final String SUFFIX = ".hpy0.so";

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "SOURCE",
      arity = "1..*",
      description = "C or C++ files, objects or archives.")
  private List<Path> sources;

  @Option(
      names = "-o",
      paramLabel = "NAME" + SUFFIX,
      required = true,
      description = "The extension to write.")
  private Path output;

  @Option(names = "-I", paramLabel = "FOLDER", description = "Looks for headers in a folder.")
  private List<String> includeFolders = new ArrayList<>();

  @Option(names = "-D", paramLabel = "MACRO[=VALUE]", description = "Defines a macro.")
  private List<String> macros = new ArrayList<>();

  @Option(names = "-L", paramLabel = "FOLDER", description = "Looks for libraries in a folder.")
  private List<String> libraryFolders = new ArrayList<>();

  @Option(names = "-l", paramLabel = "LIBRARY", description = "Links to a library.")
  private List<String> libraries = new ArrayList<>();

  @Override
  public Integer call() {
    checkFiles();
    try (ScratchFolder scratch = new ScratchFolder()) {
      HeaderKit kit = HeaderKit.unpackBundled(scratch.path());
      List<String> flags = new ArrayList<>(List.of("-I" + kit.include()));
      flags.addAll(prefixed("-I", includeFolders));
      flags.addAll(prefixed("-D", macros));
      List<String> linkFlags = new ArrayList<>(prefixed("-L", libraryFolders));
      linkFlags.addAll(prefixed("-l", libraries));
      List<Path> inputs = Stream.concat(sources.stream(), kit.helpers().stream()).toList();
      new Toolchain(System.getenv(), spec.commandLine().getErr())
          .build(inputs, flags, linkFlags, output);
    } catch (IOException e) {
      throw CommandException.cannot("build " + output, e);
    }
    nameMismatch().ifPresent(problem -> Main.warn(spec.commandLine(), problem));
    return ExitStatus.SUCCESS;
  }

  private Optional<String> nameMismatch() {
    try (ElfFile library = ElfFile.open(output)) {
      return Linkage.of(output, library).nameMismatch(output);
    } catch (IOException unreadable) {
      // CC may be a compiler for a platform whose libraries we cannot read.
      return Optional.empty();
    }
  }

  private void checkFiles() {
    if (!String.valueOf(output.getFileName()).matches("[^.]+" + Pattern.quote(SUFFIX))) {
      throw new CommandException(
          "cannot build "
              + output
              + ": an extension must be named NAME"
              + SUFFIX
              + ", after its HPy_MODINIT");
    }
    for (Path source : sources) {
      if (!Files.isRegularFile(source)) {
        throw new CommandException(
            "cannot compile "
                + source
                + ": "
                + (Files.exists(source) ? "it is not a file" : "no such file"));
      }
    }
  }

  private static List<String> prefixed(String flag, List<String> values) {
    return values.stream().map(value -> flag + value).toList();
  }
}
