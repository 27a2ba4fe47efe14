package io.hpy4j.internal.report;

import io.hpy4j.internal.elf.ElfSymbol;
import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.CLibrary;
import io.hpy4j.internal.loader.PrivateCopy;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Turns addresses in one library into source locations. DWARF is left to binutils, which come with
 * the compiler; without them, or without line information, symbols have to do.
 */
final class LibrarySymbols {
  private static final Pattern FILE_AND_LINE =
      Pattern.compile("(.*):(\\d+)(?: \\(discriminator \\d+\\))?");
  private static final Pattern DEFINITION = Pattern.compile("(\\p{XDigit}+) [tTW] .*\\t.*:(\\d+)");
  private static final Map<CLibrary.Mapping, LibrarySymbols> KNOWN = new ConcurrentHashMap<>();

  private final Path library;
  private final long bias;
  private final FunctionIndex functions;
  private final Map<Long, List<Location>> resolved = new HashMap<>();
  private @Nullable Map<Long, Integer> definitionLines;

  private LibrarySymbols(CLibrary.Mapping mapping) {
    library = PrivateCopy.originalOf(mapping.file());
    bias = mapping.bias();
    functions = new FunctionIndex(library);
  }

  static @Nullable LibrarySymbols holding(@Address long code) {
    CLibrary.Mapping mapping = CLibrary.mappingOf(code);
    return mapping == null ? null : KNOWN.computeIfAbsent(mapping, LibrarySymbols::new);
  }

  /** The size of the function that starts at an address, or 0. */
  long sizeOfFunction(@Address long start) {
    ElfSymbol symbol = functions.containing(start - bias);
    return symbol == null ? 0 : symbol.address() + symbol.size() - (start - bias);
  }

  /** The frames at an address: those that were inlined, innermost first, and then the real one. */
  synchronized List<Location> framesAt(@Address long code) {
    resolve(List.of(code));
    return Objects.requireNonNull(resolved.get(code));
  }

  /** Where a function is defined. The line of its first instruction varies with optimization. */
  synchronized Location definitionOf(@Address long start) {
    if (definitionLines == null) {
      definitionLines = new HashMap<>();
      for (String line :
          run(List.of("nm", "--defined-only", "--line-numbers", library.toString()))) {
        Matcher definition = DEFINITION.matcher(line);
        if (definition.matches()) {
          definitionLines.put(
              Long.parseUnsignedLong(definition.group(1), 16),
              Integer.parseInt(definition.group(2)));
        }
      }
    }
    List<Location> frames = framesAt(start);
    Location first = frames.get(frames.size() - 1);
    return first.file() == null
        ? first
        : new Location(
            first.function(),
            first.file(),
            definitionLines.getOrDefault(start - bias, first.line()),
            library,
            0);
  }

  /** Looks up many addresses with one process. */
  synchronized void resolve(Collection<Long> addresses) {
    List<Long> unknown =
        addresses.stream().distinct().filter(code -> !resolved.containsKey(code)).toList();
    if (unknown.isEmpty()) {
      return;
    }
    List<List<String>> answers = askAddr2line(unknown);
    for (int i = 0; i < unknown.size(); i++) {
      resolved.put(
          unknown.get(i),
          frames(unknown.get(i) - bias, i < answers.size() ? answers.get(i) : List.of()));
    }
  }

  /** The answer is pairs of lines: a function, then its file and line. */
  private List<Location> frames(long address, List<String> answer) {
    ElfSymbol symbol = functions.containing(address);
    long offset = symbol == null ? address : address - symbol.address();
    List<Location> frames = new ArrayList<>();
    for (int i = 0; i + 1 < answer.size(); i += 2) {
      Matcher place = FILE_AND_LINE.matcher(answer.get(i + 1));
      if (place.matches() && !place.group(2).equals("0")) {
        frames.add(
            new Location(
                bareName(answer.get(i)),
                Path.of(place.group(1)).normalize().toString(),
                Integer.parseInt(place.group(2)),
                library,
                offset));
      }
    }
    if (frames.isEmpty()) {
      // addr2line demangles, but without a symbol of its own it names whichever one comes before.
      String name =
          symbol == null
              ? Location.UNKNOWN_FUNCTION
              : answer.size() < 2 ? symbol.name() : answer.get(answer.size() - 2);
      frames.add(new Location(bareName(name), null, 0, library, offset));
    }
    return frames;
  }

  /** Drops the parameters of a C++ name, and the suffix of a copy that the optimizer made. */
  private static String bareName(String name) {
    return name.replace("(anonymous namespace)::", "").replaceFirst("[(.].*", "");
  }

  private List<List<String>> askAddr2line(List<Long> addresses) {
    List<String> command =
        new ArrayList<>(
            List.of(
                "addr2line",
                "--addresses",
                "--functions",
                "--inlines",
                "--demangle",
                "--exe=" + library));
    addresses.forEach(code -> command.add(Long.toHexString(code - bias)));
    List<List<String>> answers = new ArrayList<>();
    for (String line : run(command)) {
      if (line.startsWith("0x")) {
        answers.add(new ArrayList<>());
      } else if (!answers.isEmpty()) {
        answers.get(answers.size() - 1).add(line);
      }
    }
    return answers;
  }

  /** The lines that a tool prints, or none if it is not installed. */
  private static List<String> run(List<String> command) {
    try {
      Process process =
          new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
      process.getOutputStream().close();
      try (InputStream out = process.getInputStream()) {
        return new String(out.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
      }
    } catch (IOException notInstalled) {
      return List.of();
    }
  }
}
