package io.hpy4j.internal.debug;

import io.hpy4j.debug.FindingKind;
import java.util.Arrays;
import java.util.Collection;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The kinds of finding that the user of one runtime has turned off. Safe from any thread. */
public final class IgnoredKinds {
  public static final String VARIABLE = "HPY_DEBUG_IGNORE";

  private final Set<FindingKind> byProgram = ConcurrentHashMap.newKeySet();
  private volatile Set<FindingKind> byVariable = Set.of();

  IgnoredKinds() {}

  public void add(Collection<FindingKind> kinds) {
    byProgram.addAll(kinds);
  }

  /** Takes the present value of {@link #VARIABLE}, in place of any earlier one. */
  public void followVariable(@Nullable String value) {
    byVariable = parseVariable(value);
  }

  public static Set<FindingKind> parseVariable(@Nullable String value) {
    return parse(value, "the " + VARIABLE + " variable");
  }

  public boolean contains(FindingKind kind) {
    return byProgram.contains(kind) || byVariable.contains(kind);
  }

  /**
   * Reads labels that commas separate.
   *
   * @throws IllegalArgumentException for an unknown one, which is blamed on the source
   */
  public static Set<FindingKind> parse(@Nullable String labels, String source) {
    return labels == null
        ? Set.of()
        : Arrays.stream(labels.split(",", -1))
            .map(String::strip)
            .filter(label -> !label.isEmpty())
            .map(label -> kindOf(label, source))
            .collect(Collectors.toUnmodifiableSet());
  }

  private static FindingKind kindOf(String label, String source) {
    for (FindingKind kind : FindingKind.values()) {
      if (kind.label().equals(label)) {
        return kind;
      }
    }
    String known =
        Arrays.stream(FindingKind.values())
            .map(FindingKind::label)
            .collect(Collectors.joining(", "));
    throw new IllegalArgumentException(
        "%s has the unknown kind of finding '%s'; the kinds are %s"
            .formatted(source, label, known));
  }
}
