package io.hpy4j.tests;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.hpy4j.HPyRuntime;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each layer of the runtime uses only those below it. docs/architecture.md describes them. */
class LayersTest {
  private static final List<String> FROM_THE_TOP =
      Stream.of(
              "embed",
              "loader",
              "api",
              "types",
              "core",
              "call",
              "handles",
              "lifetime",
              "host",
              "jni")
          .map(layer -> "io.hpy4j.internal." + layer)
          .toList();

  private static final JavaClasses CLASSES = new ClassFileImporter().importPackages(FROM_THE_TOP);

  /** The algorithms on plain values, again from the top. */
  private static final List<String> ALGORITHMS =
      Stream.of("format", "numbers", "text", "hashing")
          .map(name -> "io.hpy4j.internal." + name)
          .toList();

  static List<String> algorithms() {
    return ALGORITHMS;
  }

  static List<String> lowerLayers() {
    return FROM_THE_TOP.subList(1, FROM_THE_TOP.size());
  }

  @ParameterizedTest
  @MethodSource("lowerLayers")
  void aLayerUsesNoneAboveItNorAnyHost(String layer) {
    Stream<String> above = FROM_THE_TOP.stream().limit(FROM_THE_TOP.indexOf(layer));
    String[] forbidden =
        Stream.concat(above, Stream.of("io.hpy4j.internal.javahost")).toArray(String[]::new);

    noClasses()
        .that()
        .resideInAPackage(layer)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(forbidden)
        .orShould()
        .dependOnClassesThat()
        .belongToAnyOf(HPyRuntime.class)
        .check(CLASSES);
  }

  @ParameterizedTest
  @MethodSource("algorithms")
  void algorithmsUseNeitherTheRuntimeNorAnyHost(String name) {
    Stream<String> itselfAndBelow = ALGORITHMS.stream().skip(ALGORITHMS.indexOf(name));
    String[] allowed =
        Stream.concat(itselfAndBelow, Stream.of("java..", "org.jspecify..")).toArray(String[]::new);

    noClasses()
        .should()
        .dependOnClassesThat()
        .resideOutsideOfPackages(allowed)
        .check(new ClassFileImporter().importPackages(name));
  }
}
