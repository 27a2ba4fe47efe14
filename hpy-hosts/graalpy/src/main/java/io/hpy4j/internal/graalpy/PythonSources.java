package io.hpy4j.internal.graalpy;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.Value;

/** Runs this artifact's Python files. */
public final class PythonSources {
  private PythonSources() {}

  /**
   * Runs a file, and gives its last expression. As an internal source, it has globals of its own
   * and shows in no traceback.
   */
  public static Value run(Context context, String name) {
    try (InputStream stream =
        Objects.requireNonNull(PythonSources.class.getResourceAsStream(name))) {
      String text = new String(stream.readAllBytes(), StandardCharsets.UTF_8);
      return context.eval(Source.newBuilder("python", text, name).internal(true).build());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
