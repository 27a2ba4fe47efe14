/** What the hosts with an interpreter share. Only HPy4J's own modules use it. */
@SuppressWarnings("module") // The modules that it exports to are compiled later.
module io.hpy4j.interpreter {
  requires transitive io.hpy4j.debug;
  requires io.hpy4j.jni;

  exports io.hpy4j.internal.interpreter to
      io.hpy4j.graalpy,
      io.hpy4j.jython;
}
