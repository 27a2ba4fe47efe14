package io.hpy4j.internal.loader;

import io.hpy4j.internal.jni.Abi;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A file that is a whole library for this machine.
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

  static ExtensionFile check(Path path) throws LoadFailure, IOException {
    BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
    if (!attributes.isRegularFile()) {
      throw new LoadFailure(
          attributes.isDirectory() ? "it is a directory" : "it is not a regular file");
    }
    ElfHeader.check(path);
    Matcher name = NAME.matcher(path.getFileName().toString());
    return name.matches()
        ? new ExtensionFile(path, name.group(1), Long.parseLong(name.group(2)))
        : new ExtensionFile(path, path.getFileName().toString(), UNTAGGED);
  }
}
