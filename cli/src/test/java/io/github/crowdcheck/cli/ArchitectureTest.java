package io.github.crowdcheck.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.github.crowdcheck.mock.cloud.MockCloud;
import io.github.crowdcheck.mock.simpletcp.SimpleTcpApp;
import io.github.crowdcheck.mock.transcript.Transcript;
import java.time.Instant;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The directions in which modules and packages may depend on each other. */
class ArchitectureTest {
  private static final String ROOT = "io.github.crowdcheck.";
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.github.crowdcheck");

  @Test
  void modulesDependOneWay() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("cli")
        .definedBy(ROOT + "cli..")
        .layer("suite")
        .definedBy(ROOT + "suite..")
        .layer("mock")
        .definedBy(ROOT + "mock..")
        .layer("faults")
        .definedBy(ROOT + "faultymods..")
        .layer("sample")
        .definedBy(ROOT + "samplemod..")
        .whereLayer("suite")
        .mayOnlyAccessLayers("mock")
        .whereLayer("faults")
        .mayOnlyAccessLayers("sample")
        .whereLayer("mock")
        .mayNotAccessAnyLayer()
        .whereLayer("sample")
        .mayNotAccessAnyLayer()
        .check(CLASSES);
  }

  @ParameterizedTest
  @ValueSource(strings = {"mock", "suite"})
  void packagesFormNoCycle(String module) {
    slices().matching(ROOT + module + ".(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void rulesSeeOnlyTheTranscript() {
    noClasses()
        .that()
        .resideInAnyPackage(ROOT + "suite.rules..", ROOT + "suite.judge")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            ROOT + "suite.bench",
            ROOT + "suite.mod",
            ROOT + "suite.steps",
            "java.net..",
            "java.nio.file..")
        .orShould()
        .callMethod(System.class, "nanoTime")
        .orShould()
        .callMethod(Instant.class, "now")
        .orShould()
        .dependOnClassesThat()
        .belongToAnyOf(Transcript.class, SimpleTcpApp.class, MockCloud.class)
        .check(CLASSES);
  }

  @ParameterizedTest
  @CsvSource({
    "io.cucumber.., suite.catalog suite.run suite.steps",
    "io.qameta.., suite.report",
    "com.github.tomakehurst.., mock.cloud.. suite.settings suite.bench",
    "picocli.., cli"
  })
  void aFrameworkStaysInItsPackages(String framework, String packages) {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            Stream.of(packages.split(" ")).map(ROOT::concat).toArray(String[]::new))
        .should()
        .dependOnClassesThat()
        .resideInAPackage(framework)
        .check(CLASSES);
  }
}
