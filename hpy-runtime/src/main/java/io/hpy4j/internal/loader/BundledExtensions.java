package io.hpy4j.internal.loader;

import io.hpy4j.HPyLoadException;
import io.hpy4j.internal.jni.Platform;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the extensions that are resources of the application. Any thread may use it. */
public final class BundledExtensions {
  private static final String ROOT = "META-INF/hpy/";

  private final List<ClassLoader> loaders;

  /** An interpreter asks at every import, and most applications bundle nothing. */
  private volatile @Nullable List<String> listedPlatforms;

  /** It asks this thread's context class loader, and then HPy4J's own. */
  public BundledExtensions() {
    loaders =
        Stream.of(Thread.currentThread().getContextClassLoader(), getClass().getClassLoader())
            .filter(Objects::nonNull)
            .distinct()
            .toList();
  }

  /**
   * The file of a module for this platform, on disk and with all that lies beside it.
   *
   * @throws HPyLoadException if there is one only for other platforms, or it cannot be unpacked
   */
  public Optional<Path> find(String module) {
    for (String file : filesOf(module)) {
      URL resource = resource(Platform.current(), file);
      if (resource != null) {
        try {
          return Optional.of(UnpackedFolders.fileOf(resource, file));
        } catch (IOException e) {
          throw new HPyLoadException("cannot unpack " + resource + ": " + e, e);
        }
      }
    }
    List<String> others = platformsOf(module, Platform.KNOWN);
    if (!others.isEmpty()) {
      throw new HPyLoadException(
          "cannot load %s: the class path has it for %s, but this is %s"
              .formatted(module, String.join(", ", others), Platform.current()),
          null);
    }
    return Optional.empty();
  }

  /**
   * Whether there is a module or a package of that name, for any platform. A package, and another
   * platform, show only in a jar that has entries for its folders.
   */
  public boolean knows(String name) {
    List<String> platforms = listedPlatforms;
    if (platforms == null) {
      platforms =
          Stream.concat(
                  Stream.of(Platform.current()),
                  Platform.KNOWN.stream().filter(platform -> resource(platform, "") != null))
              .distinct()
              .toList();
      listedPlatforms = platforms;
    }
    String folder = name.replace('.', '/') + "/";
    return ExtensionFile.isModuleName(name)
        && (platforms.stream().anyMatch(platform -> resource(platform, folder) != null)
            || !platformsOf(name, platforms).isEmpty());
  }

  private List<String> platformsOf(String module, List<String> candidates) {
    List<String> files = filesOf(module);
    return candidates.stream()
        .filter(platform -> files.stream().anyMatch(file -> resource(platform, file) != null))
        .toList();
  }

  /** As on CPython, a package comes before a module. */
  private static List<String> filesOf(String module) {
    String stem = module.replace('.', '/');
    return ExtensionFile.isModuleName(module)
        ? List.of(stem + "/__init__" + ExtensionFile.SUFFIX, stem + ExtensionFile.SUFFIX)
        : List.of();
  }

  private @Nullable URL resource(String platform, String path) {
    for (ClassLoader loader : loaders) {
      URL found = loader.getResource(ROOT + platform + "/" + path);
      if (found != null) {
        return found;
      }
    }
    return null;
  }
}
