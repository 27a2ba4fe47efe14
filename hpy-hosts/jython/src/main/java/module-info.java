/** Lets Jython import HPy extensions. */
@SuppressWarnings({
  "requires-automatic",
  "requires-transitive-automatic",
  "module"
}) // Jython has no descriptor.
module io.hpy4j.jython {
  requires transitive io.hpy4j.debug;
  requires transitive org.python.jython2.standalone;
  requires io.hpy4j.interpreter;
  requires io.hpy4j.jni;
  requires java.management;

  exports io.hpy4j.jython;
}
