package io.hpy4j.internal.debug;

import io.hpy4j.internal.report.Diagnostic;
import io.hpy4j.internal.report.Diagnostics;
import io.hpy4j.internal.report.Sarif;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The findings of a test suite, and the tests that caused them. Guarded by the runtime's lock. */
public final class TestRun {
  private final DebugSession session;
  private final FailEach.Tried tried = new FailEach.Tried();
  private final Diagnostics all = new Diagnostics();
  private final Map<String, Set<String>> testsOfPlace = new LinkedHashMap<>();
  private int failedCalls;

  public TestRun(DebugSession session) {
    this.session = session;
  }

  /** Tries the error paths of an action that no earlier one has reached. */
  public void failEach(Runnable action) {
    if (session.isInUse) {
      failedCalls += FailEach.run(session, tried, action).injections();
    }
  }

  public boolean hasExtensions() {
    return session.isInUse;
  }

  public int failedCalls() {
    return failedCalls;
  }

  /** Blames a test for all that is new, and for the leaks since a mark. Gives the report or "". */
  public String blame(String test, long generation) {
    if (session.isInUse) {
      session.reportLeaksSince(generation);
    }
    List<Diagnostic> findings = session.reporter.takeDiagnostics();
    for (Diagnostic finding : findings) {
      all.add(finding);
      testsOfPlace.computeIfAbsent(placeOf(finding), unused -> new LinkedHashSet<>()).add(test);
    }
    return findings.stream().map(Diagnostic::toString).collect(Collectors.joining("\n"));
  }

  private static String placeOf(Diagnostic finding) {
    return finding.location() + " " + finding.kind();
  }

  /** One entry for each place and kind of mistake, with all the ways that led there. */
  public List<String> summary() {
    Map<String, List<Diagnostic>> byPlace =
        all.toList().stream().collect(Collectors.groupingBy(TestRun::placeOf));
    List<String> entries = new ArrayList<>();
    testsOfPlace.forEach(
        (place, tests) -> {
          int others = tests.size() - 1;
          entries.add(
              Diagnostic.together(byPlace.getOrDefault(place, List.of()))
                  + "\n    in "
                  + tests.iterator().next()
                  + (others == 0 ? "" : " and " + others + " more"));
        });
    return entries;
  }

  public String sarif(Path root) {
    return Sarif.of(all.toList(), root);
  }
}
