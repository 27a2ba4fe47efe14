package io.hpy4j.testing;

import io.hpy4j.HPyRuntime;
import io.hpy4j.internal.embed.RuntimeAccess;
import io.hpy4j.internal.graalpy.GraalPyHost;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.jython.JythonHost;
import io.hpy4j.testing.hosts.Interpreter;
import io.hpy4j.testing.hosts.InterpreterEmbedding;
import java.util.EnumMap;
import java.util.Map;
import java.util.Properties;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.io.IOAccess;
import org.python.core.PySystemState;

/** The hosts. Each interpreter starts when a test first needs it, and serves the whole run. */
public enum HostKind {
  JAVA,
  GRAALPY,
  JYTHON;

  private static final Map<HostKind, Interpreter> STARTED = new EnumMap<>(HostKind.class);

  public HPyRuntime build(HPyRuntime.Builder options) {
    if (this == JAVA) {
      return options.build();
    }
    Interpreter interpreter = interpreter();
    return RuntimeAccess.build(
        options, services -> new InterpreterEmbedding(interpreter, services));
  }

  synchronized Interpreter interpreter() {
    return STARTED.computeIfAbsent(
        this, kind -> new Interpreter(kind == GRAALPY ? startGraalPy() : startJython()));
  }

  private static Host startGraalPy() {
    return new GraalPyHost(
        Context.newBuilder("python")
            .allowIO(IOAccess.ALL)
            .option("engine.WarnInterpreterOnly", "false")
            .build());
  }

  private static Host startJython() {
    Properties options = new Properties();
    options.setProperty("python.cachedir.skip", "true");
    PySystemState.initialize(System.getProperties(), options);
    return new JythonHost(new PySystemState());
  }
}
