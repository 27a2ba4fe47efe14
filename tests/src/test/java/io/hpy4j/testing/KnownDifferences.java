package io.hpy4j.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Compares one table of recorded cases with what a host gives.
 *
 * <p>{@code resources/hosts/HOST.txt} lists the real differences, under {@code [TABLE]} and a
 * comment with the reason. An entry has two or three fields between tabs:
 *
 * <ul>
 *   <li>a count, and a pattern to find in {@code CASE --> RECORDED <> ACTUAL};
 *   <li>the same, and {@code (reordered)} if both outcomes must have the same characters;
 *   <li>a count, a pattern, and the replacement that turns the actual outcome into the recorded.
 * </ul>
 *
 * <p>The count is how many cases the entry explains, so it fails when one joins or leaves them.
 * Where that varies, with addresses or the JDK, it is a range such as {@code 1..50}.
 */
public final class KnownDifferences {
  /** In an actual outcome, stands for a message that the interpreter worded. */
  public static final String ANY_WORDING = "\u2026";

  /** What follows a message in an outcome, and so is no part of it. */
  private static final Pattern SEQUEL = Pattern.compile("; operand \\d| !! ");

  private static final String REORDERED = "(reordered)";

  private static final Pattern EXPONENT_FORM = Pattern.compile("\\d(\\.\\d+)?e[-+]\\d+");

  private record Entry(String count, Pattern pattern, String replacement) {
    boolean allows(int found) {
      String[] bounds = count.split("\\.\\.", -1);
      return found >= Integer.parseInt(bounds[0])
          && found <= Integer.parseInt(bounds[bounds.length - 1]);
    }

    boolean respells() {
      return replacement != null && !replacement.equals(REORDERED);
    }

    boolean covers(String line, String recorded, String actual) {
      return !respells()
          && (replacement == null || Arrays.equals(sorted(recorded), sorted(actual)))
          && pattern.matcher(line).find();
    }

    private static int[] sorted(String text) {
      return text.chars().sorted().toArray();
    }
  }

  private final HostKind host;
  private final String title;
  private final Map<Entry, List<String>> explained = new LinkedHashMap<>();
  private final List<String> unexplained = new ArrayList<>();
  private int cases;
  private int differing;

  KnownDifferences(HostKind host, String table) {
    this.host = host;
    title = table + " on " + host;
    boolean inTable = false;
    for (String line : linesOf(host)) {
      if (line.startsWith("[")) {
        inTable = line.equals("[" + table + "]");
      } else if (inTable && !line.isEmpty() && !line.startsWith("#")) {
        String[] fields = line.split("\t", -1);
        String replacement = fields.length > 2 ? fields[2] : null;
        explained.put(
            new Entry(fields[0], Pattern.compile(fields[1], Pattern.DOTALL), replacement),
            new ArrayList<>());
      }
    }
  }

  private static List<String> linesOf(HostKind host) {
    Path file = Project.RESOURCES.resolve("hosts/" + host.name().toLowerCase(Locale.ROOT) + ".txt");
    try {
      return host == HostKind.JAVA ? List.of() : Files.readAllLines(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public void compare(String description, String recorded, String actual) {
    cases++;
    if (agree(recorded, actual)) {
      return;
    }
    differing++;
    String line = (description + " --> " + recorded + " <> " + actual).replace('\n', ' ');
    List<Entry> reasons = reasonsFor(line, recorded, actual);
    reasons.forEach(entry -> explained.get(entry).add(line));
    if (reasons.isEmpty()) {
      unexplained.add(line);
    }
  }

  private List<Entry> reasonsFor(String line, String recorded, String actual) {
    List<Entry> applied = new ArrayList<>();
    String respelled = actual;
    for (Entry entry : explained.keySet()) {
      if (entry.respells() && entry.pattern.matcher(respelled).find()) {
        respelled = entry.pattern.matcher(respelled).replaceAll(entry.replacement);
        applied.add(entry);
        if (agree(recorded, respelled)) {
          return applied;
        }
      }
    }
    return explained.keySet().stream()
        .filter(entry -> entry.covers(line, recorded, actual))
        .limit(1)
        .toList();
  }

  private boolean agree(String recorded, String actual) {
    return fits(recorded, actual)
        || (host != HostKind.JAVA && fits(withSameDigits(recorded), withSameDigits(actual)));
  }

  /** The interpreters write floats with the JDK's digits, which may be more than are needed. */
  private static String withSameDigits(String text) {
    return EXPONENT_FORM
        .matcher(text)
        .replaceAll(number -> Double.valueOf(number.group()).toString());
  }

  private static boolean fits(String recorded, String actual) {
    int gap = actual.indexOf(ANY_WORDING);
    if (gap < 0 || recorded.equals(actual)) {
      return recorded.equals(actual);
    }
    String ending = actual.substring(gap + 1);
    int end = recorded.length() - ending.length();
    return end >= gap
        && recorded.startsWith(actual.substring(0, gap))
        && recorded.endsWith(ending)
        && !SEQUEL.matcher(recorded.substring(gap, end)).find();
  }

  void assertNoneUnexplained() {
    assertNone(unexplained);
  }

  /** With {@code -Dsuite.explain}, it also prints the cases that each entry explains. */
  public void assertExactlyAsListed() {
    List<String> problems = new ArrayList<>(unexplained);
    explained.forEach(
        (entry, lines) -> {
          if (!entry.allows(lines.size())) {
            problems.add(
                "listed %s times but found %d: %s"
                    .formatted(entry.count, lines.size(), entry.pattern));
          }
        });
    if (Boolean.getBoolean("suite.explain")) {
      System.out.printf("%s: %d cases, %d differ%n", title, cases, differing);
      explained.forEach(
          (entry, lines) ->
              System.out.printf("  %s%n    %s%n", entry.pattern, String.join("\n    ", lines)));
    }
    assertNone(problems);
  }

  private void assertNone(List<String> problems) {
    assertThat(cases).as("cases of %s", title).isPositive();
    assertThat(problems)
        .withFailMessage(
            "%s has %d surprises:%n%s", title, problems.size(), String.join("\n", problems))
        .isEmpty();
  }
}
