package io.hpy4j.internal.inspection;

import io.hpy4j.internal.loader.AbiRecord;
import io.hpy4j.internal.porting.Advice;
import io.hpy4j.internal.porting.Linkage;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a library.
 *
 * @param modules empty for one that needs porting, since that is never loaded
 */
public record Inspection(Path file, Linkage linkage, List<Extension> modules) {

  /**
   * One module of a library for the universal ABI.
   *
   * @param declaration null if the dynamic linker refused the library
   * @param definition null if there is a problem
   * @param problem why it cannot load
   */
  public record Extension(
      String name,
      @Nullable Declaration declaration,
      @Nullable Definition definition,
      @Nullable String problem) {}

  /** What a module asks of the runtime. Only HPy4J's headers give it a record. */
  public record Declaration(String abiVersion, @Nullable AbiRecord record) {}

  public record Definition(long stateSize, Contents contents, List<Contents.Type> types) {}

  public boolean loads() {
    return !linkage.needsPorting() && modules.stream().allMatch(module -> module.problem == null);
  }

  public List<Advice> toPort() {
    return linkage.pythonSymbols().stream().map(Advice::on).toList();
  }
}
