package io.hpy4j.tests.loading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.hpy4j.internal.jni.Platform;
import io.hpy4j.testing.Processes;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What the native library asks of the system, as its ELF file says. */
class PortabilityTest {
  private static List<String> allOf(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1)).toList();
  }

  /** This machine's, and any that was cross-compiled. */
  static Stream<String> platforms() {
    return Platform.KNOWN.stream()
        .filter(name -> Platform.class.getResource(name + "/libjnihpy4j.so") != null);
  }

  @ParameterizedTest
  @MethodSource("platforms")
  void itNeedsNoCxxLibraryAndNoGlibcAfter228(String platform, @TempDir Path folder)
      throws IOException {
    assumeTrue(System.getenv("SANITIZERS") == null, "the sanitizers bring libraries of their own");
    Path library = folder.resolve("library.so");
    try (InputStream bundled = Platform.class.getResourceAsStream(platform + "/libjnihpy4j.so")) {
      Files.copy(bundled, library);
    }
    String needs =
        Processes.run(
                new ProcessBuilder("readelf", "--dynamic", "--version-info", library.toString()))
            .out();

    assertThat(allOf("\\(NEEDED\\).*\\[(.*)]", needs))
        .contains("libc.so.6")
        .allMatch(name -> name.matches("(lib(c|dl|pthread|gcc_s)|ld-linux.*)\\.so\\.\\d"));
    assertThat(allOf("GLIBC_2\\.(\\d+)", needs))
        .isNotEmpty()
        .allMatch(minor -> Integer.parseInt(minor) <= 28);
  }
}
