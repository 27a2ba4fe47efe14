package io.hpy4j.tests.abi;

import static org.assertj.core.api.Assertions.assertThat;

import io.hpy4j.internal.manifest.Generator;
import io.hpy4j.testing.Groups;
import io.hpy4j.testing.Processes;
import io.hpy4j.testing.Processes.Outcome;
import io.hpy4j.testing.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the build's own two scripts on tables that have lost entries. */
@Tag(Groups.SLOW)
class TableCheckTest {
  @Test
  void aNullEntryInAnyTableFailsTheBuildByName(@TempDir Path folder) throws IOException {
    try (Stream<Path> files =
        Files.list(Project.buildFolder("hpy-context-jni").resolve("native"))) {
      for (Path header : files.filter(file -> file.toString().endsWith(".h")).toList()) {
        Files.copy(header, folder.resolve(header.getFileName()));
      }
    }
    Generator.main(new String[] {"tables=" + folder});
    Path tables = folder.resolve("tables.c");
    Files.writeString(
        tables,
        "#pragma GCC diagnostic ignored \"-Wunused-function\"\n#pragma GCC optimize 0\n"
            + Files.readString(tables)
                .replaceFirst(".* \\.h_True = .*", "")
                .replace("= fast_HPy_Dup,", "= NULL,")
                .replace("= debug_HPySlice_New,", "= NULL,")
                .replace("= addition_HPyModule_GetState,", "= NULL,"));

    assertThat(run("compile-c.sh", folder)).isEqualTo(new Outcome(0, "", ""));
    Outcome check = run("check-tables.sh", folder);

    assertThat(check.status()).isEqualTo(1);
    assertThat(check.err().lines())
        .containsExactlyInAnyOrder(
            "error: h_True of the plain table is NULL",
            "error: ctx_Dup of the fast table is NULL",
            "error: ctx_Slice_New of the debug table is NULL",
            "error: ctx_Module_GetState of the additions table is NULL");
  }

  private static Outcome run(String script, Path folder) {
    Path include =
        Project.buildFolder("hpy-api-headers").resolve("classes/io/hpy4j/headers/include");
    return Processes.run(
        new ProcessBuilder(
                "sh",
                script,
                folder.toString(),
                include.toString(),
                System.getProperty("java.home"))
            .directory(Project.ROOT.resolve("hpy-context-jni").toFile()));
  }
}
