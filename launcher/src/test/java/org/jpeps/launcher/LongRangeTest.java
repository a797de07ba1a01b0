package org.jpeps.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.launcher.internal.measure.Correlators;
import org.jpeps.launcher.internal.measure.TransferMatrices;
import org.jpeps.testkit.Components;
import org.jpeps.testkit.KnownCases;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Correlators and correlation lengths against chains, whose transfer matrix can be written down.
 */
class LongRangeTest {
  /** The classical Ising chain along x: ⟨Z Z⟩ = tanh(β)^x, and nothing along y. */
  private static Ipeps isingChains(UnitCell cell, double beta) {
    double even = Math.sqrt(Math.cosh(beta / 2));
    double odd = Math.sqrt(Math.sinh(beta / 2));
    double[] values = {
      even * even,
      even * odd,
      even * odd,
      odd * odd,
      even * even,
      -even * odd,
      -even * odd,
      odd * odd
    };
    return Ipeps.of(cell, Collections.nCopies(cell.size(), Tensor.real(values, 2, 1, 2, 1, 2)));
  }

  @ParameterizedTest
  @CsvSource({
    "ctm, 1, 1",
    "ctm, 2, 2",
    "ctm, 3, 2",
    "boundary-itebd, 1, 1",
    "boundary-itebd, 2, 3"
  })
  void decayAsTheChainsDoWhateverTheCell(String scheme, int width, int height) {
    Components components = Components.of("environment.type = " + scheme);
    UnitCell cell = UnitCell.rectangle(width, height);
    Environment environment =
        components.get(EnvironmentScheme.class).converge(isingChains(cell, 0.8)).environment();
    List<Result.Correlator> correlators =
        components
            .get(Correlators.class)
            .of(environment, KnownCases.hamiltonian(cell), List.of(List.of("Z", "Z")), 30);
    for (int x = 1; x <= 30; x++) {
      assertThat(correlators.get(0).values().get(x - 1))
          .isCloseTo(Math.pow(Math.tanh(0.8), x), within(1e-9));
      assertThat(correlators.get(1).values().get(x - 1)).isCloseTo(0, within(1e-12));
    }
    assertThat(
            TransferMatrices.largestLength(components.get(TransferMatrices.class).of(environment)))
        .isCloseTo(-1 / Math.log(Math.tanh(0.8)), within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ctm", "boundary-itebd"})
  void theOrderedIsingModelsCorrelatorIsConnected(String scheme) {
    Components components = Components.of("environment { chi = 30, type = " + scheme + " }");
    UnitCell cell = UnitCell.checkerboard();
    Environment environment =
        components
            .get(EnvironmentScheme.class)
            .converge(KnownCases.classicalIsing(cell, 0.5))
            .environment();
    double expected =
        KnownCases.onsagerCorrelation(0.5) - Math.pow(KnownCases.onsagerMagnetisation(0.5), 2);
    assertThat(
            components
                .get(Correlators.class)
                .of(environment, KnownCases.hamiltonian(cell), List.of(List.of("Z", "Z")), 60))
        .hasSize(2)
        .allSatisfy(
            correlator -> {
              assertThat(correlator.values().get(0)).isCloseTo(expected, within(1e-8));
              assertThat(correlator.values().get(59)).isCloseTo(0, within(1e-10));
            });
  }
}
