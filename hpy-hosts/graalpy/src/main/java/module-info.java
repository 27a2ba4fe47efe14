/** Lets GraalPy import HPy extensions. */
module io.hpy4j.graalpy {
  requires transitive io.hpy4j.debug;
  requires transitive org.graalvm.polyglot;
  requires io.hpy4j.interpreter;
  requires io.hpy4j.jni;

  exports io.hpy4j.graalpy;
}
