package io.hpy4j.tests.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.hpy4j.testing.Groups;
import io.hpy4j.testing.Pages;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows docs/tutorial.md as a reader does, and holds the page to what its commands print. */
@Tag(Groups.SLOW)
class TutorialTest {
  private static final String PAGE = "docs/tutorial.md";

  @Test
  void theExtensionRunsFromPythonAndJavaAndItsLeakIsFoundAndMended(@TempDir Path folder)
      throws IOException {
    List<String> pieces = Pages.blocks(PAGE, "c");
    List<String> sessions = Pages.blocks(PAGE, "console");
    assertThat(pieces).hasSize(4);
    assertThat(sessions).hasSize(5);
    String leaking = String.join("\n", pieces.subList(0, 3));
    Files.writeString(folder.resolve("pocket.c"), leaking);
    Files.writeString(folder.resolve("rummage.py"), Pages.blocks(PAGE, "python").get(0));
    Files.writeString(folder.resolve("Rummage.java"), Pages.blocks(PAGE, "java").get(0));

    sessions.subList(0, 4).forEach(session -> Cli.assertSessionIsReal(session, folder));

    Files.writeString(
        folder.resolve("pocket.c"),
        leaking.replaceFirst(" +return HPyUnicode_FromFormat.*\n", pieces.get(3)));
    Cli.assertSessionIsReal(sessions.get(4), folder);
  }
}
