package io.hpy4j.internal.loader;

import io.hpy4j.internal.elf.ElfException;
import io.hpy4j.internal.elf.ElfFile;
import io.hpy4j.internal.jni.Abi;
import io.hpy4j.internal.porting.Linkage;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A file that is a whole library for this machine, and does not need CPython.
 *
 * @param stem the file's name up to its tag
 * @param taggedVersion the major ABI version in its name, or {@link #UNTAGGED}
 */
record ExtensionFile(Path path, String stem, long taggedVersion) {
  static final String SUFFIX = ".hpy" + Abi.HPY_ABI_VERSION() + ".so";

  static final long UNTAGGED = -1;
  static final String LACKS_TAG =
      "its name lacks the ABI tag: an extension for HPy's universal ABI is named NAME" + SUFFIX;

  private static final Pattern NAME = Pattern.compile("([^.]+)\\.hpy(\\d{1,9})\\.so");

  private static final Pattern MODULE_NAME = Pattern.compile("[^./\\x00]+(\\.[^./\\x00]+)*");

  /** What Java puts for each byte of a name that the locale cannot decode. */
  private static final char UNDECODED = '\uFFFD';

  static ExtensionFile check(Path path) throws LoadFailure, IOException {
    requireDecoded(path.isAbsolute() ? "" : System.getProperty("user.dir"));
    try (ElfFile file = ElfFile.open(path)) {
      file.requireThisProcessor();
      file.requireWholeLibrary();
      Linkage linkage = Linkage.of(path, file);
      if (linkage.needsPorting()) {
        throw new LoadFailure(linkage.shortAdvice());
      }
    } catch (ElfException e) {
      throw new LoadFailure(String.valueOf(e.getMessage()));
    }
    requireDecoded(path.toAbsolutePath().toString());
    requireDecoded(path.toRealPath().toString());
    Matcher name = NAME.matcher(path.getFileName().toString());
    return name.matches()
        ? new ExtensionFile(path, name.group(1), Long.parseLong(name.group(2)))
        : new ExtensionFile(path, path.getFileName().toString(), UNTAGGED);
  }

  /** Whether the name can stand for a file below a folder, and for no other. */
  static boolean isModuleName(String name) {
    return MODULE_NAME.matcher(name).matches();
  }

  /** False for a path of another file system, such as a jar's, which means nothing to C. */
  static boolean isOnDisk(Path path) {
    return path.getFileSystem().equals(FileSystems.getDefault());
  }

  /** A name that cannot be taken for that of another file. */
  static String nameOf(Path path) {
    return isOnDisk(path) ? path.toString() : path.toUri().toString();
  }

  /** Such a path would reach the dynamic linker as another one. */
  private static void requireDecoded(String path) throws LoadFailure {
    if (path.indexOf(UNDECODED) >= 0) {
      throw new LoadFailure(
          "UTF-8".equals(System.getProperty("sun.jnu.encoding"))
              ? "its path has bytes that are not UTF-8; rename it, or set LC_ALL to their locale"
              : "its path has characters that this locale cannot carry; set LC_ALL=C.UTF-8");
    }
  }
}
