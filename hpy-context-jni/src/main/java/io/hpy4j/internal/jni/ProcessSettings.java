package io.hpy4j.internal.jni;

import java.nio.channels.Channel;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The current folder, the environment and the file descriptors, as C code sees them. */
public final class ProcessSettings {
  static {
    NativeLibrary.load();
  }

  private ProcessSettings() {}

  /** False if the system refuses. */
  public static boolean changeFolder(byte[] path) {
    return chdir(terminated(path));
  }

  public static byte @Nullable [] variable(byte[] name) {
    return getenv(terminated(name));
  }

  /** A null value removes the variable. False if the system refuses. */
  public static boolean setVariable(byte[] name, byte @Nullable [] value) {
    if (value == null) {
      return setenv(terminated(name), -1);
    }
    byte[] pair = Arrays.copyOf(name, name.length + value.length + 2);
    System.arraycopy(value, 0, pair, name.length + 1, value.length);
    return setenv(pair, name.length + 1);
  }

  private static byte[] terminated(byte[] text) {
    return Arrays.copyOf(text, text.length + 1);
  }

  /** The descriptor of one of the JDK's open files or sockets, or else -1. */
  public static native int numberOf(Channel file);

  private static native boolean chdir(byte[] path);

  private static native byte @Nullable [] getenv(byte[] name);

  private static native boolean setenv(byte[] pair, int valueAt);
}
