package io.hpy4j.tests.loading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hpy4j.HPyException;
import io.hpy4j.HPyObject;
import io.hpy4j.HPyRuntime;
import io.hpy4j.internal.jni.Platform;
import io.hpy4j.testing.Groups;
import io.hpy4j.testing.Headers;
import io.hpy4j.testing.Processes;
import io.hpy4j.testing.Processes.Outcome;
import io.hpy4j.testing.Project;
import io.hpy4j.tests.hosts.ScriptInterpreter;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Extensions that are resources of the application. */
class BundledTest {
  private static final String HERE = "META-INF/hpy/" + Platform.current() + "/";
  private static final List<Long> NEIGHBOURS = List.of(7L, 7L);

  @TempDir static Path folder;
  private static Path classes;
  private static Path jar;

  @BeforeAll
  static void bundle() throws IOException {
    classes = folder.resolve("my classes");
    Path home = classes.resolve(HERE);
    Path hello = Headers.OURS.extension("hello");
    for (String place :
        List.of(
            HERE + "hello.hpy0.so",
            HERE + "outer/hello/__init__.hpy0.so",
            "META-INF/hpy/linux-s390x/abroad.hpy0.so",
            "META-INF/hpy/macosx-arm64/abroad.hpy0.so")) {
      Files.createDirectories(classes.resolve(place).getParent());
      Files.copy(hello, classes.resolve(place));
    }
    Path inner = Files.createDirectories(home.resolve("outer/inner"));
    Path libraries = Files.createDirectory(home.resolve("libs"));
    List<Path> source = Headers.sourcesIn(Project.C_SOURCES, "neighbours");
    Path needed = Headers.OURS.build(source, libraries.resolve("libbundled.so"), "-DNUMBER=7");
    Files.copy(needed, inner.resolve("libearly.so"));
    Files.copy(needed, inner.resolve("liblate.so"));
    Headers.OURS.build(
        source,
        inner.resolve("neighbours.hpy0.so"),
        "-Wl,-L" + libraries + ",-l:libbundled.so,-ldl",
        "-Wl,-rpath,$ORIGIN:$ORIGIN/../../libs");
    jar = pack("my library.jar");
  }

  private static Path pack(String name, String... emptyEntries) throws IOException {
    Path file = folder.resolve(name);
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(file));
        Stream<Path> entries = Files.walk(classes)) {
      for (Path entry : entries.skip(1).toList()) {
        boolean isFolder = Files.isDirectory(entry);
        out.putNextEntry(new JarEntry(classes.relativize(entry) + (isFolder ? "/" : "")));
        out.write(isFolder ? new byte[0] : Files.readAllBytes(entry));
      }
      for (String entry : emptyEntries) {
        out.putNextEntry(new JarEntry(entry));
      }
    }
    return file;
  }

  private static URLClassLoader loaderOf(Path entry) throws IOException {
    return new URLClassLoader(new URL[] {entry.toUri().toURL()});
  }

  private static <T> T inContextOf(ClassLoader loader, Supplier<T> start) {
    ClassLoader original = Thread.currentThread().getContextClassLoader();
    Thread.currentThread().setContextClassLoader(loader);
    try {
      return start.get();
    } finally {
      Thread.currentThread().setContextClassLoader(original);
    }
  }

  @ParameterizedTest
  @CsvSource({"true, false", "true, true", "false, false"})
  void javaImportsModulesAndPackagesWithTheirLibraries(boolean isPacked, boolean isIsolated)
      throws IOException {
    try (URLClassLoader loader = loaderOf(isPacked ? jar : classes);
        HPyRuntime hpy = inContextOf(loader, HPyRuntime.builder().isolated(isIsolated)::build)) {
      assertThat(hpy.importModule("hello").call("greet", "jar")).isEqualTo("Hello, jar!");
      assertThat(hpy.importModule("outer.hello").get("__name__")).isEqualTo("outer.hello");
      HPyObject neighbours = hpy.importModule("outer.inner.neighbours");
      assertThat(neighbours.call("at_load")).isEqualTo(NEIGHBOURS);
      assertThat(neighbours.call("by_own_path", "liblate.so")).isEqualTo(7L);
    }
  }

  @Test
  void anErrorSaysWhetherTheModuleIsAbsentOrForOtherPlatforms() throws IOException {
    try (URLClassLoader loader = loaderOf(jar);
        HPyRuntime hpy = inContextOf(loader, HPyRuntime::create)) {
      assertThatThrownBy(() -> hpy.importModule("abroad"))
          .isInstanceOf(HPyException.class)
          .hasMessage(
              "ImportError: cannot load abroad: the class path has it for linux-s390x, macosx-arm64, but this is "
                  + Platform.current());
      for (String name : List.of("absent", "outer/hello", "outer..hello")) {
        assertThatThrownBy(() -> hpy.importModule(name))
            .hasMessageStartingWith("ModuleNotFoundError");
      }
    }
  }

  @Test
  void noEntryIsWrittenOutsideThePrivateFolder() throws IOException {
    Path outside = folder.resolve("outside");
    try (URLClassLoader loader = loaderOf(pack("climbing.jar", HERE + "../".repeat(30) + outside));
        HPyRuntime hpy = inContextOf(loader, HPyRuntime::create)) {
      assertThatThrownBy(() -> hpy.importModule("hello"))
          .hasMessageContaining("leads out of the folder");
    }
    assertThat(outside).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  @Tag(Groups.SLOW)
  void soDoTheInterpreters(boolean isJython) throws Exception {
    ScriptInterpreter python =
        isJython ? new ScriptInterpreter.Jython() : new ScriptInterpreter.GraalPy();
    try (URLClassLoader loader = loaderOf(jar)) {
      AutoCloseable extensions = inContextOf(loader, python::install);
      python.execute("import sys, hello, outer.hello; from outer.inner import neighbours");
      assertThat(python.evaluate("hello.greet('a') + outer.hello.greet('b')"))
          .isEqualTo("Hello, a!Hello, b!");
      assertThat(python.evaluate("list(neighbours.at_load())")).isEqualTo(NEIGHBOURS.toString());
      python.execute("try: import abroad\nexcept ImportError as error: message = str(error)");
      assertThat(python.evaluate("message")).contains("has it for linux-s390x, macosx-arm64");

      extensions.close();
      assertThat(
              python.evaluate(
                  "[name for name in sys.modules if sys.modules[name] and name.startswith('outer')]"))
          .isEqualTo("[]");
    } finally {
      python.close();
    }
  }

  @Test
  void whatWasUnpackedIsGoneWhenTheJvmHasExited() throws IOException {
    Path temporary = Files.createDirectory(folder.resolve("temporary"));
    ProcessBuilder command =
        Processes.java(List.of("-Djava.io.tmpdir=" + temporary), Application.class);
    int classPath = command.command().indexOf("-cp") + 1;
    command.command().set(classPath, command.command().get(classPath) + File.pathSeparator + jar);

    assertThat(Processes.run(Processes.withoutOurVariables(command)))
        .isEqualTo(new Outcome(0, NEIGHBOURS.toString(), ""));
    assertThat(temporary).isEmptyDirectory();
  }

  static final class Application {
    public static void main(String[] arguments) {
      try (HPyRuntime hpy = HPyRuntime.create()) {
        System.out.print(hpy.importModule("outer.inner.neighbours").call("at_load"));
      }
    }
  }
}
