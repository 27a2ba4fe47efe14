package io.hpy4j.internal.manifest;

import static io.hpy4j.internal.manifest.Output.each;

import io.hpy4j.internal.manifest.Declaration.Kind;
import io.hpy4j.internal.manifest.Manifest.Function;
import io.hpy4j.internal.manifest.Manifest.Mark;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Writes the API reference, in Markdown. */
final class ReferenceWriter {
  private static final String INTRODUCTION =
      """
      <!-- Generated from hpy-abi.manifest. CONTRIBUTING.md says how to update it. -->
      # C API reference

      This page is for authors of extensions. It lists all that `hpy.h` declares: the functions of the context,
      [HPy4J's additions](#additions), the [helpers](#helpers) that are compiled into an extension, and the
      [constants](#constants), [slots](#slots), [structs](#structs-and-enums) and [macros](#macros).
      [Terms](terms.md) defines the words that it uses.

      A handle that you pass stays yours, unless the entry says that the call ends it. If the entry says that
      the caller owns the result, you must close that or return it. A function that returns its error value
      has set an exception, unless that value is also a possible result; `HPyErr_Occurred` then tells which it is.
      """;

  private ReferenceWriter() {}

  static void write(Manifest manifest, Output output) throws IOException {
    Map<String, List<Function>> families =
        manifest.contextFunctions().stream()
            .collect(Collectors.groupingBy(Function::family, TreeMap::new, Collectors.toList()));
    output.write(
        "api-reference.md",
        INTRODUCTION
            + "\nThe functions come in these families: "
            + families.keySet().stream()
                .map(
                    family ->
                        "[%s](#functions-%s)".formatted(family, family.toLowerCase(Locale.ROOT)))
                .collect(Collectors.joining(", "))
            + ".\n\n## Versions\n"
            + table(manifest.releases(), ReferenceWriter::release)
            + each(
                List.copyOf(families.entrySet()),
                family ->
                    "\n## Functions: "
                        + family.getKey()
                        + "\n"
                        + each(family.getValue(), ReferenceWriter::function))
            + "\n## Additions\n\nEach raises ImportError on a runtime that lacks them.\n"
            + each(manifest.additions(), ReferenceWriter::function)
            + "\n## Helpers\n"
            + each(ofKinds(manifest, Kind.HELPER), ReferenceWriter::helper)
            + "\n## Constants\n"
            + table(
                manifest.constants(),
                constant ->
                    row(
                        "ctx->" + constant.member(),
                        constant.availability().describe(),
                        constant.documentation()))
            + "\n## Slots\n"
            + table(
                manifest.slots(),
                slot ->
                    row(
                        slot.name() + ": " + slot.signature(),
                        slot.availability().describe(),
                        slot.documentation()))
            + "\n## Structs and enums\n"
            + each(ofKinds(manifest, Kind.STRUCT, Kind.ENUM), ReferenceWriter::aggregate)
            + "\n## Other types, and variables\n"
            + table(ofKinds(manifest, Kind.TYPE, Kind.VARIABLE), ReferenceWriter::row)
            + "\n## Macros\n"
            + table(ofKinds(manifest, Kind.MACRO), ReferenceWriter::row));
  }

  private static List<Declaration> ofKinds(Manifest manifest, Kind... kinds) {
    return manifest.declarations().stream()
        .filter(declaration -> List.of(kinds).contains(declaration.kind()))
        .toList();
  }

  private static <T> String table(List<T> entries, java.util.function.Function<T, String> row) {
    return "\n| entry | version | meaning |\n| --- | --- | --- |\n" + each(entries, row);
  }

  private static String release(Manifest.Release release) {
    return row(
        release.version().hex(),
        release.version() + (release.isDeprecated() ? ", deprecated" : ""),
        release.documentation());
  }

  private static String row(Declaration entry) {
    boolean hasValue = entry.figure() != null && entry.kind() != Kind.FIELD;
    return row(
        entry.text() + (hasValue ? " = " + entry.figure() : ""),
        entry.availability().describe(),
        entry.documentation());
  }

  private static String row(String name, String version, String meaning) {
    return "| `" + name + "` | " + version + " | " + escape(meaning) + " |\n";
  }

  private static String aggregate(Declaration entry) {
    return "\n### `%s`\n\n%s Since %s.\n%s"
        .formatted(
            entry.name(),
            escape(entry.documentation()),
            entry.availability().describe(),
            table(entry.members(), ReferenceWriter::row));
  }

  private static String function(Function function) {
    return section(
        function.name(),
        function.type().declare(function.name()) + function.cParameterList(),
        function.documentation(),
        each(
                function.parameters(),
                parameter ->
                    parameter.is(Mark.CLOSES)
                        ? "- Ends `" + parameter.name() + "`.\n"
                        : parameter.is(Mark.NULLABLE)
                            ? "- `" + parameter.name() + "` may be null.\n"
                            : "")
            + notes(function.outcome(), function.availability()));
  }

  private static String helper(Declaration helper) {
    return section(
        helper.name(),
        helper.text(),
        helper.documentation(),
        notes(helper.outcome(), helper.availability()));
  }

  private static String section(String name, String prototype, String meaning, String notes) {
    return "\n### `%s`\n\n    %s\n\n%s\n\n%s".formatted(name, prototype, escape(meaning), notes);
  }

  private static String notes(Manifest.Outcome outcome, Availability availability) {
    String ownership =
        switch (outcome.result()) {
          case NEW -> "- The caller owns the result.\n";
          case BORROWED -> "- The result is valid while the argument's handle is open.\n";
          case PREDICATE, STATUS, VALUE -> "";
        };
    return ownership
        + (outcome.error() == null ? "" : "- Returns `" + outcome.error() + "` on error.\n")
        + "- Since "
        + availability.describe()
        + ".\n";
  }

  private static String escape(String text) {
    return text.replaceAll("[|*_<\\[]", "\\\\$0");
  }
}
