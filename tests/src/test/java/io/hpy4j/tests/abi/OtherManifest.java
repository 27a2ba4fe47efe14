package io.hpy4j.tests.abi;

import io.hpy4j.internal.jni.ContextLayout;
import io.hpy4j.internal.manifest.Generator;
import io.hpy4j.internal.toolchain.HeaderKit;
import io.hpy4j.testing.Headers;
import io.hpy4j.testing.Project;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;

/** A test-only edit of the real manifest, and the headers and layout that it generates. */
record OtherManifest(Path folder, HeaderKit kit) {
  static OtherManifest generate(Path folder, UnaryOperator<String> edit) throws IOException {
    Path manifest = folder.resolve("test.manifest");
    try (InputStream real = Generator.class.getResourceAsStream("hpy-abi.manifest")) {
      Files.writeString(
          manifest, edit.apply(new String(real.readAllBytes(), StandardCharsets.UTF_8)));
    }
    HeaderKit kit = HeaderKit.unpackBundled(folder);
    Generator.main(
        new String[] {
          "manifest=" + manifest,
          "headers=" + kit.include(),
          "layout=" + folder,
          "check-headers=" + kit.include()
        });
    return new OtherManifest(folder, kit);
  }

  AutoCloseable serve() throws IOException {
    try (InputStream layout = Files.newInputStream(folder.resolve("context-layout.properties"))) {
      return ContextLayout.serve(layout);
    }
  }

  /** Builds {@code layouts.c}, with the one helper that it uses. */
  Path build(String file, String... flags) {
    HeaderKit small =
        new HeaderKit(
            kit.include(),
            kit.helpers().stream()
                .filter(
                    helper ->
                        helper.endsWith("build_value.c") || helper.endsWith("format_string.c"))
                .toList());
    return Headers.OURS.build(
        small, List.of(Project.C_SOURCES.resolve("layouts.c")), folder.resolve(file), flags);
  }
}
