package io.hpy4j.internal.debug;

import io.hpy4j.Mode;
import io.hpy4j.internal.call.ExtensionContext;
import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.jni.ContextLayout;
import io.hpy4j.internal.jni.HPyContext;
import io.hpy4j.internal.jni.NativeContext;
import io.hpy4j.internal.loader.ContextWrapper;
import io.hpy4j.internal.trace.CallRecorder;
import io.hpy4j.internal.trace.TraceContext;

/** Supplies the runtime with the debug and the trace context. */
public final class Wrappers implements ContextWrapper {
  @Override
  public ExtensionContext wrap(Engine engine, HPyContext inner, Mode mode, ContextLayout layout) {
    if (mode == Mode.TRACE) {
      ExtensionContext context =
          engine.newContext(
              NativeContext.Table.PLAIN, new TraceContext(inner, CallRecorder.of(engine)));
      ContextName.TRACE.giveTo(context.address());
      layout.arrange(context.address());
      return context;
    }
    DebugSession session = DebugSession.of(engine);
    // An interpreter has an environment of its own, and passes that on.
    if (session.reporter.conventions == null) {
      session.reporter.ignored().followVariable(System.getenv(IgnoredKinds.VARIABLE));
    }
    return engine.newContext(boundary -> new DebugGate(session, inner, boundary, layout));
  }
}
