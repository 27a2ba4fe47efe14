package io.hpy4j.internal.porting;

import io.hpy4j.internal.elf.ElfFile;
import io.hpy4j.internal.elf.ElfSymbol;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What a library's name and dynamic symbols tell about the runtime that it needs.
 *
 * @param modules the names in its entry points
 * @param pythonSymbols what it takes from CPython's C API, sorted
 * @param hiddenApis what else it takes; not looked for in a library that may load
 */
public record Linkage(
    Target target, List<String> modules, List<String> pythonSymbols, List<HiddenApi> hiddenApis) {
  /** The ABI that a library was built for. */
  public enum Target {
    UNIVERSAL,
    HYBRID,
    CPYTHON,
    /** HPy 0.0.x, whose modules state no ABI version, and whose context is laid out otherwise. */
    EARLY_HPY,
    /** It is no extension, or it has no symbol table. */
    UNKNOWN
  }

  private static final Pattern PYTHON_SYMBOL = Pattern.compile("_?Py[A-Z_]\\w*");
  private static final Pattern HYBRID_NAME = Pattern.compile("[^.]+\\.hpy\\d+-[^.]+\\.so");

  public static Linkage of(Path path, ElfFile file) throws IOException {
    TreeSet<String> hpyModules = new TreeSet<>();
    TreeSet<String> cpythonModules = new TreeSet<>();
    TreeSet<String> pythonSymbols = new TreeSet<>();
    TreeSet<String> versionedModules = new TreeSet<>();
    for (ElfSymbol symbol : file.dynamicSymbols()) {
      String name = symbol.name();
      if (symbol.isDefined()) {
        addIfPrefixed(name, "HPyInit_", hpyModules);
        addIfPrefixed(name, "get_required_hpy_major_version_", versionedModules);
        addIfPrefixed(name, "PyInit_", cpythonModules);
      } else if (!symbol.isWeak() && PYTHON_SYMBOL.matcher(name).matches()) {
        pythonSymbols.add(name);
      }
    }
    Target target;
    if (hpyModules.isEmpty()) {
      target =
          cpythonModules.isEmpty() && pythonSymbols.isEmpty() ? Target.UNKNOWN : Target.CPYTHON;
    } else if (versionedModules.isEmpty()) {
      target = Target.EARLY_HPY;
    } else {
      boolean hasHybridName = HYBRID_NAME.matcher(String.valueOf(path.getFileName())).matches();
      target = hasHybridName || !pythonSymbols.isEmpty() ? Target.HYBRID : Target.UNIVERSAL;
    }
    return new Linkage(
        target,
        List.copyOf(hpyModules.isEmpty() ? cpythonModules : hpyModules),
        List.copyOf(pythonSymbols),
        needsPorting(target) ? HiddenApi.usedBy(file) : List.of());
  }

  private static void addIfPrefixed(String symbol, String prefix, Set<String> modules) {
    if (symbol.startsWith(prefix)) {
      modules.add(symbol.substring(prefix.length()));
    }
  }

  /** Whether it was built for an ABI that cannot load here. */
  public boolean needsPorting() {
    return needsPorting(target);
  }

  private static boolean needsPorting(Target target) {
    return target != Target.UNIVERSAL && target != Target.UNKNOWN;
  }

  /** Why loading the file by its path alone will fail, if it has no module of the file's name. */
  public Optional<String> nameMismatch(Path path) {
    String stem = String.valueOf(path.getFileName()).split("\\.", -1)[0];
    if (needsPorting() || modules.contains(stem.replace('-', '_'))) {
      return Optional.empty();
    }
    return Optional.of(
        modules.isEmpty()
            ? path + " has no HPy_MODINIT, so it cannot be loaded"
            : "%s has no module '%s'; name the file after its HPy_MODINIT, which has '%s'"
                .formatted(path, stem, String.join("', '", modules)));
  }

  /** Why a library that needs porting cannot load, in words that follow its name. */
  public String obstacle() {
    return switch (target) {
      case HYBRID -> "it was built for HPy's hybrid ABI, which needs CPython";
      case EARLY_HPY -> "it predates HPy 0.9, which changed the ABI and how a module is defined";
      default -> "it was built for CPython's C API, not for HPy's universal ABI";
    };
  }

  /** The way around the obstacle for a library that has no symbols to port. */
  public String rebuildAdvice() {
    return target == Target.EARLY_HPY
        ? "update its source to HPy 0.9 and rebuild it"
        : "it uses no symbol of CPython, so rebuild it for the universal ABI";
  }

  /** The obstacle and the way around it, on one line. */
  public String shortAdvice() {
    StringJoiner advice = new StringJoiner("; ").add(obstacle());
    advice.add(pythonSymbols.isEmpty() ? rebuildAdvice() : symbolAdvice());
    hiddenApis.forEach(api -> advice.add("it also uses " + api.module() + "'s C API"));
    return advice.toString();
  }

  private String symbolAdvice() {
    String examples =
        pythonSymbols.stream()
            .map(Advice::on)
            .filter(advice -> advice.replacement() != null && advice.note() == null)
            .limit(2)
            .map(advice -> advice.symbol() + " becomes " + advice.replacement())
            .collect(Collectors.joining(", "));
    return "it has %s to port%s, which 'hpy4j inspect' lists"
        .formatted(
            pythonSymbols.size() == 1 ? "1 symbol" : pythonSymbols.size() + " symbols",
            examples.isEmpty() ? "" : " (" + examples + ")");
  }
}
