package io.hpy4j.tests.headers;

import static org.assertj.core.api.Assertions.assertThat;

import io.hpy4j.internal.toolchain.HeaderKit;
import io.hpy4j.testing.Processes;
import io.hpy4j.testing.Processes.Outcome;
import io.hpy4j.testing.Project;
import io.hpy4j.tests.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sources may count on the names of HPy's headers, and on the flags of its build. */
class InnerHeadersTest {
  private static final Path THEIRS =
      Project.buildFolder("tests").resolve("hpy-0.9/META-INF/resources/include");

  @TempDir Path folder;

  private static List<String> universalHeaders() throws IOException {
    try (Stream<Path> files = Files.walk(THEIRS)) {
      return files
          .map(file -> THEIRS.relativize(file).toString())
          .filter(name -> name.endsWith(".h") && !name.matches("hpy/(cpython|forbid_python_h)/.*"))
          .toList();
    }
  }

  @Test
  void eachGivesTheWholeApiByItself() throws IOException {
    Path include = HeaderKit.unpackBundled(folder).include();
    List<Object> words = new ArrayList<>(List.of("-fsyntax-only", "-Werror", "-I" + include));
    for (String header : universalHeaders()) {
      words.add(
          Files.writeString(
              folder.resolve(words.size() + ".c"),
              "#include <%s>\nHPyModuleDef module;\n#include <%1$s>\n".formatted(header)));
    }

    assertThat(universalHeaders()).contains("hpy/hpydef.h", "hpy/runtime/argparse.h");
    assertThat(Processes.run(Cli.process("cc", words.toArray()))).isEqualTo(new Outcome(0, "", ""));
  }

  @Test
  void buildDefinesHpyAndLetsIntegersWrap() throws IOException {
    Path source =
        Files.writeString(
            folder.resolve("theirs.c"),
            """
            #if HPY
            #include "hpy/runtime/argparse.h"
            #include "testing.h"
            #endif
            VARARGS(is_largest) {
                int number;
                if (!HPyArg_Parse(ctx, NULL, args, nargs, "i", &number)) return HPy_NULL;
                return HPyBool_FromLong(ctx, number + 1 < number);
            }
            MODULE(theirs, &is_largest)
            """);
    Path library = folder.resolve("theirs.hpy0.so");

    assertThat(Cli.run("build", source, "-I" + Project.C_SOURCES, "-o", library))
        .isEqualTo(new Outcome(0, "", ""));
    assertThat(Cli.run("call", library, "is_largest", Integer.MAX_VALUE))
        .isEqualTo(Cli.success("True"));
  }
}
