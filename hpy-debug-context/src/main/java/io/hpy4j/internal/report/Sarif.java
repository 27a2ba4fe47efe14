package io.hpy4j.internal.report;

import static io.hpy4j.internal.report.Json.object;

import io.hpy4j.debug.SourceLocation;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** Writes findings as a SARIF 2.1.0 log, which CI systems show beside the source. */
public final class Sarif {
  private static final String ROOT_ID = "SRCROOT";

  private final Path root;

  private Sarif(Path root) {
    this.root = root;
  }

  /** One line of ASCII. Files under the root, which is absolute, are named relative to it. */
  public static String of(List<Diagnostic> findings, Path root) {
    List<Json> rules =
        findings.stream()
            .map(Diagnostic::kind)
            .distinct()
            .map(kind -> object("id", kind.label()))
            .toList();
    Json run =
        object(
            "tool", object("driver", object("name", "HPy4J", "rules", rules)),
            "originalUriBaseIds",
                object(ROOT_ID, object("uri", uriOf(root).replaceFirst("/?$", "/"))),
            "results", findings.stream().map(new Sarif(root)::result).toList());
    return object("version", "2.1.0", "runs", List.of(run)).text();
  }

  private Json result(Diagnostic finding) {
    String message =
        finding.message() + (finding.object() == null ? "" : "\nobject: " + finding.object());
    List<Diagnostic.Note> notes = finding.notes();
    return object(
        "ruleId", finding.kind().label(),
        "level", Diagnostic.isWarning(finding.kind()) ? "warning" : "error",
        "message", message(message),
        "occurrenceCount", finding.count(),
        "locations", List.of(location(0, finding.location(), finding.message())),
        "relatedLocations",
            IntStream.range(0, notes.size())
                .mapToObj(i -> location(i + 1, notes.get(i).location(), notes.get(i).text()))
                .toList());
  }

  /** Braces would mark a place for an argument. */
  private static Json message(String text) {
    return object("text", text.replace("{", "{{").replace("}", "}}"));
  }

  /** Without line information, the place is the library. */
  private Json location(int id, SourceLocation place, String text) {
    String file = place.file();
    Path library = place.library();
    Json physical =
        file != null
            ? object(
                "artifactLocation",
                artifact(Path.of(file)),
                "region",
                object("startLine", place.line()))
            : library != null
                ? object("artifactLocation", artifact(library))
                : object("address", object("absoluteAddress", place.offset()));
    return object(
        "id",
        id,
        "physicalLocation",
        physical,
        "logicalLocations",
        List.of(object("name", place.function(), "kind", "function")),
        "message",
        message(text));
  }

  private Json artifact(Path file) {
    Path absolute = root.resolve(file).normalize();
    if (!absolute.startsWith(root)) {
      return object("uri", uriOf(absolute));
    }
    return object(
        "uri", root.toUri().relativize(absolute.toUri()).toASCIIString(), "uriBaseId", ROOT_ID);
  }

  private static String uriOf(Path path) {
    return path.toUri().toASCIIString();
  }
}
