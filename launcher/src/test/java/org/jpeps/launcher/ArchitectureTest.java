package org.jpeps.launcher;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.jpeps.api.plugin.PluginModule;
import org.jpeps.api.tensor.Tensor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.jpeps");

  @ParameterizedTest
  @ValueSource(strings = {"backend", "environment", "measure", "models", "update"})
  void aPluginModuleArrivesAsAStrangersWould(String module) {
    String own = "org.jpeps." + module + "..";
    noClasses()
        .that()
        .resideOutsideOfPackage(own)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(own)
        .check(CLASSES);
    noClasses()
        .that()
        .resideInAPackage(own)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.jpeps.launcher..", "org.jpeps.reports..", "org.jpeps.api.internal..")
        .check(CLASSES);
    noClasses()
        .that()
        .resideInAPackage(own)
        .and()
        .areTopLevelClasses()
        .and()
        .areNotAssignableTo(PluginModule.class)
        .should()
        .bePublic()
        .check(CLASSES);
  }

  @Test
  void reportsAreMadeFromFilesAloneAndPromiseNothing() {
    classes()
        .that()
        .resideInAPackage("org.jpeps.reports..")
        .should()
        .resideInAPackage("org.jpeps.reports.internal..")
        .andShould()
        .onlyDependOnClassesThat(
            resideOutsideOfPackage("org.jpeps..")
                .or(
                    resideInAnyPackage(
                        "org.jpeps.reports..", "org.jpeps.api", "org.jpeps.api.internal")))
        .check(CLASSES);
  }

  @Test
  void algorithmsNeverSeeRawArrays() {
    noClasses()
        .that()
        .resideInAnyPackage("org.jpeps.environment..", "org.jpeps.update..")
        .should()
        .callMethod(Tensor.class, "toArray")
        .check(CLASSES);
  }

  @Test
  void thereIsNoStaticMutableState() {
    fields()
        .that()
        .areStatic()
        .and()
        .doNotHaveModifier(JavaModifier.SYNTHETIC)
        .should()
        .beFinal()
        .check(CLASSES);
  }
}
