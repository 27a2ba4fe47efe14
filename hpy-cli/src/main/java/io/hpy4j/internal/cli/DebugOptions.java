package io.hpy4j.internal.cli;

import io.hpy4j.HPyRuntime;
import io.hpy4j.Mode;
import io.hpy4j.debug.Debugger;
import io.hpy4j.debug.Finding;
import io.hpy4j.debug.FindingKind;
import io.hpy4j.debug.Tracer;
import io.hpy4j.internal.debug.IgnoredKinds;
import io.hpy4j.internal.report.Diagnostic;
import io.hpy4j.internal.report.Sarif;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code hpy4j call} that choose a context, and what they do. */
final class DebugOptions {
  @Option(names = "--debug", description = "Checks every API call, and looks for leaks.")
  private boolean debug;

  @Option(
      names = "--fail-each",
      description =
          "Tests error paths: repeats the call, making one API call fail each time. Implies --debug.")
  private boolean failEach;

  @Option(
      names = "--protect-pages",
      description = "Catches a misused char * at the instruction that touches it. Implies --debug.")
  private boolean protectPages;

  @Option(
      names = "--abort",
      description = "Aborts the process at the first finding, as HPy does. Implies --debug.")
  private boolean abort;

  @Option(
      names = "--ignore",
      paramLabel = "KIND[,KIND...]",
      description = "Does not report these kinds of finding. Implies --debug.")
  private List<String> ignored = new ArrayList<>();

  @Option(names = "--trace", description = "Counts and times the API calls.")
  private boolean trace;

  @Option(
      names = "--format",
      paramLabel = "text|json",
      description = "The form of the report on standard error.")
  private ReportFormat format = ReportFormat.TEXT;

  @Option(
      names = "--sarif",
      paramLabel = "FILE",
      description = "Also writes the findings there, as SARIF. Implies --debug.")
  private @Nullable Path sarif;

  private boolean debugs() {
    return debug || sarif != null || failEach || protectPages || abort || !ignored.isEmpty();
  }

  boolean failsEach() {
    return failEach;
  }

  /** Without any option, the {@code HPY} variable decides. */
  HPyRuntime open(HPyRuntime.Builder builder) {
    if (debugs() && trace) {
      throw new CommandException(
          "a module runs in one mode, so --trace cannot go with --debug; HPY=a:debug,b:trace sets one for each");
    }
    if (debugs() || trace) {
      builder.mode(trace ? Mode.TRACE : Mode.DEBUG);
    }
    try {
      // Read here too, so that a mistake in it is refused before any module runs.
      IgnoredKinds.parseVariable(System.getenv(IgnoredKinds.VARIABLE));
      Set<FindingKind> kinds = IgnoredKinds.parse(String.join(",", ignored), "--ignore");
      HPyRuntime hpy = builder.build();
      Debugger.of(hpy)
          .protectPages(protectPages)
          .abortOnFinding(abort)
          .ignore(kinds.toArray(FindingKind[]::new));
      return hpy;
    } catch (IllegalArgumentException | UnsupportedOperationException e) {
      throw new CommandException(String.valueOf(e.getMessage()));
    }
  }

  /** Reports on a runtime that has closed, and tells whether the debug context found anything. */
  boolean report(HPyRuntime hpy, OptionalInt failedCalls, PrintWriter err) {
    List<Finding> findings = Debugger.of(hpy).takeFindings();
    CallReport report = new CallReport(findings, failedCalls, Tracer.of(hpy));
    if (format == ReportFormat.JSON) {
      report.writeJson(err);
    } else {
      report.writeText(err);
    }
    if (sarif != null) {
      writeSarif(findings, sarif);
    }
    return !findings.isEmpty();
  }

  private static void writeSarif(List<Finding> findings, Path file) {
    List<Diagnostic> complete = findings.stream().map(Diagnostic.class::cast).toList();
    try {
      Files.writeString(file, Sarif.of(complete, Path.of("").toAbsolutePath()) + "\n");
    } catch (IOException e) {
      throw CommandException.cannot("write " + file, e);
    }
  }
}
