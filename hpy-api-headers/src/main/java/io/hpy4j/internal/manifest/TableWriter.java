package io.hpy4j.internal.manifest;

import static io.hpy4j.internal.manifest.Output.each;

import io.hpy4j.internal.manifest.Manifest.Flag;
import io.hpy4j.internal.manifest.Manifest.Function;
import io.hpy4j.internal.manifest.Manifest.Parameter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Writes the C side of the boundary: one JNI upcall for each function, and the two tables. */
final class TableWriter {
  private TableWriter() {}

  static void write(Manifest manifest, Output output) throws IOException {
    List<Function> functions = manifest.functions();
    List<Function> fast = functions.stream().filter(function -> function.is(Flag.FAST)).toList();
    output.header(
        "tables.h",
        """
        #include "hpy.h"

        #include <jni.h>

        enum { CONSTANT_COUNT = %d };

        extern const HPyContext plain_table;
        extern const HPyContext fast_table;

        /* Finds the method of the Upcalls class for each function. On failure an exception is pending. */
        bool bind_upcalls(JNIEnv *env, jclass upcalls);

        %s
        %s"""
            .formatted(
                manifest.constants().size(),
                each(functions, function -> prototype("plain_", function) + ";\n"),
                each(fast, function -> prototype("fast_", function) + ";\n")));
    output.source(
        "tables.c",
        "#include \"tables.h\"\n#include \"upcall.h\"\n\n"
            + each(functions, TableWriter::upcall)
            + "bool bind_upcalls(JNIEnv *env, jclass upcalls) {\n"
            + each(functions, TableWriter::binding)
            + "    return true;\n}\n"
            + table(manifest, false)
            + table(manifest, true));
  }

  private static String prototype(String prefix, Function function) {
    return function.type().declare(prefix + function.name()) + function.cParameterList();
  }

  private static String upcall(Function function) {
    CType type = function.type();
    List<Parameter> parameters = function.javaParameters();
    String call =
        "(*env)->Call%sMethodA(env, upcalls_of(ctx), method_%s, %s);"
            .formatted(
                type.carrier().jniName,
                function.name(),
                parameters.isEmpty() ? "NULL" : "arguments");
    List<String> lines = new ArrayList<>();
    lines.add("int error_number = errno;");
    lines.add("JNIEnv *env = begin_upcall(\"" + function.name() + "\");");
    if (!parameters.isEmpty()) {
      lines.add("jvalue arguments[] = {" + each(parameters, TableWriter::argument) + "};");
    }
    if (type.isVoid()) {
      lines.add(call);
      lines.add("end_upcall(ctx, env, error_number);");
    } else {
      lines.add("j" + type.carrier().java + " outcome = " + call);
      lines.add("if (!end_upcall(ctx, env, error_number))");
      lines.add("    outcome = " + function.errorLiteral() + ";");
      lines.add("return " + type.fromJni("outcome") + ";");
    }
    return "static jmethodID method_%s;\n\n%s {\n%s}\n\n"
        .formatted(
            function.name(),
            prototype("plain_", function),
            each(lines, line -> "    " + line + "\n"));
  }

  private static String argument(Parameter parameter) {
    String unionMember = parameter.type().carrier().descriptor.toLowerCase(Locale.ROOT);
    return "{." + unionMember + " = " + parameter.type().toJni(parameter.name()) + "}, ";
  }

  private static String binding(Function function) {
    return """
            if (!(method_%1$s = (*env)->GetMethodID(env, upcalls, "%1$s", "(%2$s)%3$s")))
                return false;
        """
        .formatted(
            function.name(),
            each(function.javaParameters(), parameter -> parameter.type().carrier().descriptor),
            function.type().carrier().descriptor);
  }

  /** A constant's handle is its place in the manifest, counted from 1, as in the Constant enum. */
  private static String table(Manifest manifest, boolean fast) {
    List<Manifest.Constant> constants = manifest.constants();
    return """

        const HPyContext %1$s_table = {
            .name = "HPy4J %1$s context",
            .abi_version = HPY_ABI_VERSION,
        %2$s%3$s};
        """
        .formatted(
            fast ? "fast" : "plain",
            each(
                constants,
                constant ->
                    "    .h_%s = {%d},\n"
                        .formatted(constant.name(), constants.indexOf(constant) + 1)),
            each(
                manifest.functions(),
                function ->
                    "    .%s = %s_%s,\n"
                        .formatted(
                            function.member(),
                            fast && function.is(Flag.FAST) ? "fast" : "plain",
                            function.name())));
  }
}
