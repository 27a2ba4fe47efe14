package io.hpy4j.internal.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.hpy4j.debug.Finding;
import io.hpy4j.debug.SourceLocation;
import io.hpy4j.debug.Tracer;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** The forms in which {@code hpy4j call} reports. docs/debugging.md describes both. */
enum ReportFormat {
  TEXT {
    @Override
    void write(Report report, PrintWriter out) {
      report.findings.forEach(out::println);
      report.failedCalls.ifPresent(
          count ->
              out.println("hpy4j: made " + counted(count, "API call") + " fail, one in each run"));
      if (!report.findings.isEmpty()) {
        out.println("hpy4j: " + counted(report.findings.size(), "finding"));
      }
      if (!report.tracer.calls().isEmpty()) {
        out.print(report.tracer.table());
      }
    }
  },

  /** One object on one line, which is the last of standard error. */
  JSON {
    @Override
    void write(Report report, PrintWriter out) {
      StringWriter line = new StringWriter();
      try (JsonGenerator json = new JsonFactory().createGenerator(line)) {
        writeReport(json, report);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      out.println(line);
    }
  };

  /** {@code failedCalls} is present if error paths were tested. */
  record Report(List<Finding> findings, OptionalInt failedCalls, Tracer tracer) {}

  abstract void write(Report report, PrintWriter out);

  private static String counted(int count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  private static void writeReport(JsonGenerator json, Report report) throws IOException {
    json.writeStartObject();
    json.writeArrayFieldStart("findings");
    for (Finding finding : report.findings) {
      writeFinding(json, finding);
    }
    json.writeEndArray();
    json.writeNumberField("failedCalls", report.failedCalls.orElse(0));
    json.writeArrayFieldStart("trace");
    for (Tracer.Calls calls : report.tracer.calls()) {
      json.writeStartObject();
      json.writeStringField("function", calls.function());
      json.writeNumberField("count", calls.count());
      json.writeNumberField("nanoseconds", calls.time().toNanos());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private static void writeFinding(JsonGenerator json, Finding finding) throws IOException {
    json.writeStartObject();
    json.writeStringField("kind", finding.kind().label());
    json.writeStringField("message", finding.message());
    json.writeStringField("apiFunction", finding.apiFunction());
    json.writeStringField("object", finding.object());
    json.writeNumberField("count", finding.count());
    writeLocation(json, "location", finding.location());
    writeLocation(json, "opened", finding.opened());
    writeLocation(json, "closed", finding.closed());
    writeLocation(json, "failedCall", finding.failedCall());
    json.writeEndObject();
  }

  private static void writeLocation(
      JsonGenerator json, String name, @Nullable SourceLocation location) throws IOException {
    if (location == null) {
      json.writeNullField(name);
      return;
    }
    json.writeObjectFieldStart(name);
    json.writeStringField("function", location.function());
    json.writeStringField("file", location.file());
    json.writeNumberField("line", location.line());
    json.writeStringField("library", Objects.toString(location.library(), null));
    json.writeNumberField("offset", location.offset());
    json.writeEndObject();
  }
}
