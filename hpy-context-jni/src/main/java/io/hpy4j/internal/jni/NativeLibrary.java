package io.hpy4j.internal.jni;

import org.bytedeco.javacpp.Loader;

/** Loads the native library, once for this class loader. */
final class NativeLibrary {
  private static boolean loaded;

  private NativeLibrary() {}

  static synchronized void load() {
    if (!loaded) {
      Loader.load(Abi.class);
      initialize(Upcalls.class);
      loaded = true;
    }
  }

  private static native void initialize(Class<?> upcalls);
}
