package io.hpy4j.internal.jni;

/** Says why the native library cannot be loaded, and what would mend that. */
final class LinkAdvice {
  private LinkAdvice() {}

  static String forMissingLibrary(String platform) {
    if (!platform.startsWith("linux-")) {
      return "HPy4J runs only on Linux, and %s is not supported".formatted(platform);
    }
    return "this build of HPy4J has no native library for %s; build it there".formatted(platform);
  }

  static String forRelocation(String original, String actual) {
    return ("the package %s has been relocated to %s, but HPy4J's native library finds its classes"
            + " by their names; leave HPy4J and JavaCPP out of the relocation")
        .formatted(original, actual);
  }

  static String forUnwritableFolder(String folder, Exception failure) {
    return withFolder(folder, failure.toString());
  }

  /** The dynamic linker gives only a text, which the JVM passes on. */
  static String forRefusal(String folder, UnsatisfiedLinkError refusal) {
    String reason = String.valueOf(refusal.getMessage());
    String advice;
    if (reason.contains("failed to map segment")
        || reason.contains("not permitted")
        || reason.contains("Permission denied")) {
      return withFolder(folder, reason);
    } else if (reason.contains("version `")) {
      advice = "this system's C or C++ library is older than it needs; build HPy4J on this system";
    } else if (reason.contains("cannot open shared object file")
        || reason.contains("Error loading shared library")) {
      advice = "install the library that is missing, or build HPy4J on this system";
    } else {
      advice = "it does not suit this system; build HPy4J here";
    }
    return "cannot load HPy4J's native library (%s); %s".formatted(reason, advice);
  }

  private static String withFolder(String folder, String reason) {
    return ("cannot load HPy4J's native library from %s (%s); set java.io.tmpdir to a folder where"
            + " files can be written and run")
        .formatted(folder, reason);
  }
}
