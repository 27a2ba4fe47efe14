package io.hpy4j;

/**
 * The context that a module runs on. All but the first need hpy-debug-context on the class path.
 */
public enum Mode {
  NORMAL,

  /** Checks every API call for misuse, and keeps track of open handles. */
  DEBUG,

  /** Counts and times every API call. */
  TRACE
}
