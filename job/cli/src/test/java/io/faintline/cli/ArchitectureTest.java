package io.faintline.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.Architectures.LayeredArchitecture;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Dependencies point toward the tracker and the schemas, never back. */
class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("io.faintline");

  @Test
  void eachModuleUsesOnlyThoseBeneathIt() {
    LayeredArchitecture modules = layeredArchitecture().consideringOnlyDependenciesInLayers();
    for (String module :
        List.of(
            "schemas",
            "tracker",
            "wire",
            "config",
            "recordings",
            "streaming",
            "report",
            "broker",
            "cli")) {
      modules = modules.layer(module).definedBy("io.faintline." + module + "..");
    }
    modules = modules.whereLayer("schemas").mayNotAccessAnyLayer();
    modules = modules.whereLayer("tracker").mayNotAccessAnyLayer();
    modules = modules.whereLayer("broker").mayNotAccessAnyLayer();
    modules = modules.whereLayer("config").mayOnlyAccessLayers("tracker");
    modules = modules.whereLayer("report").mayOnlyAccessLayers("tracker");
    modules = modules.whereLayer("wire").mayOnlyAccessLayers("tracker", "schemas");
    for (String module : List.of("recordings", "streaming")) {
      modules =
          modules.whereLayer(module).mayOnlyAccessLayers("tracker", "schemas", "wire", "config");
    }
    modules.check(PRODUCT);
  }

  @Test
  void theTrackerNeedsOnlyTheJdk() {
    classes()
        .that()
        .resideInAPackage("io.faintline.tracker..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "io.faintline.tracker..", "java..", "jdk.incubator.vector", "org.jspecify..")
        .check(PRODUCT);
  }

  @Test
  void theTrackerDoesNoInputOrOutput() {
    noClasses()
        .that()
        .resideInAPackage("io.faintline.tracker..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.io", "java.net..", "java.nio.file..", "java.nio.channels..")
        .check(PRODUCT);
  }

  @Test
  void onlyTheJobAndTheCommandsThatRunItKnowFlink() {
    noClasses()
        .that()
        .resideOutsideOfPackages("io.faintline.streaming..", "io.faintline.cli.kafka..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.flink..")
        .check(PRODUCT);
  }
}
