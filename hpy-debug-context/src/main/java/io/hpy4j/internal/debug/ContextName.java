package io.hpy4j.internal.debug;

import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.CMemory;
import java.nio.charset.StandardCharsets;

/** The values of {@code ctx->name}. They start as HPy's do, since extensions tell modes by that. */
enum ContextName {
  DEBUG("HPy Debug Mode ABI (HPy4J)"),
  TRACE("HPy Trace Mode ABI (HPy4J)");

  /** Never freed. */
  private final @Address long text;

  ContextName(String name) {
    byte[] bytes = (name + "\0").getBytes(StandardCharsets.UTF_8);
    text = CMemory.allocate(bytes.length);
    CMemory.putBytes(text, bytes);
  }

  /** The name is the first member of a context. */
  void giveTo(@Address long context) {
    CMemory.putLong(context, text);
  }
}
