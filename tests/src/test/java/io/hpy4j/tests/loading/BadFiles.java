package io.hpy4j.tests.loading;

import io.hpy4j.testing.Headers;
import io.hpy4j.testing.Project;
import io.hpy4j.testing.RunFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Files that cannot be loaded, each with the cause that its message must give. */
public enum BadFiles {
  MISSING("no such file"),
  DIRECTORY("it is a directory"),
  EMPTY("the file is empty"),
  NOT_ELF("it is not an ELF shared library"),
  TRUNCATED_IN_HEADER("the file is truncated"),
  TRUNCATED_IN_CODE("the file is truncated"),
  TRUNCATED_BY_ONE_BYTE("the file is truncated"),
  OTHER_PROCESSOR("it was built for another architecture, riscv,"),
  OTHER_WORD_SIZE("it was built for another architecture, 32-bit"),
  OBJECT_FILE("it is an ELF file but not a shared library"),
  DAMAGED_SYMBOLS("its symbol table is damaged"),
  CPYTHON_ABI(
      "it was built for CPython's C API, not for HPy's universal ABI; it has 7 symbols to port (PyErr_SetString becomes HPyErr_SetString, PyExc_KeyError becomes ctx->h_KeyError), which 'hpy4j inspect' lists"),
  HYBRID_ABI("it was built for HPy's hybrid ABI, which needs CPython; it has 7 symbols to port"),
  HYBRID_NAME(
      "it was built for HPy's hybrid ABI, which needs CPython; it uses no symbol of CPython, so rebuild it"),
  EARLY_HPY(
      "it predates HPy 0.9, which changed the ABI and how a module is defined; update its source"),
  NO_HPY_SYMBOLS("it does not export HPyInit_entry_points"),
  UNDEFINED_SYMBOL("the dynamic linker refused it: undefined symbol: missing_function"),
  NEWER_MAJOR_VERSION(
      "it needs the unsupported HPy ABI version 1.0, and this runtime provides 0.0"),
  NEWER_MINOR_VERSION(
      "it needs the unsupported HPy ABI version 0.7, and this runtime provides 0.0"),
  WRONG_TAG("its name has the ABI tag .hpy3, but it was built for ABI version 0"),
  MISSING_TAG("its name lacks the ABI tag"),
  NO_DEFINITION("HPyInit_entry_points returned NULL"),
  RAISING_MODULE("its initialization raised KeyError: 'no luck'"),
  SILENTLY_FAILING_MODULE(
      "its initialization raised SystemError: entry_points.HPy_mod_exec returned -1 without setting an exception"),
  NEGATIVE_SIZE(
      "its initialization raised SystemError: the definition of module 'entry_points' has a negative size: HPy does not permit HPyModuleDef.size < 0"),
  LEGACY_METHODS(
      "its initialization raised SystemError: the definition of module 'entry_points' has legacy methods"),
  CREATE_AND_EXEC(
      "its initialization raised SystemError: HPyModuleDef defines a HPy_mod_create slot, so module 'entry_points'"),
  CREATE_GIVES_MODULE(
      "its initialization raised SystemError: the definition of module 'entry_points' is invalid: its HPy_mod_create slot returned a builtin module object");

  private static final Map<BadFiles, Path> MADE = new EnumMap<>(BadFiles.class);

  public final String cause;

  BadFiles(String cause) {
    this.cause = cause;
  }

  public Path file() throws IOException {
    if (!MADE.containsKey(this)) {
      Path folder = Files.createDirectories(RunFiles.OWN.resolve("bad-files").resolve(name()));
      MADE.put(this, make(folder.resolve("entry_points.hpy0.so")));
    }
    return MADE.get(this);
  }

  private Path make(Path file) throws IOException {
    byte[] good = Files.readAllBytes(Headers.OURS.extension("entry_points"));
    return switch (this) {
      case MISSING -> file;
      case DIRECTORY -> Files.createDirectories(file);
      case EMPTY -> Files.write(file, new byte[0]);
      case NOT_ELF -> Files.writeString(file, "#!/bin/sh\n");
      case TRUNCATED_IN_HEADER -> Files.write(file, Arrays.copyOf(good, 30));
      case TRUNCATED_IN_CODE -> Files.write(file, Arrays.copyOf(good, 5000));
      case TRUNCATED_BY_ONE_BYTE -> Files.write(file, Arrays.copyOf(good, good.length - 1));
      case OTHER_PROCESSOR -> Files.write(file, patched(good, 18, 243));
      case OTHER_WORD_SIZE -> Files.write(file, patched(good, 4, 1));
      case OBJECT_FILE -> Files.write(file, patched(good, 16, 1));
      case DAMAGED_SYMBOLS -> Files.write(file, withoutStringTables(good));
      case CPYTHON_ABI ->
          linkToCPython(
              file.resolveSibling("old.cpython-311-x86_64-linux-gnu.so"), "needs_cpython");
      case HYBRID_ABI -> linkToCPython(file, "needs_cpython|entry_points");
      case HYBRID_NAME -> Files.write(file.resolveSibling("entry_points.hpy0-cp311.so"), good);
      case EARLY_HPY ->
          Headers.OURS.build(
              Headers.sourcesIn(Project.C_SOURCES, "early_hpy"),
              file.resolveSibling("early.hpy.so"));
      case NO_HPY_SYMBOLS -> Headers.OURS.build(List.of(), file);
      case UNDEFINED_SYMBOL -> variant(file, "-DEXECUTE=missing_function()", "-Wl,-z,undefs");
      case NEWER_MAJOR_VERSION -> variant(file, "-DMAJOR=1");
      case NEWER_MINOR_VERSION -> variant(file, "-DMINOR=7");
      case WRONG_TAG -> Files.write(file.resolveSibling("entry_points.hpy3.so"), good);
      case MISSING_TAG -> Files.write(file.resolveSibling("entry_points.so"), good);
      case NO_DEFINITION -> variant(file, "-DDEFINITION=NULL");
      case RAISING_MODULE -> variant(file, "-DEXECUTE=raise_error(ctx)");
      case SILENTLY_FAILING_MODULE -> variant(file, "-DEXECUTE=-1");
      case NEGATIVE_SIZE -> variant(file, "-DFIELDS=.size=-1");
      case LEGACY_METHODS -> variant(file, "-DFIELDS=.legacy_methods=(void*)8");
      case CREATE_GIVES_MODULE ->
          variant(
              file,
              "-DFIELDS=.defines=creation",
              "-DCREATED=HPyImport_ImportModule(ctx, \"builtins\")");
      case CREATE_AND_EXEC -> variant(file, "-DFIELDS=.defines=creation_and_more");
    };
  }

  static Path variant(Path file, String... flags) {
    return Headers.OURS.build(List.of(Project.C_SOURCES.resolve("entry_points.c")), file, flags);
  }

  private static Path linkToCPython(Path file, String sources) {
    return Headers.OURS.build(Headers.sourcesIn(Project.C_SOURCES, sources), file, "-Wl,-z,undefs");
  }

  /** Gives each section of type STRTAB the size 0. */
  private static byte[] withoutStringTables(byte[] library) {
    ByteBuffer elf = ByteBuffer.wrap(library).order(ByteOrder.nativeOrder());
    for (int i = 0; i < elf.getShort(60); i++) {
      int section = (int) elf.getLong(40) + 64 * i;
      if (elf.getInt(section + 4) == 3) {
        elf.putLong(section + 32, 0);
      }
    }
    return library;
  }

  private static byte[] patched(byte[] library, int offset, int value) {
    library[offset] = (byte) value;
    return library;
  }
}
