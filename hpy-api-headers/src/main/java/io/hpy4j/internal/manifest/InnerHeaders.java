package io.hpy4j.internal.manifest;

import java.io.IOException;
import java.util.List;

/**
 * Writes the headers that HPy's own {@code hpy.h} is made of, since extensions include them by
 * name. Ours is divided otherwise, so each of these gives all of it.
 */
final class InnerHeaders {
  /** {@code inline_helpers} is not here, because it is one of our parts too. */
  private static final List<String> NAMES =
      List.of(
          "autogen_hpyfunc_declare",
          "autogen_hpyslot",
          "cpy_types",
          "hpydef",
          "hpyexports",
          "hpyfunc",
          "hpymodule",
          "hpytype",
          "macros",
          "version",
          "runtime/argparse",
          "runtime/buildvalue",
          "runtime/ctx_funcs",
          "runtime/ctx_module",
          "runtime/ctx_type",
          "runtime/format",
          "runtime/helpers",
          "runtime/structseq",
          "universal/autogen_ctx",
          "universal/autogen_hpyfunc_trampolines",
          "universal/autogen_trampolines",
          "universal/hpyfunc_trampolines",
          "universal/misc_trampolines");

  private InnerHeaders() {}

  static void write(Output output) throws IOException {
    for (String name : NAMES) {
      String root = name.contains("/") ? "../../" : "../";
      output.write(
          "hpy/" + name + ".h",
          "/* A name from HPy's headers. Here hpy.h declares it all. */\n#include \"%shpy.h\"\n"
              .formatted(root));
    }
    output.write(
        "hpy/forbid_python_h/Python.h",
        """
        /* With this folder on the include path, a stray Python.h fails with its reason. */
        #error "Python.h ties an extension to CPython, so HPY_ABI_UNIVERSAL forbids including it"
        """);
  }
}
