package io.hpy4j.internal.manifest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * A folder of generated files. An unchanged file keeps its time, so that builds stay incremental.
 */
record Output(Path folder) {
  private static final String NOTICE = "Generated from hpy-abi.manifest. Do not edit.";

  void source(String name, String body) throws IOException {
    write(name, "/* " + NOTICE + " */\n" + body);
  }

  void header(String name, String body) throws IOException {
    String guard = name.toUpperCase(Locale.ROOT).replaceAll("\\W", "_");
    source(name, "#ifndef " + guard + "\n#define " + guard + "\n\n" + body + "\n#endif\n");
  }

  void java(String packageName, String className, String body) throws IOException {
    source(
        packageName.replace('.', '/') + "/" + className + ".java",
        "package " + packageName + ";\n\n" + body);
  }

  void write(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    if (!Files.exists(file) || !Files.readString(file).equals(text)) {
      Files.createDirectories(file.getParent());
      Files.writeString(file, text);
    }
  }

  /** Joins what a template gives for each item. */
  static <T> String each(List<T> items, Function<T, String> template) {
    return items.stream().map(template).collect(Collectors.joining());
  }

  /** Makes a line of documentation safe inside a Javadoc comment. */
  static String javadoc(String text) {
    return "/** "
        + text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;").replace("@", "&#64;")
        + " */";
  }
}
