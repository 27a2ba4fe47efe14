package io.hpy4j.internal.interpreter;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.interpreter.JavaModule.Arguments;
import io.hpy4j.internal.jni.ProcessSettings;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Changes the process on an interpreter's behalf, as {@code _hpy4j.process} offers it, and gives
 * the application its own settings back at the end. Any thread may call it.
 */
final class ProcessFunctions {
  private static final Charset FILE_NAMES = Charset.forName(System.getProperty("native.encoding"));

  private final Host host;

  /** By name, with one char for each byte. Null for a variable that was not set. */
  private final Map<String, byte @Nullable []> originalVariables = new HashMap<>();

  private boolean hasChangedFolder;

  ProcessFunctions(Host host) {
    this.host = host;
  }

  void defineIn(JavaModule module) {
    module.define("original_folder", arguments -> host.newBytes(originalFolder()));
    module.define("original_variables", arguments -> originalEnvironment());
    module.define(
        "headers_folder", arguments -> host.newStr(System.getProperty("hpy4j.headers", "")));
    module.defineProcedure("change_folder", arguments -> changeFolder(bytes(arguments, 0)));
    module.defineProcedure(
        "set_variable",
        arguments ->
            setVariable(bytes(arguments, 0), arguments.isNone(1) ? null : bytes(arguments, 1)));
  }

  private byte[] bytes(Arguments arguments, int index) {
    return host.bytesValue(Objects.requireNonNull(arguments.get(index)));
  }

  private static byte[] originalFolder() {
    return System.getProperty("user.dir").getBytes(FILE_NAMES);
  }

  /** Java copies the environment when it is first asked, so this also comes before any change. */
  private Object originalEnvironment() {
    return host.newList(
        System.getenv().entrySet().stream()
            .map(
                entry ->
                    host.newBytes((entry.getKey() + "=" + entry.getValue()).getBytes(FILE_NAMES)))
            .toArray());
  }

  /** The folder of a virtual file system is none that C could enter, so C then stays put. */
  private synchronized void changeFolder(byte[] path) {
    hasChangedFolder |= ProcessSettings.changeFolder(path);
  }

  private synchronized void setVariable(byte[] name, byte @Nullable [] value) {
    String key = new String(name, ISO_8859_1);
    if (!originalVariables.containsKey(key)) {
      originalVariables.put(key, ProcessSettings.variable(name));
    }
    ProcessSettings.setVariable(name, value);
  }

  synchronized void restore() {
    originalVariables.forEach(
        (name, value) -> ProcessSettings.setVariable(name.getBytes(ISO_8859_1), value));
    if (hasChangedFolder) {
      ProcessSettings.changeFolder(originalFolder());
    }
  }
}
