package io.hpy4j.internal.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Findings in the order of their first appearance, with repeats counted. Not thread-safe. */
public final class Diagnostics {
  private final Map<List<String>, Diagnostic> byIdentity = new LinkedHashMap<>();

  public void add(Diagnostic diagnostic) {
    byIdentity.merge(diagnostic.identity(), diagnostic, Diagnostic::plus);
  }

  public List<Diagnostic> toList() {
    return List.copyOf(byIdentity.values());
  }

  /** Drops what was found after an injected failure, if it was also found without one. */
  public void dropEchoesOfTheOrdinaryPath() {
    byIdentity
        .values()
        .removeIf(
            found ->
                found.failedCall() != null
                    && byIdentity.containsKey(found.withoutFailedCall().identity()));
  }
}
