package io.hpy4j.tests.debug;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.hpy4j.HPyObject;
import io.hpy4j.HPyRuntime;
import io.hpy4j.Mode;
import io.hpy4j.debug.Debugger;
import io.hpy4j.debug.Finding;
import io.hpy4j.debug.FindingKind;
import io.hpy4j.debug.HPyDebugException;
import io.hpy4j.debug.LeakDetector;
import io.hpy4j.debug.SourceLocation;
import io.hpy4j.testing.Headers;
import io.hpy4j.testing.Project;
import io.hpy4j.testing.RunFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds each finding to the kind and the lines that the gallery's comments mark. */
@ParameterizedClass(name = "{0} {1}")
@CsvSource({"OURS, -O0", "OURS, -O2", "HPY_0_9, -O0", "HPY_0_9, -O2"})
class GalleryTest {
  private static final Path GALLERY = Project.EXAMPLES.resolve("gallery");
  private static final Pattern FUNCTION = Pattern.compile("^FUNCTION\\((\\w+)\\)");
  private static final Pattern MARK = Pattern.compile("[;{)] +/\\* ([a-z-]+) \\*/$");
  private static final List<String> WARNINGS =
      List.of("store_untraversed_field", "store_unlisted_global", "call_with_error_pending");
  private static final Map<String, Path> BUILT = new HashMap<>();

  /** The marked lines of one function, as {@code file:line} by the word in the comment. */
  record Exhibit(String function, Map<String, String> marks) {
    @Override
    public String toString() {
      return function;
    }
  }

  private final Path library;

  GalleryTest(Headers headers, String optimization) {
    Path folder = RunFiles.OWN.resolve("gallery-" + headers + optimization);
    library =
        BUILT.computeIfAbsent(
            headers + optimization,
            unused ->
                headers.buildWithHelpers(
                    Headers.sourcesIn(GALLERY, ".*"),
                    folder.resolve("gallery.hpy0.so"),
                    optimization));
  }

  /** A mark belongs to the function that it is in, or else to the next one. */
  static List<Exhibit> exhibits() throws IOException {
    List<Exhibit> exhibits = new ArrayList<>();
    for (Path source : Headers.sourcesIn(GALLERY, ".*")) {
      List<String> lines = Files.readAllLines(source);
      Map<String, String> marks = new HashMap<>();
      String function = null;
      for (int i = 0; i < lines.size(); i++) {
        Matcher start = FUNCTION.matcher(lines.get(i));
        function = start.find() ? start.group(1) : function;
        Matcher mark = MARK.matcher(lines.get(i));
        if (mark.find()) {
          marks.put(mark.group(1), source.getFileName() + ":" + (i + 1));
        }
        if (function != null && lines.get(i).equals("}")) {
          if (!marks.isEmpty()) {
            exhibits.add(new Exhibit(function, Map.copyOf(marks)));
          }
          marks.clear();
          function = null;
        }
      }
    }
    return exhibits;
  }

  @ParameterizedTest
  @MethodSource("exhibits")
  void theReportNamesTheKindAndTheLines(Exhibit exhibit) {
    List<Finding> findings = findingsOf(exhibit.function);

    assertThat(findings).hasSize(1);
    Finding finding = findings.get(0);
    Map<String, String> named =
        new HashMap<>(Map.of(finding.kind().label(), lineOf(finding.location())));
    // An argument's life is the call's, which has no line of its own to mark.
    if (!exhibit.function.endsWith("_argument")) {
      Optional.ofNullable(finding.opened()).ifPresent(place -> named.put("opened", lineOf(place)));
      Optional.ofNullable(finding.closed()).ifPresent(place -> named.put("closed", lineOf(place)));
    }
    Optional.ofNullable(finding.failedCall()).ifPresent(place -> named.put("fails", lineOf(place)));
    assertThat(named).as(finding.toString()).isEqualTo(exhibit.marks);
    assertThat(finding.location().function()).isIn(exhibit.function + "_impl", "make_list");
  }

  @Test
  void everyKindOfFindingHasAnExhibit() throws IOException {
    assertThat(exhibits().stream().flatMap(exhibit -> exhibit.marks.keySet().stream()))
        .containsAll(Arrays.stream(FindingKind.values()).map(FindingKind::label).toList());
  }

  private static String lineOf(SourceLocation location) {
    return location.file() == null
        ? location.toString()
        : Path.of(location.file()).getFileName() + ":" + location.line();
  }

  private List<Finding> findingsOf(String function) {
    try (HPyRuntime hpy = HPyRuntime.builder().mode(Mode.DEBUG).build();
        HPyRuntime other = HPyRuntime.builder().mode(Mode.DEBUG).build()) {
      Debugger debugger = Debugger.of(hpy).protectPages(function.startsWith("protected_"));
      HPyObject gallery = hpy.load(library);
      other.load(library).call("keep_handle");
      if (function.startsWith("failing_")) {
        return debugger.failEach(() -> gallery.call(function)).findings();
      }
      if (WARNINGS.contains(function)) {
        gallery.call(function);
        return debugger.takeFindings();
      }
      HPyDebugException report =
          catchThrowableOfType(
              HPyDebugException.class,
              () -> {
                LeakDetector leaks = LeakDetector.start(hpy);
                gallery.call(function);
                leaks.close();
              });
      assertThat(report).as("the report").isNotNull();
      assertThat(gallery.call("keep_context")).as("the next call").isNull();
      hpy.close();
      assertThat(debugger.takeFindings()).as("all that was found").isEqualTo(report.findings());
      return report.findings();
    }
  }
}
