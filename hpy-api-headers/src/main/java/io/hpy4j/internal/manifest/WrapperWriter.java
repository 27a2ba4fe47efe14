package io.hpy4j.internal.manifest;

import static io.hpy4j.internal.manifest.Output.each;

import io.hpy4j.internal.manifest.Manifest.Flag;
import io.hpy4j.internal.manifest.Manifest.Function;
import io.hpy4j.internal.manifest.Manifest.Mark;
import io.hpy4j.internal.manifest.Manifest.Parameter;
import java.io.IOException;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes the trace context, and the routine part of the debug context. */
final class WrapperWriter {
  private static final String IMPORTS =
      """
      import io.hpy4j.internal.jni.Address;
      import io.hpy4j.internal.jni.ApiFunction;
      import io.hpy4j.internal.jni.Handle;
      import io.hpy4j.internal.jni.HPyContext;

      """;

  /** Types that hold handles, or that are owned as handles are. */
  private static final Pattern NEEDS_CARE =
      Pattern.compile(
          "(const )?HPy \\*|HPy(Field|Global|Tracker|ThreadState|ListBuilder|TupleBuilder|Type_SpecParam).*|void \\*\\*");

  private WrapperWriter() {}

  static void write(Manifest manifest, Output output) throws IOException {
    output.java(
        "io.hpy4j.internal.trace",
        "TraceContext",
        IMPORTS
            + """
            /** Counts and times each call of another context. */
            public final class TraceContext implements HPyContext {
              private final HPyContext inner;
              private final CallRecorder recorder;

              public TraceContext(HPyContext inner, CallRecorder recorder) {
                this.inner = inner;
                this.recorder = recorder;
              }
            %s}
            """
                .formatted(each(manifest.functions(), WrapperWriter::traced)));
    output.java(
        "io.hpy4j.internal.debug",
        "RoutineChecks",
        IMPORTS
            + """
            /**
             * The functions of the debug context that only take and give handles and plain values. The
             * compiler names the others, which the subclass has to write.
             */
            abstract class RoutineChecks extends ArgumentChecks implements HPyContext {
              RoutineChecks(Lease lease) {
                super(lease);
              }
            %s}
            """
                .formatted(
                    each(
                        manifest.functions(),
                        function -> isRoutine(function) ? checked(function) : "")));
  }

  private static String traced(Function function) {
    return """

          @Override
          public %s {
            long started = recorder.enter(ApiFunction.%s);
            try {
              %sinner.%2$s%s;
            } finally {
              recorder.exit(ApiFunction.%2$s, started);
            }
          }
        """
        .formatted(
            function.javaDeclaration(),
            function.name(),
            function.type().isVoid() ? "" : "return ",
            function.javaArgumentList());
  }

  private static boolean isRoutine(Function function) {
    return !function.is(Flag.UNLOCKED)
        && function.result() != Manifest.Result.BORROWED
        && !needsCare(function.type())
        && function.parameters().stream()
            .noneMatch(parameter -> parameter.is(Mark.CLOSES) || needsCare(parameter.type()));
  }

  private static boolean needsCare(CType type) {
    return NEEDS_CARE.matcher(type.spelling()).matches();
  }

  private static String checked(Function function) {
    String call =
        function.javaParameters().stream()
            .map(WrapperWriter::argument)
            .collect(Collectors.joining(", ", "inner." + function.name() + "(", ")"));
    return """

          @Override
          public %s {
            Place at = begin(ApiFunction.%s);
            %s;
          }
        """
        .formatted(
            function.javaDeclaration(),
            function.name(),
            function.type().isVoid()
                ? call
                : function.type().isHandle() ? "return open(at, " + call + ")" : "return " + call);
  }

  private static String argument(Parameter parameter) {
    String check;
    if (parameter.type().isHandle()) {
      check =
          parameter.is(Mark.TYPE)
              ? "type"
              : parameter.is(Mark.NULLABLE) ? "handleOrNull" : "handle";
    } else if (parameter.type().spelling().equals("const char *")) {
      check = "string";
    } else {
      return parameter.name();
    }
    return "%s(at, %s, \"%2$s\")".formatted(check, parameter.name());
  }
}
