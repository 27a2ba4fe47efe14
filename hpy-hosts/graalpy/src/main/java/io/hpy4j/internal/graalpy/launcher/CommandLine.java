package io.hpy4j.internal.graalpy.launcher;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Python's command line and environment variables, as GraalPy's options. */
final class CommandLine {
  static final String USAGE =
      """
      usage: hpy4j python [option] ... [-c cmd | -m mod | file | -] [arg] ...
      -B     write no .pyc files
      -c cmd run the text as a program
      -E     ignore the PYTHON* variables
      -h     print this help
      -i     give a prompt after the program
      -I     isolate from the user's environment (-E, -P and -s)
      -m mod run a module as a program
      -O     set sys.flags.optimize; GraalPy runs assertions all the same
      -P     put no program's folder on sys.path
      -q     print no banner at the prompt
      -s     leave out the user's site folder
      -S     do not import site
      -u     leave stdout and stderr unbuffered
      -v     trace imports
      -V     print Python's version
      -W arg add a warning filter
      -X opt set an entry of sys._xoptions
      --python.NAME=VALUE, --engine.NAME=VALUE, --log.NAME=VALUE
             set an option of GraalPy

      `import` finds NAME.hpy0.so on sys.path, which takes in PYTHONPATH, HPY_PATH and the examples.
      """;

  /** An option of GraalPy that a letter, or a variable that is not empty, turns on. */
  private record Flag(char letter, String option, String variable) {}

  private static final List<Flag> FLAGS =
      List.of(
          new Flag('B', "DontWriteBytecodeFlag", "PYTHONDONTWRITEBYTECODE"),
          new Flag('E', "IgnoreEnvironmentFlag", ""),
          new Flag('i', "InspectFlag", "PYTHONINSPECT"),
          new Flag('I', "IsolateFlag", ""),
          new Flag('O', "PythonOptimizeFlag", "PYTHONOPTIMIZE"),
          new Flag('P', "SafePathFlag", "PYTHONSAFEPATH"),
          new Flag('q', "QuietFlag", ""),
          new Flag('s', "NoUserSiteFlag", "PYTHONNOUSERSITE"),
          new Flag('S', "NoSiteFlag", ""),
          new Flag('u', "UnbufferedIO", "PYTHONUNBUFFERED"),
          new Flag('v', "VerboseFlag", "PYTHONVERBOSE"));

  private static final Map<String, String> OPTIONS_OF_VARIABLES =
      Map.of(
          "PYTHONPATH", "PythonPath",
          "PYTHONHASHSEED", "HashSeed",
          "PYTHONIOENCODING", "StandardStreamEncoding",
          "PYTHONPYCACHEPREFIX", "PyCachePrefix",
          "PYTHONINTMAXSTRDIGITS", "IntMaxStrDigits");

  /** CPython's letters for what GraalPy does not have. */
  private static final String IGNORED_LETTERS = "bdRt";

  /** The text of {@code -c}, or the name of {@code -m}. */
  String program = "";

  /** Python's {@code sys.argv}, whose first item says what to run. */
  final List<String> arguments = new ArrayList<>();

  final List<String> implementationOptions = new ArrayList<>();

  private final StringBuilder letters = new StringBuilder();
  private final List<String> warningFilters = new ArrayList<>();
  private final Map<String, String> explicitOptions = new HashMap<>();
  private final Deque<String> rest;

  /**
   * Reads the words.
   *
   * @throws IllegalArgumentException if Python would not take them
   */
  CommandLine(List<String> words) {
    rest = new ArrayDeque<>(words);
    while (arguments.isEmpty() && !rest.isEmpty()) {
      String word = rest.remove();
      if (word.equals("--")) {
        break;
      } else if (word.startsWith("--")) {
        readLongOption(word);
      } else if (word.startsWith("-") && word.length() > 1) {
        readLetters(word);
      } else {
        arguments.add(word);
      }
    }
    arguments.addAll(rest);
    if (arguments.isEmpty()) {
      arguments.add("");
    }
  }

  private void readLongOption(String word) {
    if (word.equals("--help")) {
      letters.append('h');
    } else if (word.equals("--version")) {
      letters.append('V');
    } else if (word.matches("--(python|engine|log)\\..+")) {
      String[] parts = word.substring(2).split("=", 2);
      explicitOptions.put(parts[0], parts.length > 1 ? parts[1] : "true");
    } else {
      throw new IllegalArgumentException("unknown option " + word);
    }
  }

  private void readLetters(String word) {
    for (int i = 1; i < word.length(); i++) {
      char letter = word.charAt(i);
      if ("cmWX".indexOf(letter) >= 0) {
        readValue(letter, i + 1 < word.length() ? word.substring(i + 1) : rest.poll());
        return;
      }
      if (("hV" + IGNORED_LETTERS).indexOf(letter) < 0
          && FLAGS.stream().noneMatch(flag -> flag.letter() == letter)) {
        throw new IllegalArgumentException("unknown option -" + letter);
      }
      letters.append(letter == 'I' ? "IEPs" : String.valueOf(letter));
    }
  }

  private void readValue(char letter, @Nullable String value) {
    if (value == null) {
      throw new IllegalArgumentException("argument expected for the -" + letter + " option");
    } else if (letter == 'W') {
      warningFilters.add(value);
    } else if (letter == 'X') {
      implementationOptions.add(value);
    } else {
      program = value;
      arguments.add("-" + letter);
    }
  }

  boolean has(char letter) {
    return letters.indexOf(String.valueOf(letter)) >= 0;
  }

  Map<String, String> graalPyOptions(Map<String, String> environment) {
    Function<String, String> variable = name -> has('E') ? "" : environment.getOrDefault(name, "");
    Map<String, String> options = new HashMap<>();
    for (Flag flag : FLAGS) {
      boolean isOn = has(flag.letter()) || !variable.apply(flag.variable()).isEmpty();
      options.put("python." + flag.option(), String.valueOf(isOn));
    }
    options.put("python.ForceImportSite", String.valueOf(!has('S')));
    OPTIONS_OF_VARIABLES.forEach(
        (name, option) -> options.put("python." + option, variable.apply(name)));
    options.put(
        "python.WarnOptions",
        Stream.concat(Stream.of(variable.apply("PYTHONWARNINGS")), warningFilters.stream())
            .filter(filter -> !filter.isEmpty())
            .collect(Collectors.joining(",")));
    for (String option : implementationOptions) {
      String[] parts = option.split("=", 2);
      String value = parts.length > 1 ? parts[1] : "";
      switch (parts[0]) {
        case "int_max_str_digits" -> options.put("python.IntMaxStrDigits", value);
        case "pycache_prefix" -> options.put("python.PyCachePrefix", value);
        case "warn_default_encoding" -> options.put("python.WarnDefaultEncodingFlag", "true");
        default -> {}
      }
    }
    options.values().removeIf(String::isEmpty);
    options.putAll(explicitOptions);
    return options;
  }
}
