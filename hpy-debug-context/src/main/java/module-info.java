/** The debug and trace contexts, and the JUnit 5 extension. */
@SuppressWarnings("module") // The modules that it exports to are compiled later.
module io.hpy4j.debug {
  requires transitive io.hpy4j.runtime;
  requires io.hpy4j.jni;
  requires static org.junit.jupiter.api;

  exports io.hpy4j.debug;
  exports io.hpy4j.debug.junit;
  exports io.hpy4j.internal.debug to
      io.hpy4j.interpreter,
      io.hpy4j.cli;
  exports io.hpy4j.internal.report to
      io.hpy4j.cli;
  exports io.hpy4j.internal.trace to
      io.hpy4j.interpreter;

  provides io.hpy4j.internal.loader.ContextWrapper with
      io.hpy4j.internal.debug.Wrappers;
}
