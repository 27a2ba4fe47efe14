/** Loads HPy extensions, and runs them on plain Java values. */
@SuppressWarnings("module") // The modules that it exports to are compiled later.
module io.hpy4j.runtime {
  requires io.hpy4j.jni;
  requires static transitive org.jspecify;

  exports io.hpy4j;
  exports io.hpy4j.internal.call to
      io.hpy4j.debug,
      io.hpy4j.interpreter,
      io.hpy4j.graalpy,
      io.hpy4j.jython;
  exports io.hpy4j.internal.codecs to
      io.hpy4j.jython;
  exports io.hpy4j.internal.core to
      io.hpy4j.debug,
      io.hpy4j.interpreter;
  exports io.hpy4j.internal.elf to
      io.hpy4j.debug,
      io.hpy4j.cli;
  exports io.hpy4j.internal.embed to
      io.hpy4j.debug;
  exports io.hpy4j.internal.handles to
      io.hpy4j.debug,
      io.hpy4j.interpreter;
  exports io.hpy4j.internal.hashing to
      io.hpy4j.graalpy,
      io.hpy4j.jython;
  exports io.hpy4j.internal.host to
      io.hpy4j.debug,
      io.hpy4j.interpreter,
      io.hpy4j.graalpy,
      io.hpy4j.jython;
  exports io.hpy4j.internal.inspection to
      io.hpy4j.cli;
  exports io.hpy4j.internal.javahost to
      io.hpy4j.jython;
  exports io.hpy4j.internal.lifetime to
      io.hpy4j.debug;
  exports io.hpy4j.internal.loader to
      io.hpy4j.debug,
      io.hpy4j.interpreter,
      io.hpy4j.graalpy,
      io.hpy4j.jython,
      io.hpy4j.cli;
  exports io.hpy4j.internal.porting to
      io.hpy4j.cli;
  exports io.hpy4j.internal.text to
      io.hpy4j.debug,
      io.hpy4j.graalpy,
      io.hpy4j.jython;
  exports io.hpy4j.internal.types to
      io.hpy4j.debug,
      io.hpy4j.jython;

  uses io.hpy4j.internal.loader.ContextWrapper;
}
