package io.hpy4j.tests.loading;

import static org.assertj.core.api.Assertions.assertThat;

import io.hpy4j.HPyObject;
import io.hpy4j.HPyRuntime;
import io.hpy4j.testing.ExtensionTest;
import io.hpy4j.testing.Headers;
import io.hpy4j.testing.Project;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each kind of private copy has its own C++ statics, although g++ exports them as unique. */
class UniqueStaticsTest extends ExtensionTest {
  private static final List<Long> FIRST_COUNTS = List.of(1L, 1L, 1L, 1L);

  @TempDir static Path built;
  private static Path library;

  @TempDir Path folder;

  @BeforeAll
  static void build() {
    List<Path> source = Headers.sourcesIn(Project.C_SOURCES, "statics");
    Path dependency =
        Headers.OURS.build(
            source, built.resolve("libcommon.so"), "-fvisibility=default", "-DAS_DEPENDENCY");
    library =
        Headers.OURS.build(
            source,
            built.resolve("statics.hpy0.so"),
            "-fvisibility=default",
            "-Wl,--no-as-needed," + dependency);
  }

  @BeforeEach
  void useTheSharedImage() {
    hpy.load(library).call("count");
  }

  @Test
  void anIsolatedRuntimeHasItsOwnButSharesThoseOfADependency() {
    for (int i = 0; i < 2; i++) {
      HPyObject statics = open(builder().isolated(true)).load(library);

      assertThat(statics.call("count")).isEqualTo(FIRST_COUNTS);
      assertThat(statics.call("agrees_with_dependency")).isEqualTo(true);
    }
  }

  @Test
  void aSecondModuleFromOneFileHasItsOwn() {
    assertThat(hpy.load(library, "again.statics").call("count")).isEqualTo(FIRST_COUNTS);
  }

  @Test
  void aRebuiltFileHasItsOwn() throws IOException {
    Path file = Files.copy(library, folder.resolve("statics.hpy0.so"));
    hpy.load(file).call("count");
    Files.delete(file);

    assertThat(hpy.load(Files.copy(library, file)).call("count")).isEqualTo(FIRST_COUNTS);
  }

  public static final class Counter implements Function<Path, Object> {
    @Override
    public Object apply(Path file) {
      try (HPyRuntime runtime = HPyRuntime.create()) {
        return List.copyOf((List<?>) runtime.load(file).call("count"));
      }
    }
  }

  @Test
  @SuppressWarnings("unchecked")
  void anotherClassLoaderHasItsOwnFromAnyFile() throws IOException, ReflectiveOperationException {
    assumeJavaHost("runtimes that a test can make in another class loader");
    List<URL> classPath = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      classPath.add(Path.of(entry).toUri().toURL());
    }
    try (URLClassLoader loader =
        new URLClassLoader(classPath.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      Function<Path, Object> counter =
          (Function<Path, Object>)
              loader.loadClass(Counter.class.getName()).getConstructor().newInstance();

      assertThat(counter.apply(library)).isEqualTo(FIRST_COUNTS);
      assertThat(counter.apply(Files.copy(library, folder.resolve("statics.hpy0.so"))))
          .isEqualTo(FIRST_COUNTS);
    }
  }
}
