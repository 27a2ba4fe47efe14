package io.hpy4j.internal.toolchain;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;

/**
 * What an extension is compiled against.
 *
 * @param include the folder of {@code hpy.h}
 * @param helpers the C files that become part of every extension
 */
public record HeaderKit(Path include, List<Path> helpers) {
  private static final String RESOURCES = "io/hpy4j/headers";

  /** Copies our own headers and helpers from the class path into a folder. */
  public static HeaderKit unpackBundled(Path folder) throws IOException {
    Path container = containerOfHeaders();
    if (Files.isDirectory(container)) {
      copyTree(container.resolve(RESOURCES), folder);
    } else {
      try (FileSystem jar = FileSystems.newFileSystem(container)) {
        copyTree(jar.getPath(RESOURCES), folder);
      }
    }
    return in(folder);
  }

  /** The kit that a folder holds. */
  public static HeaderKit in(Path folder) throws IOException {
    try (Stream<Path> helpers = Files.list(folder.resolve("helpers"))) {
      return new HeaderKit(
          folder.resolve("include"),
          helpers.filter(file -> file.toString().endsWith(".c")).sorted().toList());
    }
  }

  private static Path containerOfHeaders() throws IOException {
    try {
      URI location = HeaderKit.class.getProtectionDomain().getCodeSource().getLocation().toURI();
      return Path.of(location);
    } catch (URISyntaxException e) {
      throw new IOException("cannot locate the bundled headers", e);
    }
  }

  private static void copyTree(Path from, Path to) throws IOException {
    try (Stream<Path> files = Files.walk(from)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path copy = to.resolve(from.relativize(file).toString());
        Files.createDirectories(copy.getParent());
        Files.copy(file, copy, StandardCopyOption.REPLACE_EXISTING);
      }
    }
  }
}
