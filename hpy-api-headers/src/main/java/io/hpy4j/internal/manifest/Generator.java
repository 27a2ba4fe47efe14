package io.hpy4j.internal.manifest;

import java.io.IOException;
import java.nio.file.Path;

/** The generator's command line, which Maven runs. Each argument is {@code PRODUCT=FOLDER}. */
public final class Generator {
  private Generator() {}

  public static void main(String[] arguments) throws IOException {
    Manifest manifest = ManifestParser.bundled();
    for (String argument : arguments) {
      String[] request = argument.split("=", 2);
      Output output = new Output(Path.of(request[1]));
      switch (request[0]) {
        case "headers" -> HeaderWriter.write(manifest, output);
        case "reference" -> ReferenceWriter.write(manifest, output);
        case "tables" -> TableWriter.write(manifest, output);
        case "interface" -> InterfaceWriter.write(manifest, output);
        case "runtime" -> RuntimeContextWriter.write(manifest, output);
        case "wrappers" -> WrapperWriter.write(manifest, output);
        default -> throw new IllegalArgumentException("unknown product '" + request[0] + "'");
      }
    }
  }
}
