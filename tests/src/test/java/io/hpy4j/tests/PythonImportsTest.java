package io.hpy4j.tests;

import static org.assertj.core.api.Assertions.assertThat;

import io.hpy4j.testing.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The hosts' Python modules import each other without cycles, even from inside functions. */
class PythonImportsTest {
  private static final List<String> FOLDERS =
      List.of(
          "hpy-hosts/common/src/main/resources/io/hpy4j/internal/interpreter",
          "hpy-hosts/graalpy/src/main/resources/io/hpy4j/internal/graalpy");

  private static final Pattern IMPORT =
      Pattern.compile("(?m)^ *(?:from (\\S+) )?import (?:\\(([^)]*)\\)|([^#\\n]*))");

  @Test
  void theHostsModulesHaveNoCycle() throws IOException {
    Map<String, String> sources = new HashMap<>();
    for (String name : FOLDERS) {
      Path folder = Project.ROOT.resolve(name);
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.filter(path -> path.toString().matches(".*\\.pyi?")).toList()) {
          String module = folder.relativize(file).toString().replaceAll("(/__init__)?\\.pyi?$", "");
          sources.put(module.replace('/', '.'), Files.readString(file));
        }
      }
    }

    assertThat(sources).containsKeys("_hpy4j", "hpy.debug", "_hpy4j_wire");
    assertThat(modulesInOrAboveACycle(sources)).isEmpty();
  }

  @Test
  void aCycleIsFoundThroughAFunctionAndAPackage() {
    Map<String, String> sources =
        Map.of(
            "first", "def late():\n    import os, outer.inner as inner\n",
            "outer", "from second import (\n    name,\n)\n",
            "outer.inner", "",
            "second", "from first import late\n");

    assertThat(modulesInOrAboveACycle(sources)).containsOnly("first", "outer", "second");
  }

  private static Set<String> modulesInOrAboveACycle(Map<String, String> sources) {
    Map<String, Set<String>> imports = new HashMap<>();
    sources.forEach(
        (module, text) -> imports.put(module, importsOf(module, text, sources.keySet())));
    Set<String> left = new HashSet<>(sources.keySet());
    for (int round = 0; round < sources.size(); round++) {
      imports.forEach(
          (module, imported) -> {
            if (Collections.disjoint(imported, left)) {
              left.remove(module);
            }
          });
    }
    return left;
  }

  private static Set<String> importsOf(String module, String text, Set<String> known) {
    Set<String> imported = new HashSet<>();
    for (Matcher statement = IMPORT.matcher(text); statement.find(); ) {
      String origin = statement.group(1);
      assertThat(String.valueOf(origin)).as("an import in %s", module).doesNotStartWith(".");
      String names = statement.group(statement.group(2) != null ? 2 : 3);
      for (String name : names.replaceAll(" as \\w+", "").strip().split("\\s*,\\s*", -1)) {
        String full = origin == null ? name : origin + "." + name;
        String target = origin == null || known.contains(full) ? full : origin;
        imported.add(target);
        // An import runs the packages above its target, but for those that are running already.
        packagesAbove(target).stream()
            .filter(parent -> !(module + ".").startsWith(parent + "."))
            .forEach(imported::add);
      }
    }
    return imported;
  }

  private static List<String> packagesAbove(String module) {
    List<String> packages = new ArrayList<>();
    for (int dot = module.indexOf('.'); dot >= 0; dot = module.indexOf('.', dot + 1)) {
      packages.add(module.substring(0, dot));
    }
    return packages;
  }
}
