package io.hpy4j.tests.calls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.hpy4j.HPyObject;
import io.hpy4j.HPyRuntime;
import io.hpy4j.testing.Groups;
import io.hpy4j.testing.Headers;
import io.hpy4j.testing.HostKind;
import io.hpy4j.testing.Processes;
import io.hpy4j.testing.Setup;
import io.hpy4j.testing.Table;
import io.hpy4j.tests.cli.Cli;
import io.hpy4j.tests.lifetime.Await;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** An extension gets CPython's stack and locale, whatever the application's are. */
class StackAndLocaleTest {
  private static final String ENTRIES = "constructor exec before nested after destructor";

  @TempDir static Path locales;

  @BeforeAll
  static void buildAGermanLocale() {
    assumeTrue(
        Files.exists(Path.of("/usr/share/i18n/locales/de_DE")), "it needs the package locales");
    String target = locales.resolve("de_DE.UTF-8").toString();
    assertThat(
            Processes.run(new ProcessBuilder("localedef", "-i", "de_DE", "-f", "UTF-8", target))
                .status())
        .isZero();
  }

  static ProcessBuilder inGerman(ProcessBuilder command) {
    command.environment().keySet().removeIf(name -> name.startsWith("LC_"));
    command.environment().put("LANG", "de_DE.UTF-8");
    command.environment().put("LOCPATH", locales.toString());
    return command;
  }

  private static String notesOf(String entries) {
    return entries.replaceAll("(\\w+) ?", "$1 2.50 1.75; ");
  }

  @ParameterizedTest(allowZeroInvocations = true)
  @MethodSource(Setup.EACH_WORTH_A_PROCESS)
  @Tag(Groups.EACH_HOST)
  void everyEntryHasThem(HostKind host, Table table) {
    ProcessBuilder command =
        inGerman(
            Processes.java(
                List.of(),
                Entries.class,
                host.name(),
                table.name(),
                Headers.OURS.extension("entries").toString()));
    // The reference table stays on its thread's stack.
    if (table != Table.PLAIN) {
      command.environment().put("USE_STACK", "1");
    }

    Processes.Outcome outcome = Processes.run(command);

    assertThat(outcome.out().lines()).as(outcome.err()).containsExactly(notesOf(ENTRIES), ",");
  }

  @Test
  void underTheCommandEvenAnExtensionsOwnThreadsHaveTheLocale() {
    ProcessBuilder command =
        inGerman(
            Cli.launcher("call", Headers.OURS.extension("entries").toString(), "in_own_thread"));

    assertThat(Processes.run(command))
        .isEqualTo(Cli.success("'" + notesOf("constructor exec thread") + "'"));
  }

  static final class Entries {
    public static void main(String[] arguments) {
      try (HPyRuntime hpy =
          HostKind.valueOf(arguments[0]).build(Table.valueOf(arguments[1]).builder())) {
        HPyObject module = hpy.load(Path.of(arguments[2]));
        StringBuilder notes = new StringBuilder();
        module.call("around_callback", module.get("nested"));
        module.call("Mortal");
        Await.collection(() -> notes.append(module.call("take_notes")).indexOf("destructor") >= 0);
        System.out.println(notes);
        System.out.println(module.call("decimal_point_of_process"));
      }
      System.exit(0);
    }
  }
}
