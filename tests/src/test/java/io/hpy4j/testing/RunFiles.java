package io.hpy4j.testing;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The files of one run of the suite, whose JVMs work side by side. Maven deletes them before it.
 */
public final class RunFiles {
  static final Path SHARED = Project.buildFolder("tests").resolve("run");

  /** For files that only this JVM uses. */
  public static final Path OWN = SHARED.resolve("jvm-" + ProcessHandle.current().pid());

  private static final Map<Path, Object> MONITORS = new ConcurrentHashMap<>();

  private RunFiles() {}

  /** Makes a shared file unless it is there, or waits for the JVM that is making it. */
  static Path makeOnce(Path file, Runnable make) {
    try {
      Files.createDirectories(file.getParent());
      // A file lock keeps out other processes, but not other threads.
      synchronized (MONITORS.computeIfAbsent(file, unused -> new Object())) {
        try (FileChannel guard = FileChannel.open(Path.of(file + ".lock"), CREATE, WRITE)) {
          guard.lock();
          if (!Files.exists(file)) {
            make.run();
          }
          return file;
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
