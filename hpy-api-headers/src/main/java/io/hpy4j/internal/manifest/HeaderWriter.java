package io.hpy4j.internal.manifest;

import static io.hpy4j.internal.manifest.Output.each;

import io.hpy4j.internal.manifest.Manifest.Flag;
import io.hpy4j.internal.manifest.Manifest.Function;
import java.io.IOException;

/** Writes the parts of {@code hpy.h} that follow from the manifest. */
final class HeaderWriter {
  private HeaderWriter() {}

  static void write(Manifest manifest, Output output) throws IOException {
    output.header(
        "hpy/generated/context.h",
        "struct _HPyContext_s {\n" + each(manifest.members(), HeaderWriter::member) + "};\n");
    output.header("hpy/generated/calls.h", each(manifest.functions(), HeaderWriter::stub));
    output.header(
        "hpy/generated/slots.h",
        "typedef enum {\n"
            + each(
                manifest.slots(),
                slot ->
                    "    %s = %d, /* %s */\n"
                        .formatted(slot.name(), slot.value(), slot.documentation()))
            + "} HPySlot_Slot;\n\n"
            + each(
                manifest.slots(),
                slot -> "#define _HPySlot_SIG__" + slot.name() + " " + slot.signature() + "\n"));
  }

  private static String member(Manifest.Member member) {
    if (member instanceof Manifest.Header header) {
      return "    "
          + header.type().declare(header.name())
          + "; /* "
          + header.documentation()
          + " */\n";
    }
    if (member instanceof Manifest.Constant constant) {
      return "    HPy h_" + constant.name() + ";\n";
    }
    Function function = (Function) member;
    return "    "
        + function.type().declare("(*" + function.member() + ")")
        + function.cParameterList()
        + ";\n";
  }

  private static String stub(Function function) {
    if (function.is(Flag.NO_STUB)) {
      return "";
    }
    String call =
        "ctx->"
            + function.member()
            + "(ctx"
            + each(function.parameters(), parameter -> ", " + parameter.name())
            + ");";
    CType type = function.type();
    String body = type.isVoid() ? call : "return " + call;
    if (function.is(Flag.RETURNS_NULL)) {
      type = CType.parse("HPy");
      body += "\n    return HPy_NULL;";
    }
    return """
        /* %s */
        static inline %s%s {
            %s
        }

        """
        .formatted(
            function.documentation(),
            type.declare(function.name()),
            function.cParameterList(),
            body);
  }
}
