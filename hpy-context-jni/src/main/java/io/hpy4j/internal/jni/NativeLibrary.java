package io.hpy4j.internal.jni;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.bytedeco.javacpp.BoolPointer;
import org.bytedeco.javacpp.BooleanPointer;
import org.bytedeco.javacpp.CLongPointer;
import org.bytedeco.javacpp.CharPointer;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.FloatPointer;
import org.bytedeco.javacpp.IntPointer;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.javacpp.LongPointer;
import org.bytedeco.javacpp.PointerPointer;
import org.bytedeco.javacpp.ShortPointer;
import org.bytedeco.javacpp.SizeTPointer;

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
      requireOriginalName(NativeLibrary.class, "io", "hpy4j", "internal", "jni");
      requireOriginalName(Loader.class, "org", "bytedeco", "javacpp");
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

  /** The name comes in parts, since a tool that relocates classes would rewrite a whole one. */
  private static void requireOriginalName(Class<?> member, String... parts) {
    String original = String.join(".", parts);
    if (!member.getPackageName().equals(original)) {
      throw new UnsatisfiedLinkError(LinkAdvice.forRelocation(original, member.getPackageName()));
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

  /** JavaCPP's glue looks for these. Naming them keeps a jar's minimizer from dropping them. */
  @SuppressWarnings("UnusedMethod")
  private static List<Class<?>> classesThatTheGlueNeeds() {
    return List.of(
        BoolPointer.class,
        BooleanPointer.class,
        CLongPointer.class,
        CharPointer.class,
        DoublePointer.class,
        FloatPointer.class,
        IntPointer.class,
        LongPointer.class,
        PointerPointer.class,
        ShortPointer.class,
        SizeTPointer.class);
  }

  /** Only so do the threads that extensions start see that locale too. */
  private static native void giveProcessCPythonsLocale();

  private static native boolean initialize(Class<?> server);
}
