package io.hpy4j.internal.manifest;

import static io.hpy4j.internal.manifest.Output.each;

import io.hpy4j.internal.manifest.Manifest.Flag;
import io.hpy4j.internal.manifest.Manifest.Function;
import io.hpy4j.internal.manifest.Manifest.Parameter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;

/** Writes the C side of the boundary: one JNI upcall for each function, and the tables. */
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
        extern const HPyContext debug_table;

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
        "#include \"debug_calls.h\"\n#include \"tables.h\"\n#include \"upcall.h\"\n\n"
            + each(functions, TableWriter::upcall)
            + "bool bind_upcalls(JNIEnv *env, jclass upcalls) {\n"
            + each(functions, TableWriter::binding)
            + "    return true;\n}\n"
            + each(functions, function -> debugStub(function, functions.indexOf(function)))
            + table(manifest, "plain", function -> true)
            + table(manifest, "fast", function -> function.is(Flag.FAST))
            + table(manifest, "debug", function -> true));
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

  /** A refused call gives scratch memory for a pointer, which few callers check. */
  private static String debugStub(Function function, int number) {
    CType type = function.type();
    String call =
        "plain_"
            + function.name()
            + "(ctx"
            + each(function.parameters(), parameter -> ", " + parameter.name())
            + ");";
    String refusal = type.isPointer() ? "scratch_memory()" : type.fromJni(function.errorLiteral());
    return """

        static %s {
            if (!note_call(ctx, %d, __builtin_return_address(0), __builtin_dwarf_cfa()))
                %s
            %s
        }
        """
        .formatted(
            prototype("debug_", function),
            number,
            type.isVoid() ? "return;" : "return " + refusal + ";",
            type.isVoid() ? call : "return " + call);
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
  private static String table(Manifest manifest, String name, Predicate<Function> hasOwn) {
    List<Manifest.Constant> constants = manifest.constants();
    return """

        const HPyContext %1$s_table = {
            .name = "HPy Universal ABI (HPy4J, %1$s table)",
            .abi_version = HPY_ABI_VERSION,
        %2$s%3$s};
        """
        .formatted(
            name,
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
                            hasOwn.test(function) ? name : "plain",
                            function.name())));
  }
}
