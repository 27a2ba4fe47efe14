package io.hpy4j.internal.call;

import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.Crash;
import org.jspecify.annotations.Nullable;

/** The last step into an extension's function, where the debug context steps in. */
public interface CallGate {
  /** Calls with the runtime's own handles, and gives one if the function returns a handle. */
  long call(NativeFunction function, long a, long b, long c, long d);

  /** The context that a library keeps for its CPython trampolines. */
  @Address
  long contextAddress();

  /** Whether the structs of the types made through this gate show writes past their end. */
  boolean guardsStructs();

  /** For the functions that take no context, and so pass no gate. Null if crashes are fatal. */
  default Crash.@Nullable Listener crashListener() {
    return null;
  }

  void free();
}
