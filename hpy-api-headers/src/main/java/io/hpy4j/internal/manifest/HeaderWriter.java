package io.hpy4j.internal.manifest;

import static io.hpy4j.internal.manifest.Output.each;

import io.hpy4j.internal.manifest.Manifest.Flag;
import io.hpy4j.internal.manifest.Manifest.Function;
import java.io.IOException;

/** Writes the parts of {@code hpy.h} that follow from the manifest. */
final class HeaderWriter {
  private final Manifest manifest;

  private HeaderWriter(Manifest manifest) {
    this.manifest = manifest;
  }

  static void write(Manifest manifest, Output output) throws IOException {
    HeaderWriter writer = new HeaderWriter(manifest);
    output.header("hpy/generated/versions.h", writer.versions());
    output.header("hpy/generated/slots.h", writer.slots());
    output.header(
        "hpy/generated/context.h",
        "struct _HPyContext_s {\n" + each(manifest.members(), writer::member) + "};\n");
    output.header("hpy/generated/calls.h", each(manifest.contextFunctions(), writer::stub));
    output.header(
        "hpy/generated/additions_table.h",
        "#define HPY_ADDITIONS_VERSION %d\n\ntypedef struct {\n%s} HPyAdditions;\n"
            .formatted(manifest.abi().additions(), each(manifest.additions(), writer::member)));
    output.header(
        "hpy/generated/additions_calls.h", each(manifest.additions(), writer::additionStub));
    output.header("hpy/generated/deprecations.h", writer.deprecatedFunctions());
    InnerHeaders.write(output);
  }

  private String versions() {
    return """
        #define HPY_ABI_VERSION %1$d
        #define HPY_ABI_VERSION_MINOR %2$d
        #define HPY_ABI_TAG "hpy%1$d"

        /* %3$s */
        #define HPY_HEADER_VERSION %4$s

        #ifndef HPY_TARGET_VERSION
        #define HPY_TARGET_VERSION HPY_HEADER_VERSION
        #endif
        #if %5$s1
        #error "HPY_TARGET_VERSION must be HPY_PACK_VERSION of one of these:%6$s"
        #endif
        """
        .formatted(
            manifest.abi().major(),
            manifest.abi().minor(),
            manifest.newest(),
            manifest.newest().hex(),
            each(
                manifest.releases(),
                release -> "(HPY_TARGET_VERSION + 0) != " + release.version().hex() + " && "),
            each(manifest.releases(), release -> " " + release.version()));
  }

  private String slots() {
    return "typedef enum {\n"
        + each(
            manifest.slots(),
            slot ->
                visible(
                    slot.availability(),
                    "    %s%s = %d, /* %s */\n"
                        .formatted(
                            slot.name(),
                            deprecation(slot.availability()),
                            slot.value(),
                            slot.documentation())))
        + "} HPySlot_Slot;\n\n"
        + each(
            manifest.slots(),
            slot -> "#define _HPySlot_SIG__" + slot.name() + " " + slot.signature() + "\n");
  }

  private String member(Manifest.Member member) {
    String declaration;
    if (member instanceof Manifest.Header header) {
      declaration = header.type().declare(header.name()) + "; /* " + header.documentation() + " */";
    } else if (member instanceof Function function) {
      declaration =
          function.type().declare("(*" + function.member() + ")") + function.cParameterList() + ";";
    } else {
      declaration = "HPy " + member.member() + deprecation(member.availability()) + ";";
    }
    return visible(member.availability(), "    " + declaration + "\n");
  }

  private String stub(Function function) {
    if (function.is(Flag.NO_STUB)) {
      return "";
    }
    String call = "ctx->" + function.member() + function.cArgumentList() + ";";
    if (function.is(Flag.RETURNS_NULL)) {
      return inline(function, CType.parse("HPy"), call + "\n    return HPy_NULL;");
    }
    return inline(function, function.type(), function.type().isVoid() ? call : "return " + call);
  }

  private String additionStub(Function function) {
    return inline(
        function,
        function.type(),
        "const HPyAdditions *table = HPyAdditions_Import(ctx);\n"
            + "    return table == NULL ? %s : table->%s%s;"
                .formatted(function.error(), function.member(), function.cArgumentList()));
  }

  private String inline(Function function, CType type, String body) {
    return visible(
            function.availability(),
            "/* %s */\nstatic inline %s%s {\n    %s\n}\n"
                .formatted(
                    function.documentation(),
                    type.declare(function.name()),
                    function.cParameterList(),
                    body))
        + "\n";
  }

  /** Declared again at the end, so that the headers' own uses of them do not warn. */
  private String deprecatedFunctions() {
    return each(manifest.functions(), entry -> redeclared(entry.name(), entry.availability()))
        + each(
            manifest.declarations(),
            entry ->
                entry.kind() == Declaration.Kind.HELPER
                    ? redeclared(entry.name(), entry.availability())
                    : "");
  }

  private String redeclared(String name, Availability availability) {
    return availability.deprecated() == null
        ? ""
        : visible(
            availability,
            "__typeof__(%1$s) %1$s%2$s;\n".formatted(name, deprecation(availability)));
  }

  private static String deprecation(Availability availability) {
    Version version = availability.deprecated();
    return version == null
        ? ""
        : "\n"
            + fromVersion(version, "__attribute__((deprecated(\"since HPy " + version + "\")))\n");
  }

  private String visible(Availability availability, String lines) {
    return availability.isVisibleAt(manifest.releases().get(0).version())
        ? lines
        : fromVersion(availability.since(), lines);
  }

  private static String fromVersion(Version version, String lines) {
    return "#if HPY_TARGET_VERSION >= " + version.hex() + "\n" + lines + "#endif\n";
  }
}
