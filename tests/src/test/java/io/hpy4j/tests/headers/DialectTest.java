package io.hpy4j.tests.headers;

import static org.assertj.core.api.Assertions.assertThat;

import io.hpy4j.HPyObject;
import io.hpy4j.testing.ExtensionTest;
import io.hpy4j.testing.Headers;
import io.hpy4j.testing.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Our headers serve strict C11 and strict C++17. */
class DialectTest extends ExtensionTest {
  @ParameterizedTest
  @CsvSource({"dialects.c, -std=c11", "dialects.cpp, -std=c++17"})
  void anExtensionCompilesPedanticallyAndRuns(
      String fileName, String standard, @TempDir Path folder) throws IOException {
    Path source = Files.copy(Project.C_SOURCES.resolve("dialects.c"), folder.resolve(fileName));
    HPyObject module =
        hpy.load(
            Headers.OURS.build(
                List.of(source), folder.resolve("dialects.hpy0.so"), standard, "-pedantic"));

    HPyObject counter = (HPyObject) module.call("Counter");
    counter.set("count", 20);

    assertThat(counter.get("doubled")).isEqualTo(40L);
    assertThat(counter.call("plus", 2)).isEqualTo("20 + 2 = 22");
    assertThat(counter.length()).isEqualTo(20);
  }
}
