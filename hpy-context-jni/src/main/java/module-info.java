/** The native side. Only HPy4J's own modules use it. */
@SuppressWarnings("module") // The modules that it exports to are compiled later.
module io.hpy4j.jni {
  requires transitive org.bytedeco.javacpp;
  requires jdk.unsupported;
  requires static transitive org.jspecify;

  exports io.hpy4j.internal.jni to
      io.hpy4j.runtime,
      io.hpy4j.debug,
      io.hpy4j.interpreter,
      io.hpy4j.graalpy,
      io.hpy4j.jython,
      io.hpy4j.cli;

  // JavaCPP reads its own annotations, and can load the native library from here.
  opens io.hpy4j.internal.jni to
      org.bytedeco.javacpp;
}
