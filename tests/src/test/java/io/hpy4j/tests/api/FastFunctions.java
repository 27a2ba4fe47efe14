package io.hpy4j.tests.api;

import io.hpy4j.HPyType;
import io.hpy4j.Tuple;
import io.hpy4j.internal.jni.ApiFunction;
import io.hpy4j.testing.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The functions that the manifest marks as having a shortcut. */
final class FastFunctions {
  private static final Pattern ENTRY =
      Pattern.compile("^function [^(]*?(\\w+)\\(.*\\n.* fast\\b", Pattern.MULTILINE);

  private FastFunctions() {}

  static List<ApiFunction> all() throws IOException {
    Path manifest =
        Project.ROOT.resolve(
            "hpy-api-headers/src/main/resources/io/hpy4j/internal/manifest/hpy-abi.manifest");
    return ENTRY
        .matcher(Files.readString(manifest))
        .results()
        .map(match -> ApiFunction.valueOf(match.group(1)))
        .toList();
  }

  /** An instance of each type of shaped_types.h. */
  static List<Object> shapedInstances(Tuple types) {
    List<Object> instances = new ArrayList<>();
    for (Object item : types) {
      HPyType type = (HPyType) item;
      instances.add(
          type.name().equals("Type") ? type.invoke("Made", Tuple.of(), Map.of()) : type.invoke());
    }
    return instances;
  }
}
