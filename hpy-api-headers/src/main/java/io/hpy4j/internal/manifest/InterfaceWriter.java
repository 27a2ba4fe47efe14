package io.hpy4j.internal.manifest;

import static io.hpy4j.internal.manifest.Output.each;
import static io.hpy4j.internal.manifest.Output.javadoc;

import io.hpy4j.internal.manifest.Manifest.Flag;
import io.hpy4j.internal.manifest.Manifest.Function;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes the Java side of the boundary: the context interface, a handler for each function, and the
 * enums.
 */
final class InterfaceWriter {
  private static final String PACKAGE = "io.hpy4j.internal.jni";

  private InterfaceWriter() {}

  static void write(Manifest manifest, Output output) throws IOException {
    output.java(PACKAGE, "HPyContext", context(manifest));
    output.java(PACKAGE, "Upcalls", handlers(manifest));
    output.java(PACKAGE, "ApiFunction", functions(manifest));
    output.java(PACKAGE, "Constant", constants(manifest));
    output.java(PACKAGE, "Slot", slots(manifest));
  }

  private static String context(Manifest manifest) {
    return """
        /** The functions of the table. A method reports an error by throwing. */
        public interface HPyContext {%s}
        """
        .formatted(
            each(
                manifest.functions(),
                function ->
                    "\n  "
                        + javadoc(function.documentation())
                        + "\n  "
                        + function.javaDeclaration()
                        + ";\n"));
  }

  private static String handlers(Manifest manifest) {
    List<Function> functions = manifest.functions();
    return """
        /** A class for each function, which the compiler optimizes apart from the others. */
        final class Upcalls {
          private Upcalls() {}

          /** Its type keeps the verifier from loading every class. */
          static Object create(ApiFunction function) {
            switch (function.ordinal()) {
        %s      default: throw new AssertionError(function);
            }
          }
        %s}
        """
        .formatted(
            each(
                functions,
                function ->
                    "      case %d: return new Of%s();\n"
                        .formatted(functions.indexOf(function), function.name())),
            each(functions, InterfaceWriter::handler));
  }

  private static String handler(Function function) {
    List<Manifest.Parameter> parameters = function.javaParameters();
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < parameters.size(); i++) {
      CType.Carrier carrier = parameters.get(i).type().carrier();
      lines.add(
          "%s %s = %s;"
              .formatted(
                  carrier.java,
                  parameters.get(i).name(),
                  carrier.fromWord("argument(arguments_at, " + i + ")")));
    }
    String call = "server.context." + function.name() + function.javaArgumentList();
    String enter = "server.boundary.enter(ApiFunction." + function.name() + ");";
    if (function.is(Flag.UNLOCKED)) {
      lines.addAll(List.of(call + ";", enter, "return 0;"));
    } else if (function.type().isVoid()) {
      lines.addAll(List.of(enter, call + ";", "return 0;"));
    } else {
      lines.addAll(List.of(enter, "return " + function.type().carrier().toWord(call) + ";"));
    }
    return """

          static final class Of%s extends RequestServer.Handler {
            @Override
            long serve(RequestServer server, long arguments_at) {
              try {
        %s      } catch (Throwable thrown) {
                server.boundary.raise(thrown);
                return %dL;
              }
            }
          }
        """
        .formatted(
            function.name(), each(lines, line -> "        " + line + "\n"), function.errorWord());
  }

  private static String functions(Manifest manifest) {
    return """
        /** The functions of the context in table order, and then the additions. */
        public enum ApiFunction {
        %s  ;

          private final boolean hasErrorValue;
          private final boolean needsMemory;

          ApiFunction(boolean hasErrorValue, boolean needsMemory) {
            this.hasErrorValue = hasErrorValue;
            this.needsMemory = needsMemory;
          }

          /** Whether its caller has to expect an error. */
          public boolean hasErrorValue() {
            return hasErrorValue;
          }

          /** Whether a correct call can fail, if only for lack of memory. */
          public boolean needsMemory() {
            return needsMemory;
          }
        }
        """
        .formatted(
            each(
                manifest.functions(),
                function ->
                    "  %s(%s, %s),\n"
                        .formatted(
                            function.name(),
                            function.error() != null,
                            function.error() != null && !function.is(Flag.STEADY))));
  }

  private static String constants(Manifest manifest) {
    return """
        /** The objects that the context holds as its h_ members. */
        public enum Constant {
        %s  ;

          /** The handle that both tables hold for it, in every runtime. */
          public @Handle long handle() {
            return ordinal() + 1;
          }
        }
        """
        .formatted(
            each(
                manifest.constants(),
                constant ->
                    "  " + javadoc(constant.documentation()) + "\n  " + constant.name() + ",\n"));
  }

  private static String slots(Manifest manifest) {
    return """
        /** The slots of types and modules. */
        public enum Slot {
        %s  ;

          private final int value;
          private final Signature signature;

          Slot(int value, Signature signature) {
            this.value = value;
            this.signature = signature;
          }

          /** Its number in HPySlot_Slot. */
          public int value() {
            return value;
          }

          public Signature signature() {
            return signature;
          }
        }
        """
        .formatted(
            each(
                manifest.slots(),
                slot ->
                    "  %s\n  %s(%d, Signature.%s),\n"
                        .formatted(
                            javadoc(slot.documentation()),
                            slot.name(),
                            slot.value(),
                            slot.signature())));
  }
}
