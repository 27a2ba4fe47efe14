package io.hpy4j.internal.api;

import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.jni.Address;
import org.jspecify.annotations.Nullable;

/** The bridge to CPython's own C API, which no JVM host has. */
@SuppressWarnings("DoNotCallSuggester") // Raising is what they are called for.
final class LegacyApi extends ApiFamily {

  LegacyApi(Engine engine) {
    super(engine);
  }

  @Address
  long _HPy_AsStruct_Legacy(@Nullable Object h) {
    throw needsCPython("_HPy_AsStruct_Legacy");
  }

  Object HPy_FromPyObject(@Address long obj) {
    throw needsCPython("HPy_FromPyObject");
  }

  @Address
  long HPy_AsPyObject(@Nullable Object h) {
    throw needsCPython("HPy_AsPyObject");
  }

  void _HPy_CallRealFunctionFromTrampoline(int signature, long func, @Address long args) {
    throw needsCPython("_HPy_CallRealFunctionFromTrampoline");
  }

  private RuntimeException needsCPython(String function) {
    return reader.invalid(
        function, "needs CPython's PyObject, which the JVM does not have: port that code to HPy");
  }
}
