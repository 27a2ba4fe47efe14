package io.hpy4j.internal.porting;

import io.hpy4j.internal.elf.ElfFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * A C API that a library gets from a capsule as it starts, so that no symbol shows its use. The
 * capsule's name does, among the library's strings.
 */
public enum HiddenApi {
  NUMPY(
      "numpy",
      "numpy itself needs CPython, so that code has to be rewritten, for example on buffers",
      "_ARRAY_API",
      "_UFUNC_API"),
  DATETIME("datetime", "import the module and call its classes instead", "datetime.datetime_CAPI");

  private final String module;
  private final String remedy;

  @SuppressWarnings("ImmutableEnumChecker") // It comes from List.of.
  private final List<String> capsuleNames;

  HiddenApi(String module, String remedy, String... capsuleNames) {
    this.module = module;
    this.remedy = remedy;
    this.capsuleNames = List.of(capsuleNames);
  }

  static List<HiddenApi> usedBy(ElfFile file) throws IOException {
    String constants = file.constants();
    List<HiddenApi> used = new ArrayList<>();
    for (HiddenApi api : values()) {
      if (api.capsuleNames.stream().anyMatch(name -> constants.contains(name + "\0"))) {
        used.add(api);
      }
    }
    return List.copyOf(used);
  }

  public String module() {
    return module;
  }

  public String advice() {
    return "it also uses %s's C API, which no symbol shows: %s".formatted(module, remedy);
  }
}
