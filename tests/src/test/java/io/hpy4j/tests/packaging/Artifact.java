package io.hpy4j.tests.packaging;

import io.hpy4j.testing.Project;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;

/** The libraries that {@code mvn install} publishes. */
enum Artifact {
  HEADERS("hpy-api-headers", "hpy-api-headers", "internal/toolchain/Toolchain"),
  JNI("hpy-context-jni", "hpy-context-jni", "internal/jni/HPyContext"),
  RUNTIME("hpy-runtime", "hpy-runtime", "HPyRuntime"),
  DEBUG("hpy-debug-context", "hpy-debug-context", "debug/Debugger"),
  INTERPRETER("hpy-hosts/common", "hpy-host-common", "internal/interpreter/Installation"),
  GRAALPY("hpy-hosts/graalpy", "hpy4j-graalpy", "graalpy/GraalPyExtensions"),
  JYTHON("hpy-hosts/jython", "hpy4j-jython", "jython/JythonExtensions"),
  CLI("hpy-cli", "hpy4j", "internal/cli/Main");

  static final String VERSION = System.getProperty("project.version");

  final String folder;
  final String stem;
  final String someClass;

  Artifact(String folder, String name, String someClass) {
    this.folder = folder;
    stem = name.startsWith("hpy4j") ? name : name + "-" + System.getProperty("project.version");
    this.someClass = "io/hpy4j/" + someClass;
  }

  Path jar(String suffix) {
    return Project.buildFolder(folder).resolve(stem + suffix + ".jar");
  }

  List<String> entries(String suffix) throws IOException {
    try (JarFile jar = new JarFile(jar(suffix).toFile())) {
      return jar.stream().map(JarEntry::getName).toList();
    }
  }
}
