package io.hpy4j.internal.jni;

import java.util.List;
import org.bytedeco.javacpp.Loader;

/** The names of the folders that hold native code for each system and processor. */
public final class Platform {
  /** Those that an error may name, since a class loader cannot list its folders. */
  public static final List<String> KNOWN =
      List.of(
          "linux-x86_64",
          "linux-arm64",
          "linux-ppc64le",
          "linux-riscv64",
          "linux-s390x",
          "macosx-x86_64",
          "macosx-arm64",
          "windows-x86_64",
          "windows-arm64");

  private Platform() {}

  public static String current() {
    return Loader.Detector.getPlatform();
  }
}
