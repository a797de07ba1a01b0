package org.jpeps.measure.internal.chi;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.LocalValues;
import org.jpeps.api.internal.spi.ChiErrorEstimate;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.Term;
import org.jpeps.api.state.UnitCell;
import org.jpeps.testkit.Components;
import org.jpeps.testkit.KnownCases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** On the classical Ising state near its transition, whose true error Onsager gives. */
class ChiErrorTest {
  private static final UnitCell SINGLE = UnitCell.rectangle(1, 1);
  private static final Hamiltonian BONDS =
      KnownCases.hamiltonian(SINGLE, new Term(Term.NEAREST, KnownCases.SPIN_HALF.operator("Z Z")));

  private record Errors(double estimated, double actual) {}

  private static Errors at(double beta, int chi) {
    Components components =
        Components.of("environment { type = ctm, max-sweeps = 2000, chi = %d }".formatted(chi));
    EnvironmentScheme.Solution solution =
        components.get(EnvironmentScheme.class).converge(KnownCases.classicalIsing(SINGLE, beta));
    LocalValues values = components.values(BONDS, solution.environment());
    return new Errors(
        components
            .get(ChiError.class)
            .of(BONDS, new ChiErrorEstimate.Measured(solution, values), Optional.empty())
            .error()
            .orElseThrow(),
        Math.abs(values.energyPerSite() - 2 * KnownCases.onsagerCorrelation(beta)));
  }

  @ParameterizedTest
  @CsvSource({"0.35, 2", "0.4, 2", "0.4, 4", "0.42, 4", "0.42, 6"})
  void theEstimateIsWithinAFactorOfFiveOfTheTrueError(double beta, int chi) {
    Errors errors = at(beta, chi);
    assertThat(errors.estimated() / errors.actual()).as("%s", errors).isBetween(0.2, 5.0);
  }

  @Test
  void aChiThatDiscardsNothingHasNoError() {
    assertThat(at(0.2, 20).estimated()).isLessThan(1e-10);
  }
}
