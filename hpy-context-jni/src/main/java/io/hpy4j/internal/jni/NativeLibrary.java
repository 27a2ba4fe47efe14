package io.hpy4j.internal.jni;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.bytedeco.javacpp.Loader;

/**
 * Loads the native library, once for this class loader.
 *
 * <p>JavaCPP's cache has whatever permissions the umask gives, and falls back on a folder of {@code
 * /tmp} that any user can make first. So it is used only if the application has chosen its place.
 */
final class NativeLibrary {
  private static final String FILE_NAME = "libjnihpy4j.so";
  private static final String CACHE_PROPERTY = "org.bytedeco.javacpp.cachedir";

  private static boolean loaded;

  private NativeLibrary() {}

  static synchronized void load() {
    if (!loaded) {
      if (System.getProperty(CACHE_PROPERTY) != null) {
        Loader.load(Abi.class);
      } else {
        loadPrivateCopy();
      }
      if (!initialize(RequestServer.class)) {
        throw new OutOfMemoryError("cannot bind HPy4J's native library to its Java classes");
      }
      if (Boolean.getBoolean("hpy4j.ownsProcess")) {
        giveProcessCPythonsLocale();
      }
      loaded = true;
    }
  }

  private static void loadPrivateCopy() {
    String platform = Platform.current();
    InputStream bundled = Abi.class.getResourceAsStream(platform + "/" + FILE_NAME);
    if (bundled == null) {
      throw new UnsatisfiedLinkError(LinkAdvice.forMissingLibrary(platform));
    }
    String temporary = System.getProperty("java.io.tmpdir");
    try (bundled) {
      Path folder = createPrivateFolder(Path.of(temporary).toAbsolutePath());
      Path copy = folder.resolve(FILE_NAME);
      try {
        Files.copy(bundled, copy);
        System.load(copy.toString());
      } finally {
        Files.deleteIfExists(copy);
        Files.delete(folder);
      }
    } catch (IOException | InvalidPathException e) {
      throw new UnsatisfiedLinkError(LinkAdvice.forUnwritableFolder(temporary, e));
    } catch (UnsatisfiedLinkError e) {
      throw new UnsatisfiedLinkError(LinkAdvice.forRefusal(temporary, e));
    }
  }

  /** Making a folder fails if the name is taken, so the name need not be secret. */
  private static Path createPrivateFolder(Path parent) throws IOException {
    while (true) {
      try {
        // Files.createTempDirectory would start SecureRandom, which slows a short run.
        return Files.createDirectory(
            parent.resolve("hpy4j" + System.nanoTime()),
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
      } catch (FileAlreadyExistsException taken) {
        Thread.onSpinWait();
      }
    }
  }

  /** Only so do the threads that extensions start see that locale too. */
  private static native void giveProcessCPythonsLocale();

  private static native boolean initialize(Class<?> server);
}
