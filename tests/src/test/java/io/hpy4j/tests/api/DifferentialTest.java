package io.hpy4j.tests.api;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.hpy4j.Bytes;
import io.hpy4j.HPyException;
import io.hpy4j.HPyType;
import io.hpy4j.testing.Headers;
import io.hpy4j.testing.HostKind;
import io.hpy4j.testing.KnownDifferences;
import io.hpy4j.testing.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;

/** Replays the cases of record_api_cases.py, and words each outcome as that script does. */
class DifferentialTest extends ProbeTest {
  private static final int LONGEST_TEXT = 160;
  private static final Pattern ADDRESS = Pattern.compile(" at 0x[0-9a-f]+");

  private record Call(String function, String arguments) {}

  private record Case(Call call, String outcome) {}

  @Test
  void everyCaseGivesWhatItDoesOnCPythonOrItsKnownDifference() throws IOException {
    List<Case> cases = read("cases.tsv");
    Map<Call, String> differences = new HashMap<>();
    if (host == HostKind.JAVA) {
      read("known-differences.tsv").forEach(known -> differences.put(known.call, known.outcome));
    }

    KnownDifferences comparison = differencesIn("api");
    for (Case recorded : casesFor(Headers.OURS, cases)) {
      String known = differences.remove(recorded.call);
      assertThat(known).isNotEqualTo(recorded.outcome);
      comparison.compare(
          recorded.call.function + "(" + recorded.call.arguments + ")",
          known == null ? recorded.outcome : known,
          outcomeOrExcuse(recorded.call));
    }

    assertThat(cases).hasSizeGreaterThan(10_000);
    assertAsListed(comparison, Headers.OURS);
    assertThat(differences).as("known differences without a case").isEmpty();
  }

  private static List<Case> read(String file) throws IOException {
    return Files.readAllLines(Project.RESOURCES.resolve("api").resolve(file)).stream()
        .filter(line -> !line.isEmpty() && !line.startsWith("#"))
        .map(line -> line.split("\t"))
        .map(fields -> new Case(new Call(fields[0], fields[1]), fields[2]))
        .toList();
  }

  private String outcomeOrExcuse(Call call) {
    try {
      return outcome(call);
    } catch (HPyException error) {
      return "cannot make or show the values: " + error.getMessage();
    }
  }

  private String outcome(Call call) {
    List<Object> operands = python.all(call.arguments);
    List<String> before = operands.stream().map(this::state).toList();
    StringBuilder text = new StringBuilder(resultOrError(call.function, operands));
    for (int i = 0; i < operands.size(); i++) {
      String after = state(operands.get(i));
      if (!after.equals(before.get(i))) {
        text.append("; operand ").append(i).append(" becomes ").append(shortened(after));
      }
    }
    return text.toString();
  }

  /** What cannot change is not worth asking an interpreter about. */
  private String state(Object operand) {
    boolean isFixed =
        operand == probe
            || operand instanceof Number
            || operand instanceof String
            || operand instanceof Bytes;
    return isFixed ? "" : ascii(operand);
  }

  private String resultOrError(String function, List<Object> operands) {
    Object result;
    try {
      result = probe.call(function, operands.toArray());
    } catch (HPyException error) {
      if (error.typeName().equals("SystemError")) {
        return "raises SystemError";
      }
      String text =
          "raises " + error.typeName() + " " + wording(error, message -> shortened(ascii(message)));
      return function.startsWith("HPyErr_")
          ? text + " with " + shortened(ascii(error.value().get("args")))
          : text;
    }
    if (isMutable(result) && probe.call("HPy_Is", result, operands.get(0)).equals(1L)) {
      return "the first operand";
    }
    HPyType type = (HPyType) builtin("type").invoke(new Object[] {result});
    return type.name() + " " + shortened(ascii(result));
  }

  private boolean isMutable(Object value) {
    return !(value instanceof Number || value instanceof String)
        && Stream.of("list", "dict", "bytearray")
            .anyMatch(name -> ((HPyType) builtin(name)).isInstance(value));
  }

  private String ascii(Object value) {
    return (String) builtin("ascii").invoke(new Object[] {value});
  }

  private static String shortened(String whole) {
    String text = ADDRESS.matcher(whole).replaceAll("");
    if (text.length() <= LONGEST_TEXT) {
      return text;
    }
    CRC32 checksum = new CRC32();
    checksum.update(text.getBytes(US_ASCII));
    return text.substring(0, 40) + "... crc " + Long.toHexString(checksum.getValue());
  }
}
