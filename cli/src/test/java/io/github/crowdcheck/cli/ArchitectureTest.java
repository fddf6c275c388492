package io.github.crowdcheck.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.properties.CanBeAnnotated.Predicates.annotatedWith;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.github.crowdcheck.mock.cloud.MockCloud;
import io.github.crowdcheck.mock.simpletcp.SimpleTcpApp;
import io.github.crowdcheck.mock.transcript.Transcript;
import io.github.crowdcheck.suite.backend.Backend;
import java.time.Instant;
import java.util.List;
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
        .layer("dashboard")
        .definedBy(ROOT + "dashboard..")
        .layer("api")
        .definedBy(ROOT + "api..")
        .layer("suite")
        .definedBy(ROOT + "suite..")
        .layer("mock")
        .definedBy(ROOT + "mock..")
        .layer("faults")
        .definedBy(ROOT + "faultymods..")
        .layer("sample")
        .definedBy(ROOT + "samplemod..")
        .whereLayer("dashboard")
        .mayOnlyAccessLayers("suite", "mock")
        .whereLayer("suite")
        .mayOnlyAccessLayers("api", "mock")
        .whereLayer("api")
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
  void aRunsPackagesUseOnlyThoseBelowThem() {
    List<String> upwards =
        List.of(
            "judge",
            "conversation",
            "backend",
            "profile",
            "purchase",
            "mod",
            "diagnosis",
            "scenario",
            "steps",
            "run");
    for (int level = 1; level < upwards.size(); level++) {
      noClasses()
          .that()
          .resideInAPackage(ROOT + "suite." + upwards.get(level - 1))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(
              upwards.stream()
                  .skip(level)
                  .map(name -> ROOT + "suite." + name)
                  .toArray(String[]::new))
          .check(CLASSES);
    }
  }

  @Test
  void nothingAsksWhichBackendItHas() {
    assertThat(
            CLASSES.stream()
                .flatMap(type -> type.getInstanceofChecks().stream())
                .filter(check -> check.getRawType().isAssignableTo(Backend.class)))
        .isEmpty();
  }

  @Test
  void onlyDeprecatedClassesUseDeprecatedOnes() {
    noClasses()
        .that()
        .areNotAnnotatedWith(Deprecated.class)
        .should()
        .dependOnClassesThat(resideInAPackage(ROOT + ".").and(annotatedWith(Deprecated.class)))
        .check(CLASSES);
  }

  @Test
  void noTwoClassesShareAName() {
    assertThat(
            CLASSES.stream()
                .filter(JavaClass::isTopLevelClass)
                .map(JavaClass::getSimpleName)
                .filter(name -> !name.equals("package-info")))
        .doesNotHaveDuplicates();
  }

  @Test
  void rulesSeeOnlyTheTranscript() {
    noClasses()
        .that()
        .resideInAnyPackage(ROOT + "suite.rules..", ROOT + "suite.judge")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.net..", "java.nio.file..")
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
    "com.github.tomakehurst.., mock.cloud.. suite.settings suite.backend",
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
