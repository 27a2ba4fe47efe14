package io.hpy4j.debug;

import java.util.List;
import java.util.stream.Collectors;

/**
 * The debug context found mistakes. The message is the report. It is no {@code HPyException}, so
 * that code which expects the extension to raise does not hide it.
 */
public final class HPyDebugException extends RuntimeException {
  private final transient List<Finding> findings;

  public HPyDebugException(List<Finding> findings) {
    super(findings.stream().map(Finding::toString).collect(Collectors.joining("\n")));
    this.findings = List.copyOf(findings);
  }

  public List<Finding> findings() {
    return findings;
  }
}
