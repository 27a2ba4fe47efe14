package io.hpy4j.internal.manifest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the generated code does is tested through real extensions; this is the rest. */
class GeneratorTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          function HPy HPy_F(float x)     | since=1 family=f result=new error=HPy_NULL       | unknown C type 'float'
          function HPy HPy_F(HPy h [odd]) | since=1 family=f result=new error=HPy_NULL       | unknown word 'odd'
          function HPy HPy_F(HPy h)       | since=1 family=f result=new                      | the property 'error' is missing
          function HPy HPy_F(HPy h)       | since=1 family=f result=new error=7              | unknown error value '7'
          function HPy HPy_F(HPy h)       | since=1 family=f result=new error=HPy_NULL quick | unknown properties [quick]
          constant None                   | since=1                                          | None is listed twice
          macro X                         | since=1                                          | unknown kind of entry 'macro'
          """)
  void anEntryThatItCannotHandleIsRefusedByName(
      String declaration, String properties, String problem) {
    String manifest =
        "constant None\n since=1\n None.\n\n" + declaration + "\n " + properties + "\n Does it.\n";
    assertThatThrownBy(() -> ManifestParser.parse(manifest))
        .hasMessageStartingWith("manifest entry '" + declaration + "': " + problem);
  }

  @Test
  void theReferenceGivesOwnershipErrorValueAndVersion(@TempDir Path folder) throws IOException {
    Generator.main(new String[] {"reference=" + folder});

    assertThat(Files.readString(folder.resolve("api-reference.md")))
        .contains(
            """
            ### `HPy_GetIter`

                HPy HPy_GetIter(HPyContext *ctx, HPy obj)

            Gives iter(obj).

            - The caller owns the result.
            - Returns `HPy_NULL` on error.
            - Since 0.9.1.
            """);
  }
}
