package io.hpy4j.internal.interpreter;

import io.hpy4j.internal.host.Host;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The Python sources among the resources, each named by its path from this package. */
record PythonSources(Host host) {
  void defineIn(JavaModule module) {
    module.define(
        "has_source",
        arguments -> host.newBool(PythonSources.class.getResource(arguments.text(0)) != null));
    module.define("read_source", arguments -> host.newStr(read(arguments.text(0))));
    module.defineProcedure("run_source", arguments -> run(arguments.text(0), arguments.get(1)));
  }

  void run(String path, @Nullable Object globals) {
    host.evaluate(host.compile(read(path), "<hpy4j>/" + path, "exec"), globals, globals);
  }

  private static String read(String path) {
    try (InputStream source = PythonSources.class.getResourceAsStream(path)) {
      return new String(
          Objects.requireNonNull(source, path).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
