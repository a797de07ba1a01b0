package org.jpeps.launcher;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysTrue;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jpeps.api.Waypoints;
import org.jpeps.api.plugin.Option;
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

  /** Finds a module in the path of its classes or of its jar. */
  private static final Pattern MODULE =
      Pattern.compile(".*/([a-z-]+?)(?:/target/|-\\d[\\w.-]*\\.jar).*");

  /** For each module, the internal packages of other modules that it may use. */
  private static final Map<String, Set<String>> DECLARED =
      Map.of(
          "framework-runtime",
              Set.of(
                  "api.internal.formula",
                  "api.internal.registry",
                  "api.internal.settings",
                  "api.internal.spi",
                  "api.internal.text"),
          "framework-testkit", Set.of("runtime.internal.wiring"),
          "plugins-measure", Set.of("api.internal.spi"),
          "plugins-models", Set.of("api.internal.spi"),
          "plugins-trials", Set.of("api.internal.spi"),
          "reports", Set.of("runtime.internal.io"),
          "launcher",
              Set.of(
                  "api.internal.settings",
                  "reports.internal",
                  "reports.internal.files",
                  "runtime.internal.config",
                  "runtime.internal.hdf5",
                  "runtime.internal.io",
                  "runtime.internal.run",
                  "runtime.internal.setup",
                  "runtime.internal.states",
                  "runtime.internal.wiring"));

  private static String module(JavaClass type) {
    return MODULE.matcher(type.getSource().orElseThrow().getUri().toString()).replaceFirst("$1");
  }

  @Test
  void aModuleUsesJustTheInternalsThatItDeclares() {
    Map<String, Set<String>> used = new TreeMap<>();
    for (JavaClass type : CLASSES) {
      for (Dependency dependency : type.getDirectDependenciesFromSelf()) {
        JavaClass target = dependency.getTargetClass().getBaseComponentType();
        if (target.getPackageName().matches("org\\.jpeps.*\\.internal.*")
            && !module(target).equals(module(type))) {
          used.computeIfAbsent(module(type), any -> new TreeSet<>())
              .add(target.getPackageName().substring("org.jpeps.".length()));
        }
      }
    }
    assertThat(used).isEqualTo(DECLARED);
  }

  /** Three cycles are pinned by released names. */
  @Test
  void packagesFormNoOtherCycle() {
    slices()
        .matching("org.jpeps.(**)")
        .should()
        .beFreeOfCycles()
        .ignoreDependency(belongToAnyOf(Waypoints.class, Jpeps.class), alwaysTrue())
        .ignoreDependency(alwaysTrue(), belongToAnyOf(Option.class))
        .check(CLASSES);
  }

  @ParameterizedTest
  @ValueSource(strings = {"backend", "environment", "measure", "models", "trials", "update"})
  void aPluginModuleIsNamedByNoOtherAndShowsOnlyItsRegistration(String module) {
    String own = "org.jpeps." + module;
    noClasses()
        .that()
        .resideOutsideOfPackage(own + "..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage(own + "..")
        .check(CLASSES);
    classes()
        .that()
        .resideInAPackage(own)
        .and()
        .areTopLevelClasses()
        .and()
        .arePublic()
        .should()
        .beAssignableTo(PluginModule.class)
        .check(CLASSES);
  }

  /** So that they prove the seams: a user could have written each. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "environment.internal.projector",
        "update.internal.fit",
        "update.internal.gauge",
        "update.internal.ntu",
        "update.internal.optimiser"
      })
  void theSwappablePartsUseThePublicApiAlone(String part) {
    String own = "org.jpeps." + part;
    noClasses()
        .that()
        .resideInAPackage(own)
        .should()
        .dependOnClassesThat(
            resideInAPackage("org.jpeps..internal..").and(resideOutsideOfPackage(own)))
        .check(CLASSES);
  }

  @Test
  void reportsPromiseNothing() {
    classes()
        .that()
        .resideInAPackage("org.jpeps.reports..")
        .should()
        .resideInAPackage("org.jpeps.reports.internal..")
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
