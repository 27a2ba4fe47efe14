package io.hpy4j.internal.manifest;

import io.hpy4j.internal.manifest.Manifest.Flag;
import io.hpy4j.internal.manifest.Manifest.Mark;
import io.hpy4j.internal.manifest.Manifest.Parameter;
import io.hpy4j.internal.manifest.Manifest.Result;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the manifest, and refuses any entry that the generator could not handle. */
final class ManifestParser {
  private static final Pattern FUNCTION = Pattern.compile("([^(]*)\\((.*)\\)");
  private static final Pattern DECLARATOR = Pattern.compile("(.*[ *])(\\w+)(?: \\[(.*)])?");
  private static final Set<String> ERROR_VALUES = Set.of("HPy_NULL", "NULL", "-1", "none");

  private final List<Manifest.Member> members = new ArrayList<>();
  private final List<Manifest.Slot> slots = new ArrayList<>();
  private final Set<String> names = new HashSet<>();

  private ManifestParser() {}

  static Manifest bundled() throws IOException {
    try (InputStream in = ManifestParser.class.getResourceAsStream("hpy-abi.manifest")) {
      return parse(new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8));
    }
  }

  static Manifest parse(String text) {
    ManifestParser parser = new ManifestParser();
    for (String block : text.split("\n\n+", -1)) {
      List<String> lines =
          block.lines().filter(line -> !line.startsWith("#")).map(String::strip).toList();
      if (lines.isEmpty()) {
        continue;
      }
      try {
        parser.add(lines);
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(
            "manifest entry '" + lines.get(0) + "': " + e.getMessage(), e);
      }
    }
    return new Manifest(List.copyOf(parser.members), List.copyOf(parser.slots));
  }

  private void add(List<String> lines) {
    String[] head = lines.get(0).split(" ", 2);
    require(
        lines.size() == 3 && head.length == 2,
        "expected a declaration, properties and documentation");
    Map<String, String> properties = new HashMap<>();
    for (String property : lines.get(1).split(" +", -1)) {
      String[] pair = property.split("=", 2);
      properties.put(pair[0], pair.length == 2 ? pair[1] : "");
    }
    String since = take(properties, "since");
    String documentation = lines.get(2);
    switch (head[0]) {
      case "header" -> {
        Parameter field = declarator(head[1]);
        members.add(new Manifest.Header(field.type(), unique(field.name()), documentation));
      }
      case "constant" -> members.add(new Manifest.Constant(unique(head[1]), since, documentation));
      case "function" -> members.add(function(head[1], properties, since, documentation));
      case "slot" -> {
        int value = Integer.parseInt(take(properties, "value"));
        slots.add(
            new Manifest.Slot(
                unique(head[1]), value, take(properties, "signature"), since, documentation));
      }
      default -> throw new IllegalArgumentException("unknown kind of entry '" + head[0] + "'");
    }
    require(properties.isEmpty(), "unknown properties " + properties.keySet());
  }

  private Manifest.Function function(
      String declaration, Map<String, String> properties, String since, String documentation) {
    Matcher parts = FUNCTION.matcher(declaration);
    require(parts.matches(), "expected a C prototype");
    Parameter head = declarator(parts.group(1));
    List<Parameter> parameters =
        parts.group(2).isEmpty()
            ? List.of()
            : Arrays.stream(parts.group(2).split(", ", -1))
                .map(ManifestParser::declarator)
                .toList();
    boolean isVoid = head.type().isVoid();
    Result result = isVoid ? Result.VALUE : named(Result.class, take(properties, "result"));
    String error = isVoid ? "none" : take(properties, "error");
    require(ERROR_VALUES.contains(error), "unknown error value '" + error + "'");
    Set<Flag> flags = EnumSet.noneOf(Flag.class);
    for (Flag flag : Flag.values()) {
      if (properties.remove(spelling(flag)) != null) {
        flags.add(flag);
      }
    }
    return new Manifest.Function(
        head.type(),
        unique(head.name()),
        parameters,
        take(properties, "family"),
        result,
        error.equals("none") ? null : error,
        flags,
        since,
        documentation);
  }

  private static Parameter declarator(String text) {
    Matcher parts = DECLARATOR.matcher(text);
    require(parts.matches(), "expected a type and a name in '" + text + "'");
    Set<Mark> marks = EnumSet.noneOf(Mark.class);
    if (parts.group(3) != null) {
      for (String mark : parts.group(3).split(" ", -1)) {
        marks.add(named(Mark.class, mark));
      }
    }
    return new Parameter(CType.parse(parts.group(1).strip()), parts.group(2), marks);
  }

  private String unique(String name) {
    require(names.add(name), name + " is listed twice");
    return name;
  }

  private static String take(Map<String, String> properties, String key) {
    String value = properties.remove(key);
    if (value == null) {
      throw new IllegalArgumentException("the property '" + key + "' is missing");
    }
    return value;
  }

  private static <E extends Enum<E>> E named(Class<E> type, String word) {
    return Arrays.stream(type.getEnumConstants())
        .filter(constant -> spelling(constant).equals(word))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("unknown word '" + word + "'"));
  }

  private static String spelling(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static void require(boolean condition, String problem) {
    if (!condition) {
      throw new IllegalArgumentException(problem);
    }
  }
}
