package io.hpy4j.internal.loader;

import io.hpy4j.internal.elf.Dependencies;
import io.hpy4j.internal.elf.ElfFile;
import io.hpy4j.internal.elf.ElfSymbol;
import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.CLibrary;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Loads a library once more, with static data of its own. The dynamic linker does that only for
 * another file, so the copy lies in a private folder until it is mapped.
 */
public final class PrivateCopy implements Closeable {
  /** With these a library can find the files beside it. */
  private static final Set<String> LOCATING_FUNCTIONS =
      Set.of("dlopen", "dlmopen", "dladdr", "dladdr1", "dlinfo");

  private static final Map<Path, Path> ORIGINALS = new ConcurrentHashMap<>();

  private final Path scratch;
  private final Path source;
  private final String name;

  private PrivateCopy(Path source) throws IOException {
    this.source = source;
    name = source.getFileName().toString();
    scratch = Files.createTempDirectory("hpy4j").toAbsolutePath();
  }

  /** The home is the folder that the copy is to take for its own, or null if it has none. */
  static @Address long open(Path source, @Nullable Path home) throws LoadFailure, IOException {
    try (PrivateCopy copy = new PrivateCopy(source)) {
      return copy.open(home);
    }
  }

  /** The file to read symbols from, for a path that the dynamic linker reports. */
  public static Path originalOf(Path linked) {
    return ORIGINALS.getOrDefault(linked, linked);
  }

  private @Address long open(@Nullable Path home) throws LoadFailure, IOException {
    Path copy = scratch.resolve(name);
    // From a stream, so that the copy of a read-only file can be changed.
    try (InputStream contents = Files.newInputStream(source)) {
      Files.copy(contents, copy);
    }
    Dependencies dependencies;
    boolean looksAround;
    try (ElfFile file = ElfFile.open(copy)) {
      dependencies = file.dependencies();
      List<ElfSymbol> symbols = file.dynamicSymbols();
      looksAround =
          !dependencies.relativeToOrigin().isEmpty()
              || symbols.stream().anyMatch(symbol -> LOCATING_FUNCTIONS.contains(symbol.name()));
      file.weaken(UniqueSymbols.ownedBy(symbols, dependencies, home), copy);
    }
    if (looksAround && home != null) {
      Path root = Files.createTempDirectory(scratch, null);
      Path mirror = mirror(home.toRealPath(), root, levelsClimbedBy(dependencies));
      Files.move(copy, mirror.resolve(name));
      return linkAsIfIn(home, mirror);
    }
    return link(copy);
  }

  /**
   * A library keeps the path that it was opened by, and its {@code $ORIGIN} comes from that. So the
   * path leads through a descriptor, which stands for the mirror now and for the home afterwards.
   * It stays open even after a failure, since the linker remembers what it found under that path.
   */
  private @Address long linkAsIfIn(Path home, Path mirror) throws LoadFailure, IOException {
    int folder = CLibrary.hold(mirror);
    try {
      return link(CLibrary.pathOf(folder).resolve(name));
    } finally {
      CLibrary.holdInstead(folder, home);
    }
  }

  private @Address long link(Path copy) throws LoadFailure, IOException {
    long library = Libraries.link(copy);
    // The tools that read line numbers cannot look into an archive.
    ORIGINALS.put(
        copy,
        ExtensionFile.isOnDisk(source)
            ? source.toRealPath()
            : CLibrary.pathOf(CLibrary.hold(copy)));
    return library;
  }

  private static long levelsClimbedBy(Dependencies dependencies) {
    return dependencies.relativeToOrigin().stream()
        .mapToLong(path -> Stream.of(path.split("/", -1)).filter(".."::equals).count())
        .max()
        .orElse(0);
  }

  /**
   * Stands in for a folder and some levels above it, for the dependencies and constructors that
   * look there while the copy loads. Gives the folder's own stand-in.
   */
  private Path mirror(Path folder, Path root, long levels) throws IOException {
    Path mirror = root;
    int depth = folder.getNameCount();
    for (int level = (int) Math.max(0, depth - levels); level < depth; level++) {
      Path above = Objects.requireNonNull(folder.getRoot());
      Path next = folder.getName(level);
      linkEntries(level == 0 ? above : above.resolve(folder.subpath(0, level)), mirror, next);
      mirror = Files.createDirectory(mirror.resolve(next));
    }
    linkEntries(folder, mirror, Path.of(name));
    return mirror;
  }

  private static void linkEntries(Path folder, Path mirror, Path except) throws IOException {
    // The dependencies that the shared image has loaded are found without a link.
    if (!Files.isReadable(folder)) {
      return;
    }
    try (DirectoryStream<Path> entries =
        Files.newDirectoryStream(folder, entry -> !entry.endsWith(except))) {
      for (Path entry : entries) {
        Files.createSymbolicLink(mirror.resolve(entry.getFileName()), entry);
      }
    }
  }

  /** The walk follows no link. */
  @Override
  public void close() throws IOException {
    try (Stream<Path> files = Files.walk(scratch)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}
