package io.hpy4j.internal.manifest;

import static io.hpy4j.internal.manifest.Output.each;

import io.hpy4j.internal.manifest.Manifest.Flag;
import io.hpy4j.internal.manifest.Manifest.Function;
import io.hpy4j.internal.manifest.Manifest.Mark;
import io.hpy4j.internal.manifest.Manifest.Parameter;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Writes the runtime's context: it turns handles into objects and C strings into text, calls the
 * family's method, and opens a handle for the result.
 */
final class RuntimeContextWriter {
  private RuntimeContextWriter() {}

  static void write(Manifest manifest, Output output) throws IOException {
    List<String> families = manifest.functions().stream().map(Function::family).distinct().toList();
    output.java(
        "io.hpy4j.internal.api",
        "RuntimeContext",
        """
        import io.hpy4j.internal.handles.ArgumentReader;
        import io.hpy4j.internal.core.Engine;
        import io.hpy4j.internal.handles.HandleTable;
        import io.hpy4j.internal.jni.Address;
        import io.hpy4j.internal.jni.Handle;
        import io.hpy4j.internal.jni.HPyContext;

        /** The context of one runtime. Each method forwards to the class of its family. */
        public final class RuntimeContext implements HPyContext {
          private final HandleTable handles;
          private final ArgumentReader reader;
        %s
          public RuntimeContext(Engine engine) {
            handles = engine.handles();
            reader = engine.reader();
        %s  }
        %s}
        """
            .formatted(
                each(
                    families,
                    family -> "  private final " + className(family) + " " + family + "Api;\n"),
                each(
                    families,
                    family -> "    " + family + "Api = new " + className(family) + "(engine);\n"),
                each(manifest.functions(), RuntimeContextWriter::method)));
  }

  private static String className(String family) {
    return Character.toUpperCase(family.charAt(0)) + family.substring(1) + "Api";
  }

  private static String method(Function function) {
    String call =
        function.javaParameters().stream()
            .map(parameter -> argument(function, parameter))
            .collect(
                Collectors.joining(", ", function.family() + "Api." + function.name() + "(", ")"));
    String body;
    if (function.type().isVoid()) {
      body = call + ";";
    } else if (function.is(Flag.ITEMS)) {
      String container = function.javaParameters().get(0).name();
      body =
          function.type().isHandle()
              ? "return handles.openItem(%s, %s);".formatted(call, container)
              : insertions(function) + call + ";\n    return 0;";
    } else if (function.type().isHandle()) {
      String opening =
          function.is(Flag.CREATES)
              ? "openFresh"
              : function.is(Flag.STORED) ? "openStored" : "open";
      body = "return handles." + opening + "(" + call + ");";
    } else {
      body =
          switch (function.result()) {
            case PREDICATE -> "return " + call + " ? 1 : 0;";
            case STATUS -> call + ";\n    return 0;";
            case NEW, BORROWED, VALUE -> "return " + call + ";";
          };
    }
    return "\n  @Override\n  public " + function.javaDeclaration() + " {\n    " + body + "\n  }\n";
  }

  private static String insertions(Function function) {
    String container = function.javaParameters().get(0).name();
    return function.javaParameters().stream()
        .skip(1)
        .filter(part -> part.type().isHandle())
        .map(part -> "handles.noteInsertion(%s, %s);\n    ".formatted(container, part.name()))
        .collect(Collectors.joining());
  }

  private static String argument(Function function, Parameter parameter) {
    String reading;
    if (parameter.is(Mark.TEXT)) {
      reading = parameter.is(Mark.NULLABLE) ? "textOrNull" : "text";
    } else if (parameter.type().isHandle()
        && !parameter.is(Mark.HANDLE)
        && !parameter.is(Mark.CLOSES)) {
      reading = parameter.is(Mark.NULLABLE) ? "objectOrAbsent" : "object";
      reading = function.is(Flag.INERT) ? reading.replace("object", "inspect") : reading;
    } else {
      return parameter.name();
    }
    return "reader.%s(%s, \"%s: %2$s\")".formatted(reading, parameter.name(), function.name());
  }
}
