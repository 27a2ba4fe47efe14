package io.hpy4j.internal.graalpy;

import java.util.ArrayList;
import java.util.List;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Value;

/**
 * The Python modules behind one {@link Bridge}. Python's own importer cannot make an internal
 * source, whose frames stay out of tracebacks. So Java runs each, and puts it in {@code
 * sys.modules} for the later ones to import.
 */
final class BridgeModules {
  /**
   * Each imports only those before it. Its file ends with {@code globals()}, to give Java those.
   */
  private static final List<String> NAMES =
      List.of(
          "_hpy4j_layouts",
          "_hpy4j_functions",
          "_hpy4j_wire",
          "_hpy4j_classes",
          "_hpy4j_operations",
          "_hpy4j_native");

  private final List<Value> namespaces = new ArrayList<>();

  /** Two threads must not do this in one context at once. The import lock keeps them apart. */
  BridgeModules(Context context) {
    Value registry = PythonSources.run(context, "graalpy_modules.py");
    Value register = registry.getHashValue("register");
    try {
      for (String name : NAMES) {
        Value namespace = PythonSources.run(context, name + ".py");
        register.execute(name, namespace);
        namespaces.add(namespace);
      }
    } finally {
      // They hold this bridge's records, which the context must not keep once the runtime closes.
      registry.getHashValue("unregister").execute(NAMES.toArray());
    }
  }

  /** A global of the first module that has one of this name. */
  Value find(String name) {
    for (Value namespace : namespaces) {
      Value found = namespace.getHashValue(name);
      if (found != null) {
        return found;
      }
    }
    throw new IllegalArgumentException("no module of the bridge defines " + name);
  }
}
