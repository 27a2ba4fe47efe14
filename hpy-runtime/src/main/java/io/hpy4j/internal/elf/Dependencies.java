package io.hpy4j.internal.elf;

import java.util.List;
import java.util.stream.Stream;

/**
 * What a library asks the dynamic linker to load with it. Any string may hold {@code $ORIGIN}.
 *
 * @param folders the entries of its RPATH and RUNPATH
 */
public record Dependencies(List<String> libraries, List<String> folders) {
  /** The names and folders that depend on where the library lies. */
  public List<String> relativeToOrigin() {
    return Stream.concat(libraries.stream(), folders.stream())
        .filter(path -> path.contains("$ORIGIN") || path.contains("${ORIGIN}"))
        .toList();
  }
}
