package io.hpy4j.internal.interpreter;

import io.hpy4j.debug.FindingKind;
import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.debug.DebugSession;
import io.hpy4j.internal.debug.HPyConventions;
import io.hpy4j.internal.debug.HandleInspector;
import io.hpy4j.internal.debug.TestRun;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.interpreter.JavaModule.Arguments;
import io.hpy4j.internal.interpreter.JavaModule.Body;
import io.hpy4j.internal.jni.Constant;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The debug context, as {@code _hpy4j.debugging} offers it. */
final class DebuggingFunctions {
  private final Engine engine;
  private final Host host;
  private final JavaModule module;
  private final DebugSession session;
  private final HandleInspector handles;
  private final HPyConventions conventions;

  /** Python code gives these before it loads the first module in debug mode. */
  private volatile @Nullable Object errorType;

  private volatile @Nullable Object beforeAbort;

  private DebuggingFunctions(Engine engine, JavaModule module) {
    this.engine = engine;
    this.module = module;
    host = engine.host();
    session = DebugSession.of(engine);
    handles = new HandleInspector(session);
    conventions = new HPyConventions(this::newError, () -> call(beforeAbort));
    session.follow(conventions);
  }

  static void defineIn(JavaModule module, Engine engine) {
    DebuggingFunctions functions = new DebuggingFunctions(engine, module);
    functions.defineSettings();
    functions.defineHandles();
    functions.defineTestRun();
  }

  private void defineSettings() {
    command(
        "configure",
        arguments -> {
          errorType = arguments.get(0);
          beforeAbort = arguments.get(1);
          try {
            session.reporter().ignored().followVariable(arguments.text(2));
          } catch (IllegalArgumentException e) {
            throw host.error(Constant.ValueError, String.valueOf(e.getMessage()));
          }
        });
    query(
        "ignores_leaks",
        arguments ->
            host.newBool(session.reporter().ignored().contains(FindingKind.LEAKED_HANDLE)));
    command("set_handle_hook", arguments -> conventions.setInvalidHandleHook(hook(arguments)));
    command("set_builder_hook", arguments -> conventions.setInvalidBuilderHook(hook(arguments)));
    command("set_shown_frames", arguments -> handles.setShownFrames(index(arguments)));
    query("remembered_closes", arguments -> host.newInt(handles.rememberedCloses()));
    command(
        "set_remembered_closes", arguments -> handles.setRememberedCloses(arguments.integer(0)));
    query("kept_string_bytes", arguments -> host.newInt(handles.keptStringBytes()));
    command("set_kept_string_bytes", arguments -> handles.setKeptStringBytes(arguments.integer(0)));
  }

  private void defineHandles() {
    query("new_generation", arguments -> host.newInt(session.newGeneration()));
    query("open_since", arguments -> toList(handles.openSince(arguments.integer(0))));
    query("closed_since", arguments -> toList(handles.closedSince(arguments.integer(0))));
    query("is_closed", arguments -> host.newBool(handles.isClosed(index(arguments))));
    query("string_size", arguments -> host.newInt(handles.stringSize(index(arguments))));
    query("origin", arguments -> host.newStr(handles.origin(index(arguments))));
    query("force_close", arguments -> host.newBool(handles.forceClose(index(arguments))));
    query(
        "object_of",
        arguments -> {
          Object object = handles.object(index(arguments));
          return object == Host.ABSENT ? host.constant(Constant.None) : object;
        });
  }

  private void defineTestRun() {
    TestRun run = new TestRun(session);
    command("start_test_run", arguments -> conventions.leaveToTestRunner());
    command("fail_each", arguments -> run.failEach(() -> call(arguments.get(0))));
    query("is_in_use", arguments -> host.newBool(run.hasExtensions()));
    query("failed_calls", arguments -> host.newInt(run.failedCalls()));
    query("blame", arguments -> host.newStr(run.blame(arguments.text(0), arguments.integer(1))));
    query("summary", arguments -> host.newList(run.summary().stream().map(host::newStr).toArray()));
    query("sarif", arguments -> host.newStr(run.sarif(Path.of(arguments.text(0)))));
  }

  private void query(String name, Body body) {
    module.define(
        name,
        arguments -> {
          engine.calls().enter();
          try {
            return body.call(arguments);
          } finally {
            engine.calls().leave();
          }
        });
  }

  private void command(String name, Consumer<Arguments> body) {
    query(
        name,
        arguments -> {
          body.accept(arguments);
          return host.constant(Constant.None);
        });
  }

  private static int index(Arguments arguments) {
    return (int) Math.min(arguments.integer(0), Integer.MAX_VALUE);
  }

  private Object toList(List<Integer> indices) {
    return host.newList(indices.stream().map(index -> host.newInt(index)).toArray());
  }

  /** It runs with the lock held, since it interrupts a check. */
  private @Nullable Runnable hook(Arguments arguments) {
    if (arguments.isNone(0)) {
      return null;
    }
    Object function = arguments.get(0);
    return () -> {
      try {
        call(function);
      } catch (RuntimeException e) {
        host.writeUnraisable(host.toException(e), function);
      }
    };
  }

  private RuntimeException newError(String report) {
    return host.toThrowable(Objects.requireNonNull(call(errorType, host.newStr(report))));
  }

  private @Nullable Object call(@Nullable Object function, Object... arguments) {
    return host.call(function, arguments, Host.NO_KEYWORDS);
  }
}
