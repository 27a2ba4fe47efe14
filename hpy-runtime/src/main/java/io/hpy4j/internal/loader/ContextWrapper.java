package io.hpy4j.internal.loader;

import io.hpy4j.Mode;
import io.hpy4j.internal.call.ExtensionContext;
import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.jni.ContextLayout;
import io.hpy4j.internal.jni.HPyContext;

/** The service through which hpy-debug-context supplies the contexts of the other modes. */
public interface ContextWrapper {
  ExtensionContext wrap(Engine engine, HPyContext inner, Mode mode, ContextLayout layout);
}
