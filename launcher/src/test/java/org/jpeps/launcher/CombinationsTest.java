package org.jpeps.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jpeps.api.update.BondReport;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The methods against each other, and against the paper. */
class CombinationsTest {
  private static final String HEISENBERG =
      "model.type = heisenberg, state.D = %d, evolution { tau = %s, steps = %d }\n";

  private static Result run(String config) {
    return new Jpeps().run(config).result();
  }

  static Stream<Arguments> combinations() {
    return Lists.cartesianProduct(
            List.of("simple", "fast-full", "full", "neighbourhood"),
            List.of("ctm", "boundary-itebd"),
            List.of("local", "positive", "none"))
        .stream()
        .map(names -> Arguments.of(names.toArray()));
  }

  private static String choosing(String update, String environment, String gauge) {
    return "update.type = %s, environment.type = %s, gauge.type = %s\n"
        .formatted(update, environment, gauge);
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("combinations")
  void everyCombinationRunsFromConfigurationAlone(String update, String environment, String gauge) {
    Result result =
        run(
            HEISENBERG.formatted(2, 0.2, 6)
                + choosing(update, environment, gauge)
                + "environment.chi = 8, state.initial.type = product");
    // From the Néel state's −0.5 to near the least energy that D = 2 allows.
    assertThat(result.energyPerSite()).isBetween(-0.66252, -0.655);
    assertThat(result.converged()).isTrue();
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("combinations")
  void everyCombinationReachesTheReference(String update, String environment, String gauge) {
    boolean simple = update.equals("simple");
    String config =
        (simple ? HEISENBERG.formatted(2, 0.005, 1000) : HEISENBERG.formatted(2, 0.05, 100))
            + choosing(update, environment, gauge)
            + "environment.chi = 12";
    if (simple) {
      GroundStateTest.assertValues(config, -0.65926, 5e-5, 0.4086, 2e-3);
    } else if (update.equals("neighbourhood")) {
      // There is no reference for it. Its metric lies between the other two, and so must its
      // result.
      Result result = run(config);
      assertThat(result.energyPerSite()).isStrictlyBetween(-0.65976, -0.65926);
      assertThat(result.orderParameter()).isStrictlyBetween(0.4035, 0.4086);
    } else {
      GroundStateTest.assertValues(config, -0.65976, 3e-4, 0.4035, 1e-2);
    }
  }

  private static void assertFullAndFastFullAgree(int d, int chi, int steps) {
    String config =
        HEISENBERG.formatted(d, 0.05, 100)
            + "environment.chi = %d, stages = [{}, { evolution { tau = 0.01, steps = %d }, %%s }]"
                .formatted(chi, steps);
    assertThat(run(config.formatted("update { type = full, recycle = true }")).energyPerSite())
        .isCloseTo(run(config.formatted("update.type = fast-full")).energyPerSite(), within(1e-4));
  }

  @Tag("slow")
  @Test
  void fullAndFastFullAgree() {
    assertFullAndFastFullAgree(2, 12, 100);
  }

  @Tag("slow")
  @Test
  void fullAndFastFullAgreeAtBondDimensionThree() {
    assertFullAndFastFullAgree(3, 30, 200);
  }

  private static void assertSchemesAgree(int d, int chi) {
    String config =
        "model.type = heisenberg, update.type = simple, state.D = %d, environment.chi = %d\n"
                .formatted(d, chi)
            + "measure { correlators = [\"Sx Sx\"], distance = 4 }, environment.type = ";
    Result ctm = run(config + "ctm");
    Result boundary = run(config + "boundary-itebd");
    assertThat(boundary.energyPerSite()).isCloseTo(ctm.energyPerSite(), within(1e-6));
    assertThat(boundary.correlationLength())
        .isCloseTo(ctm.correlationLength(), withinPercentage(2));
    for (int i = 0; i < 8; i++) {
      assertThat(boundary.correlators().get(i / 4).values().get(i % 4))
          .isCloseTo(ctm.correlators().get(i / 4).values().get(i % 4), within(1e-5));
    }
  }

  @Test
  void bothSchemesMeasureTheSame() {
    assertSchemesAgree(2, 32);
  }

  @Tag("slow")
  @Test
  void bothSchemesMeasureTheSameAtBondDimensionThree() {
    assertSchemesAgree(3, 48);
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"heisenberg, 2, 1.46", "'ising, h = 3.01', 2, 6.0"})
  void theGaugedConditionNumberIsThePapers(String model, int d, double paper) {
    Result result =
        run(
            "model { type = %s }, state.D = %d, evolution { tau = [0.05, 0.02], steps = 60 }"
                .formatted(model, d));
    Map<String, Result.Spread> last = result.diagnostics().lastSteps();
    assertThat(last.get("conditionAfter").mean()).isBetween(paper / 3, paper * 3);
    assertThat(last.get("conditionBefore").mean())
        .isGreaterThan(10 * last.get("conditionAfter").mean());
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"heisenberg, 3, 15", "heisenberg, 4, 30", "'ising, h = 3.01', 3, 1950"})
  void theGaugedConditionNumberIsThePapersAtLargerBondDimension(String model, int d, double paper) {
    theGaugedConditionNumberIsThePapers(model, d, paper);
  }

  @Test
  void aListenerHearsEveryGateOfTheEvolution() {
    List<BondReport> reports = new ArrayList<>();
    new Jpeps().withListener(reports::add).run(HEISENBERG.formatted(2, 0.05, 3));
    assertThat(reports).hasSize(12);
    BondReport.Fit fit = reports.get(0).fit().orElseThrow();
    assertThat(fit.costs()).hasSize(fit.sweeps() + 1).endsWith(reports.get(0).truncationError());
    assertThat(fit.fidelities())
        .isNotEmpty()
        .allSatisfy(fidelity -> assertThat(fidelity).isCloseTo(1, within(1e-2)));
  }
}
