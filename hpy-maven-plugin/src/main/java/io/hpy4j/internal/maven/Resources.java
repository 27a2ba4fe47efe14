package io.hpy4j.internal.maven;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.maven.plugin.MojoFailureException;

/** Puts libraries where the runtime looks for them, and remembers which it has put there. */
final class Resources {
  private static final byte[] ELF_MAGIC = {0x7F, 'E', 'L', 'F'};
  private static final int MACHINE_AT = 18;
  private static final Map<Integer, String> PLATFORM_OF_MACHINE =
      Map.of(62, "linux-x86_64", 183, "linux-arm64");

  private final Path root;
  private final Path list;
  private final List<String> written = new ArrayList<>();

  Resources(Path root, Path workFolder) {
    this.root = root;
    list = workFolder.resolve("resources.txt");
  }

  /** An unchanged resource keeps its time, so that the jar need not be made again. */
  void put(String module, Path library) throws IOException, MojoFailureException {
    String name =
        "META-INF/hpy/%s/%s.hpy0.so".formatted(platformOf(library), module.replace('.', '/'));
    Path resource = root.resolve(name);
    if (!Files.exists(resource) || Files.mismatch(library, resource) >= 0) {
      Files.createDirectories(resource.getParent());
      Files.copy(library, resource, StandardCopyOption.REPLACE_EXISTING);
    }
    written.add(name);
  }

  /** The library itself says, so a cross-compiler needs no further setting. */
  private static String platformOf(Path library) throws IOException, MojoFailureException {
    try (InputStream file = Files.newInputStream(library)) {
      byte[] header = Arrays.copyOf(file.readNBytes(MACHINE_AT + 2), MACHINE_AT + 2);
      int machine = ByteBuffer.wrap(header).order(ByteOrder.LITTLE_ENDIAN).getShort(MACHINE_AT);
      String platform = PLATFORM_OF_MACHINE.get(machine);
      if (platform == null || !Arrays.equals(Arrays.copyOf(header, ELF_MAGIC.length), ELF_MAGIC)) {
        throw new MojoFailureException(
            "the compiler builds for neither x86-64 nor aarch64 Linux, where HPy4J runs");
      }
      return platform;
    }
  }

  /** Deletes what an earlier build made of a module that is gone. */
  void removeLeftovers() throws IOException {
    for (String name : Files.exists(list) ? Files.readAllLines(list) : List.<String>of()) {
      if (!written.contains(name)) {
        Files.deleteIfExists(root.resolve(name));
      }
    }
    Files.write(list, written);
  }
}
