package io.hpy4j.internal.cli;

/** The exit codes of every subcommand. */
final class ExitStatus {
  static final int SUCCESS = 0;
  static final int EXTENSION_RAISED = 1;
  static final int CANNOT_RUN = 2;
  static final int FINDINGS = 3;

  private ExitStatus() {}
}
