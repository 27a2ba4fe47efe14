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
          function HPy HPy_F(float x)     | since=1.1.0 family=f result=new error=HPy_NULL | unknown C type 'float'
          function HPy HPy_F(HPy h [odd]) | since=1.1.0 family=f result=new error=HPy_NULL | unknown word 'odd'
          function HPy HPy_F(HPy h)       | since=1.1.0 family=f result=new                | the property 'error' is missing
          function HPy HPy_F(HPy h)       | since=1.1.0 family=f result=new error=7        | unknown error value '7'
          function void HPy_F(HPy h)      | since=1.1.0 family=f quick                     | unknown properties [quick]
          addition void HPy_F(HPy h)      | since=1.1.0 family=f                           | an addition needs an error value
          helper HPy HPy_F(HPy h)         | since=1.1.0                                    | the property 'result' is missing
          constant None                   | since=1.1.0                                    | None is listed twice
          constant Early                  | since=1.0.0                                    | it follows a newer entry
          macro X                         | value=1                                        | the property 'since' is missing
          macro X                         | since=1                                        | '1' is not a version
          macro X                         | since=1.2.0                                    | no version entry lists 1.2.0
          macro X                         | since=1.1.0 deprecated=1.0.0                   | it is deprecated before it is added
          struct X                        | since=1.1.0 size=8                             | expected a declaration, properties and documentation, then members
          version 1.0.5                   | supported                                      | versions are listed from the oldest
          union X                         | since=1.1.0                                    | unknown kind of entry 'union'
          """)
  void anEntryThatItCannotHandleIsRefusedByName(
      String declaration, String properties, String problem) {
    String manifest =
        "version 1.0.0\n supported\n One.\n\nversion 1.1.0\n supported\n Two.\n\nconstant None\n since=1.1.0\n None.\n\n"
            + declaration
            + "\n "
            + properties
            + "\n Does it.\n";
    assertThatThrownBy(() -> ManifestParser.parse(manifest))
        .hasMessageStartingWith("manifest entry '" + declaration + "': " + problem);
  }

  @Test
  void theCommittedReferenceIsInStepWithTheManifest(@TempDir Path folder) throws IOException {
    Generator.main(new String[] {"reference=" + folder});

    assertThat(Path.of("../docs/api-reference.md"))
        .as("the page, which is a copy of the api-reference.md that this module's build writes")
        .hasSameTextualContentAs(folder.resolve("api-reference.md"));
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
            """)
        .contains(
            "## Additions",
            "### `HPyModule_GetState`",
            "### `HPy_BuildValue`",
            "| `HPyType_BuiltinShape_Dict = 7` | 0.9.1 |",
            "| `cpy_PyCFunction cpy_trampoline` | 0.9.0, ABI only |",
            "| `HPy_TPFLAGS_BASETYPE = 1024` | 0.9.0 | The type may be subclassed. |",
            "| `HPy_tp_descr_get: HPyFunc_TERNARYFUNC` | 0.9.1 |");
  }
}
