/** The hpy4j command. */
module io.hpy4j.cli {
  requires io.hpy4j.debug;
  requires io.hpy4j.jni;
  requires io.hpy4j.headers;
  requires com.fasterxml.jackson.core;
  requires info.picocli;

  opens io.hpy4j.internal.cli to
      info.picocli;
}
