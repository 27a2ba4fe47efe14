package io.hpy4j.internal.loader;

import io.hpy4j.Mode;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Which mode each module is to run in. */
public record ModeSelection(Mode general, Map<String, Mode> byModule) {

  /** Reads HPy's {@code HPY} variable: {@code debug}, {@code trace} or {@code a:debug,b:trace}. */
  public static ModeSelection parse(@Nullable String variable) {
    Mode general = Mode.NORMAL;
    Map<String, Mode> byModule = new HashMap<>();
    for (String entry : Objects.requireNonNullElse(variable, "").split(",", -1)) {
      int colon = entry.lastIndexOf(':');
      if (colon >= 0) {
        byModule.put(entry.substring(0, colon).strip(), modeNamed(entry.substring(colon + 1)));
      } else if (!entry.isBlank()) {
        general = modeNamed(entry);
      }
    }
    return new ModeSelection(general, byModule);
  }

  private static Mode modeNamed(String name) {
    return switch (name.strip().toLowerCase(Locale.ROOT)) {
      case "debug" -> Mode.DEBUG;
      case "trace" -> Mode.TRACE;
      case "universal" -> Mode.NORMAL;
      default ->
          throw new IllegalArgumentException(
              "the HPY variable has the unknown mode '"
                  + name
                  + "'; write debug, trace or universal, or a list such as a:debug,b:trace");
    };
  }

  public ModeSelection with(Map<String, Mode> overrides) {
    Map<String, Mode> merged = new HashMap<>(byModule);
    merged.putAll(overrides);
    return new ModeSelection(general, merged);
  }

  /** HPy knows a module in a package by the last part of its name, so that selects it too. */
  public Mode of(String module) {
    return byModule.getOrDefault(
        module, byModule.getOrDefault(module.substring(module.lastIndexOf('.') + 1), general));
  }
}
