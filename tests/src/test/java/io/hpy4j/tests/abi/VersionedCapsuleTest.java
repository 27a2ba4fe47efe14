package io.hpy4j.tests.abi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.hpy4j.HPyObject;
import io.hpy4j.debug.Debugger;
import io.hpy4j.debug.Finding;
import io.hpy4j.debug.FindingKind;
import io.hpy4j.testing.Project;
import io.hpy4j.testing.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class VersionedCapsuleTest extends CapsuleProbeTest {
  private List<Object> describe(Object capsule) {
    return Stream.of("major_of", "size_of", "module_of", "first_word")
        .map(function -> probe.call(function, capsule))
        .toList();
  }

  @Test
  void aCapsuleCarriesItsVersionSizeAndModule() {
    assertThat(describe(capsuleOf(probe))).containsExactly(2L, 24L, probe, 11L);
    assertThat(describe(capsuleOf(null))).containsExactly(2L, 24L, null, 11L);
  }

  @Test
  void aPlainCapsuleReadsAsVersionZeroAndSizeZero() {
    Object plain = probe.call("make_plain");

    assertThat(describe(plain)).containsExactly(0L, 0L, null, 11L);
    assertThat(probe.call("is_valid", plain, NAME, null, 0, 0)).isEqualTo(1L);
    assertThat(probe.call("is_valid", plain, NAME, probe, 0, 0)).isEqualTo(0L);
  }

  @Test
  void aCapsuleIsValidOnlyWithItsNameModuleAndVersionAndWithinItsSize() {
    Object capsule = capsuleOf(probe);

    assertThat(probe.call("is_valid", capsule, NAME, probe, 2, 24)).isEqualTo(1L);
    assertThat(probe.call("is_valid", capsule, NAME, null, 2, 8)).isEqualTo(1L);
    assertThat(
            List.of(
                probe.call("is_valid", capsule, "other.api", probe, 2, 24),
                probe.call("is_valid", capsule, NAME, load("hello"), 2, 24),
                probe.call("is_valid", capsule, NAME, probe, 1, 24),
                probe.call("is_valid", capsule, NAME, probe, 3, 24),
                probe.call("is_valid", capsule, NAME, probe, 2, 25),
                probe.call("is_valid", "text", NAME, probe, 2, 24)))
        .containsOnly(0L);
  }

  @Test
  void aNegativeVersionOrSizeIsAValueErrorEverywhere() {
    Object capsule = capsuleOf(probe);
    List<BiFunction<Integer, Integer, Object>> uses =
        List.of(
            (major, size) -> probe.call("make", NAME, probe, major, size),
            (major, size) -> probe.call("is_valid", capsule, NAME, probe, major, size),
            (major, size) -> probe.call("get", probe, NAME, major, size),
            (major, size) -> probe.call("get", null, "missing.api", major, size));
    for (BiFunction<Integer, Integer, Object> use : uses) {
      assertThat(raised(() -> use.apply(-1, 0)))
          .hasMessage("ValueError: the major version of a capsule cannot be -1");
      assertThat(raised(() -> use.apply(0, -8)))
          .hasMessage("ValueError: the size of a capsule's table cannot be -8");
    }
  }

  @Test
  void somethingOtherThanACapsuleOrAModuleIsATypeError() {
    for (String function : List.of("major_of", "size_of", "module_of")) {
      assertThat(raised(() -> probe.call(function, 1.5)).getMessage())
          .matches("TypeError: HPyCapsule_Get\\w+: capsule must be a capsule, not float");
    }
    assertThat(raised(() -> capsuleOf(1.5)))
        .hasMessage("TypeError: HPyCapsule_NewVersioned: module must be a module, not float");
  }

  @Test
  void aNullTableIsAValueError() {
    assertThat(raised(() -> probe.call("make_empty")))
        .hasMessage("ValueError: HPyCapsule_NewVersioned called with null pointer");
  }

  @Test
  void theTableOfAdditionsIsItselfAVersionedCapsule() {
    Object size = probe.call("additions_size");
    Object capsule = probe.call("get", null, "_hpy_additions.table", 1, size);

    assertThat(probe.call("size_of", capsule)).isEqualTo(size);
    assertThat(((HPyObject) probe.call("module_of", capsule)).get("__name__"))
        .isEqualTo("_hpy_additions");
    assertThat(raised(() -> probe.call("get", null, "_hpy_additions.table", 2, 0)))
        .hasMessageContaining("has major version 1, and 2 is needed");
  }

  @Test
  void theDebugContextLocatesALeakOfAnAddition() throws IOException {
    assumeTrue(table == Table.DEBUG, "only the debug context looks for leaks");
    List<String> lines = Files.readAllLines(Project.C_SOURCES.resolve("versioned.c"));
    probe.call("leak");

    closeWithOpenHandles(1);

    List<Finding> findings = Debugger.of(hpy).takeFindings();
    assertThat(findings).extracting(Finding::kind).containsExactly(FindingKind.LEAKED_HANDLE);
    assertThat(lines.get(findings.get(0).location().line() - 1)).endsWith("/* leaks */");
  }
}
