package io.hpy4j.internal.loader;

import io.hpy4j.internal.elf.Dependencies;
import io.hpy4j.internal.elf.ElfFile;
import io.hpy4j.internal.elf.ElfSymbol;
import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.CLibrary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The statics of C++'s inline functions and templates. g++ exports them as {@code STB_GNU_UNIQUE},
 * and the dynamic linker then keeps one of each name for the whole process, whatever the file.
 */
final class UniqueSymbols {
  private UniqueSymbols() {}

  /**
   * The names of those that are a library's alone. One that a dependency defines too must stay the
   * same for both, as the ids of libstdc++'s facets must.
   */
  static Set<String> ownedBy(
      List<ElfSymbol> symbols, Dependencies dependencies, @Nullable Path home) {
    List<String> names = symbols.stream().filter(ElfSymbol::isUnique).map(ElfSymbol::name).toList();
    if (names.isEmpty()) {
      return Set.of();
    }
    String origin = String.valueOf(home);
    List<Long> loaded =
        dependencies.libraries().stream()
            .map(name -> name.replace("${ORIGIN}", "$ORIGIN").replace("$ORIGIN", origin))
            .map(CLibrary::findLoaded)
            .filter(library -> library != 0)
            .toList();
    return names.stream()
        .filter(name -> loaded.stream().allMatch(library -> CLibrary.symbol(library, name) == 0))
        .collect(Collectors.toSet());
  }

  /** The images in which the linker has placed those of a library that it has opened directly. */
  static Set<CLibrary.Mapping> holdersFor(@Address long library, Path path) throws IOException {
    try (ElfFile file = ElfFile.open(path)) {
      return ownedBy(file.dynamicSymbols(), file.dependencies(), path.getParent()).stream()
          .map(name -> CLibrary.mappingOf(CLibrary.symbol(library, name)))
          .filter(Objects::nonNull)
          .collect(Collectors.toSet());
    }
  }
}
