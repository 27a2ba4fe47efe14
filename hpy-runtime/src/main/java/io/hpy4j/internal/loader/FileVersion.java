package io.hpy4j.internal.loader;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/**
 * One version of one file. A hard link or a symbolic link is the same file.
 *
 * @param stamp changes when the file does
 */
record FileVersion(Object file, Object stamp, long size) {
  static FileVersion of(Path path) throws IOException {
    BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
    return ExtensionFile.isOnDisk(path)
        ? new FileVersion(attributes.fileKey(), attributes.lastModifiedTime(), attributes.size())
        : new FileVersion(path.toRealPath().toUri(), digestOf(path), attributes.size());
  }

  /** The entries of a reproducible archive all have the same time. */
  private static String digestOf(Path path) throws IOException {
    try (InputStream contents = Files.newInputStream(path)) {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      new DigestInputStream(contents, digest).transferTo(OutputStream.nullOutputStream());
      return HexFormat.of().formatHex(digest.digest());
    } catch (NoSuchAlgorithmException e) {
      throw new LinkageError("every Java has SHA-256", e);
    }
  }
}
