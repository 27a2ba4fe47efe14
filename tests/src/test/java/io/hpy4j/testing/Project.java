package io.hpy4j.testing;

import java.nio.file.Path;

/** Where things are in the checkout. Maven sets the two properties. */
public final class Project {
  public static final Path ROOT = Path.of(System.getProperty("project.root")).normalize();
  public static final Path C_SOURCES = ROOT.resolve("tests/src/test/c");
  public static final Path RESOURCES = ROOT.resolve("tests/src/test/resources");
  public static final Path EXAMPLES = ROOT.resolve("extensions-examples");

  private Project() {}

  public static Path buildFolder(String module) {
    return ROOT.resolve(module).resolve(System.getProperty("build.folder"));
  }
}
