/** The headers, their generator, and the toolchain. Only HPy4J's own modules use its classes. */
@SuppressWarnings("module") // The modules that it exports to are compiled later.
module io.hpy4j.headers {
  requires static transitive org.jspecify;

  exports io.hpy4j.internal.toolchain to
      io.hpy4j.cli;
}
