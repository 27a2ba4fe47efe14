package io.hpy4j.internal.manifest;

import static io.hpy4j.internal.manifest.Output.each;

import io.hpy4j.internal.manifest.Manifest.Flag;
import io.hpy4j.internal.manifest.Manifest.Function;
import io.hpy4j.internal.manifest.Manifest.Parameter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Writes the C side of the boundary: one request for each function, and the tables. */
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

        /* A runtime serves what is deprecated too. */
        #pragma GCC diagnostic ignored "-Wdeprecated-declarations"

        enum { CONSTANT_COUNT = %d };

        extern const HPyContext plain_table;
        extern const HPyContext fast_table;
        extern const HPyContext debug_table;
        extern const HPyAdditions additions_table;

        /* By the code of a request: its name, and its answer if it fails. */
        extern const char *const request_names[];
        extern const int64_t error_answers[];

        %s
        %s"""
            .formatted(
                manifest.constants().size(),
                each(functions, function -> prototype("plain_", function) + ";\n"),
                each(fast, function -> prototype("fast_", function) + ";\n")));
    output.source(
        "tables.c",
        """
        #include "crossing.h"
        #include "debug_calls.h"
        #include "descriptors.h"
        #include "upcall.h"
        #include "way_out.h"

        """
            + each(functions, function -> request(function, functions.indexOf(function)))
            + byCode(
                "const char *const request_names",
                functions,
                "\"an HPy function\"",
                "\"an HPy function\"",
                function -> '"' + function.name() + '"')
            + byCode(
                "const int64_t error_answers",
                functions,
                "false",
                "SNAPSHOT(FAILED)",
                function -> function.errorWord() + "L")
            + each(
                manifest.contextFunctions(),
                function -> notingStub("debug_", "", function, functions.indexOf(function)))
            + each(
                manifest.additions(),
                function ->
                    notingStub(
                        "addition_",
                        "binding_of(ctx)->is_debug && ",
                        function,
                        functions.indexOf(function)))
            + table(manifest, "plain", function -> true)
            + table(manifest, "fast", function -> function.is(Flag.FAST))
            + table(manifest, "debug", function -> true)
            + additionsTable(manifest));
    output.source("check/check_tables.c", tableCheck(manifest));
  }

  /** One table serves every mode, since runtimes share the pointer that a library keeps to it. */
  private static String additionsTable(Manifest manifest) {
    return "\nconst HPyAdditions additions_table = {\n"
        + each(
            manifest.additions(),
            function -> "    .%s = addition_%s,\n".formatted(function.member(), function.name()))
        + "};\n";
  }

  /** A program that fails if the tables, as they were linked, have a null entry. */
  private static String tableCheck(Manifest manifest) {
    return """
        #include "tables.h"

        #include <stdio.h>

        static int check(bool is_set, const char *table, const char *member) {
            if (!is_set)
                fprintf(stderr, "error: %%s of the %%s table is NULL\\n", member, table);
            return !is_set;
        }

        static int check_context(const HPyContext *table, const char *name) {
            int missing = 0;
        %s%s    return missing;
        }

        int main(void) {
            const HPyAdditions *table = &additions_table;
            const char *name = "additions";
            int missing = check_context(&plain_table, "plain") + check_context(&fast_table, "fast") +
                          check_context(&debug_table, "debug");
        %s    return missing != 0;
        }
        """
        .formatted(
            each(manifest.constants(), constant -> entryCheck(constant, "._i")),
            each(manifest.contextFunctions(), function -> entryCheck(function, "")),
            each(manifest.additions(), function -> entryCheck(function, "")));
  }

  private static String entryCheck(Manifest.Member member, String word) {
    return "    missing += check(table->%1$s%2$s != 0, name, \"%1$s\");\n"
        .formatted(member.member(), word);
  }

  private static String prototype(String prefix, Function function) {
    return function.type().declare(prefix + function.name()) + function.cParameterList();
  }

  /** It ends in a tail call, unless the result has to be converted or looked at. */
  private static String request(Function function, int number) {
    CType type = function.type();
    String code = "CROSSING(FIRST_FUNCTION) + " + number;
    List<String> lines = new ArrayList<>();
    lines.add("Crossing *crossing = begin_request(ctx, " + code + ");");
    if (function.is(Flag.ERRNO)) {
      lines.add("int error_number = errno;");
    }
    List<Parameter> parameters = function.javaParameters();
    lines.add(
        "static_assert(%d <= CROSSING(MAX_ARGUMENTS), \"too many arguments\");"
            .formatted(parameters.size()));
    for (int i = 0; i < parameters.size(); i++) {
      Parameter parameter = parameters.get(i);
      lines.add(
          "crossing->arguments[%d] = %s;".formatted(i, parameter.type().toWord(parameter.name())));
    }
    if (!function.is(Flag.INERT) && !function.is(Flag.QUIET) && !function.is(Flag.UNLOCKED)) {
      lines.add("state_of(ctx)->epoch += " + mayRunUserCode(function) + ";");
    }
    if (type.carrier() == CType.Carrier.DOUBLE) {
      lines.add("return double_of((uint64_t)ask_java(crossing, " + code + "));");
    } else if (function.is(Flag.UNCHECKED)) {
      lines.add("return ask_java_for_struct(crossing, " + code + ");");
    } else {
      String ask = "ask_" + function.name();
      lines.add("extern " + type.declare(ask) + "(Crossing *, int) __asm__(\"hpy4j_ask_java\");");
      lines.add((type.isVoid() ? "" : "return ") + ask + "(crossing, " + code + ");");
    }
    return "%s {\n%s}\n\n"
        .formatted(prototype("plain_", function), each(lines, line -> "    " + line + "\n"));
  }

  private static String mayRunUserCode(Function function) {
    return !function.is(Flag.PURE)
        ? "1"
        : function.parameters().stream()
            .filter(parameter -> parameter.type().isHandle())
            .map(parameter -> "!is_scalar(state_of(ctx), " + parameter.name() + ")")
            .collect(Collectors.joining(" || "));
  }

  private static String byCode(
      String array,
      List<Function> functions,
      String forFlush,
      String forReadAhead,
      java.util.function.Function<Function, String> value) {
    return """
        %s[] = {
            [CROSSING(FLUSH_JOURNAL)] = %s,
            [CROSSING(READ_AHEAD)] = %s,
            [CROSSING(FIRST_FUNCTION)] =
        %s};

        """
        .formatted(
            array,
            forFlush,
            forReadAhead,
            each(functions, function -> "    " + value.apply(function) + ",\n"));
  }

  /**
   * Notes the call for the debug context, if the condition holds. A refused call gives scratch
   * memory for a pointer, which few callers check.
   */
  private static String notingStub(String prefix, String condition, Function function, int number) {
    CType type = function.type();
    String call = "plain_" + function.name() + function.cArgumentList() + ";";
    String refusal =
        type.isPointer() ? "scratch_memory()" : type.fromNumber(function.errorLiteral());
    return """

        static %s {
            if (%s!note_call(ctx, %d, __builtin_return_address(0), __builtin_dwarf_cfa()))
                %s
            %s
        }
        """
        .formatted(
            prototype(prefix, function),
            condition,
            number,
            type.isVoid() ? "return;" : "return " + refusal + ";",
            type.isVoid() ? call : "return " + call);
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
                manifest.contextFunctions(),
                function ->
                    "    .%s = %s_%s,\n"
                        .formatted(
                            function.member(),
                            hasOwn.test(function) ? name : "plain",
                            function.name())));
  }
}
