package io.hpy4j.internal.manifest;

import static io.hpy4j.internal.manifest.Output.each;

import io.hpy4j.internal.manifest.Manifest.Function;
import io.hpy4j.internal.manifest.Manifest.Mark;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Writes the API reference, in Markdown. */
final class ReferenceWriter {
  private ReferenceWriter() {}

  static void write(Manifest manifest, Output output) throws IOException {
    Map<String, List<Function>> families =
        manifest.functions().stream()
            .collect(Collectors.groupingBy(Function::family, TreeMap::new, Collectors.toList()));
    output.write(
        "api-reference.md",
        "# HPy API reference\n"
            + each(
                List.copyOf(families.entrySet()),
                family ->
                    "\n## Functions: "
                        + family.getKey()
                        + "\n"
                        + each(family.getValue(), ReferenceWriter::function))
            + "\n## Constants\n\n| handle | since | meaning |\n| --- | --- | --- |\n"
            + each(
                manifest.constants(),
                constant ->
                    row("ctx->h_" + constant.name(), constant.since(), constant.documentation()))
            + "\n## Slots\n\n| slot | signature | meaning |\n| --- | --- | --- |\n"
            + each(
                manifest.slots(),
                slot -> row(slot.name(), slot.signature(), slot.documentation())));
  }

  private static String row(String name, String detail, String meaning) {
    return "| `" + name + "` | " + detail + " | " + escape(meaning) + " |\n";
  }

  private static String function(Function function) {
    String ownership =
        switch (function.result()) {
          case NEW -> "- The caller owns the result.\n";
          case BORROWED -> "- The result is valid while the argument's handle is open.\n";
          case PREDICATE, STATUS, VALUE -> "";
        };
    return "\n### `%s`\n\n    %s%s\n\n%s\n\n%s%s%s- Since %s.\n"
        .formatted(
            function.name(),
            function.type().declare(function.name()),
            function.cParameterList(),
            escape(function.documentation()),
            ownership,
            each(
                function.parameters(),
                parameter ->
                    parameter.is(Mark.CLOSES) ? "- Ends `" + parameter.name() + "`.\n" : ""),
            function.error() == null ? "" : "- Returns `" + function.error() + "` on error.\n",
            function.since());
  }

  private static String escape(String text) {
    return text.replaceAll("[|*_<\\[]", "\\\\$0");
  }
}
