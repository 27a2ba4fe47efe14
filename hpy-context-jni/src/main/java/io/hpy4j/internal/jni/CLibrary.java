package io.hpy4j.internal.jni;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The few services of the C library that the runtime needs. */
public final class CLibrary {
  private static final Charset FILE_NAMES =
      Charset.forName(System.getProperty("sun.jnu.encoding", "UTF-8"));

  static {
    NativeLibrary.load();
  }

  private CLibrary() {}

  /** The dynamic linker refused a file. The message is its own. */
  public static final class LinkException extends Exception {
    LinkException(String message) {
      super(message);
    }
  }

  /** Opens a library for good, and gives its {@code dlopen} handle. */
  public static @Address long open(Path file) throws LinkException {
    long[] error = new long[1];
    long library = dlopen(terminated(file.toAbsolutePath().toString(), FILE_NAMES), error);
    if (library == 0) {
      throw new LinkException(new String(takeString(error[0]), FILE_NAMES));
    }
    return library;
  }

  /** The handle of a library that is open under this name, or 0. */
  public static @Address long findLoaded(String name) {
    return dlopenLoaded(terminated(name, FILE_NAMES));
  }

  /** Gives a descriptor that keeps a file or a folder reachable for good. */
  public static int hold(Path file) throws IOException {
    return checked(openPath(terminated(file.toString(), FILE_NAMES), -1), file);
  }

  /** Makes such a descriptor stand for another file, in one step. */
  public static void holdInstead(int descriptor, Path file) throws IOException {
    checked(openPath(terminated(file.toString(), FILE_NAMES), descriptor), file);
  }

  /** A path to what a descriptor stands for, which child processes can use too. */
  public static Path pathOf(int descriptor) throws IOException {
    return Path.of("/proc/self").toRealPath().resolve("fd/" + descriptor);
  }

  private static int checked(int descriptor, Path file) throws IOException {
    if (descriptor < 0) {
      throw new IOException(file + ": " + describeError(-descriptor));
    }
    return descriptor;
  }

  /** The address of a symbol, or 0. */
  public static @Address long symbol(@Address long library, String name) {
    return dlsym(library, terminated(name, StandardCharsets.UTF_8));
  }

  /** A library as it is mapped. An address in its file is one in memory, less the bias. */
  public record Mapping(Path file, long bias) {}

  /** The library that holds some code, or null. */
  public static @Nullable Mapping mappingOf(@Address long code) {
    long[] bias = new long[1];
    long name = findLibrary(code, bias);
    return name == 0
        ? null
        : new Mapping(Path.of(new String(CMemory.getCString(name), FILE_NAMES)), bias[0]);
  }

  /** The English text for an {@code errno} value, whatever the locale. */
  public static String describeError(int errorNumber) {
    return new String(takeString(strerror(errorNumber)), StandardCharsets.UTF_8);
  }

  private static byte[] terminated(String text, Charset encoding) {
    return (text + "\0").getBytes(encoding);
  }

  private static byte[] takeString(@Address long copy) {
    if (copy == 0) {
      throw new OutOfMemoryError("cannot copy a message of the C library");
    }
    try {
      return CMemory.getCString(copy);
    } finally {
      CMemory.free(copy);
    }
  }

  public static native void abort();

  /** The message is copied out at once, since {@code dlerror} belongs to one system thread. */
  private static native @Address long dlopen(byte[] path, long[] errorCopy);

  private static native @Address long dlopenLoaded(byte[] name);

  /** Gives the descriptor, which is the replaced one unless that is -1, or else minus errno. */
  private static native int openPath(byte[] path, int replaced);

  private static native @Address long dlsym(@Address long library, byte[] name);

  private static native @Address long strerror(int errorNumber);

  private static native @Address long findLibrary(@Address long code, long[] bias);
}
