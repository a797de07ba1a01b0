package org.jpeps.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.measure.Course;
import org.jpeps.api.measure.Findings;
import org.jpeps.api.measure.Specimen;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.measure.internal.correlation.Correlators;
import org.jpeps.testkit.Components;
import org.jpeps.testkit.KnownCases;
import org.junit.jupiter.api.Tag;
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
    Findings found =
        measured(
            "environment.type = " + scheme, isingChains(UnitCell.rectangle(width, height), 0.8));
    List<Correlators.Curve> correlators = curves(found);
    for (int x = 1; x <= 30; x++) {
      assertThat(correlators.get(0).values().get(x - 1))
          .isCloseTo(Math.pow(Math.tanh(0.8), x), within(1e-9));
      assertThat(correlators.get(1).values().get(x - 1)).isCloseTo(0, within(1e-12));
    }
    assertThat((Double) found.values().get("correlationLength").orElseThrow())
        .isCloseTo(-1 / Math.log(Math.tanh(0.8)), within(1e-6));
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(strings = {"ctm", "boundary-itebd"})
  void theOrderedIsingModelsCorrelatorIsConnected(String scheme) {
    Findings found =
        measured(
            "environment { chi = 30, type = " + scheme + " }",
            KnownCases.classicalIsing(UnitCell.checkerboard(), 0.5));
    double expected =
        KnownCases.onsagerCorrelation(0.5) - Math.pow(KnownCases.onsagerMagnetisation(0.5), 2);
    assertThat(curves(found))
        .hasSize(2)
        .allSatisfy(
            correlator -> {
              assertThat(correlator.values().get(0)).isCloseTo(expected, within(1e-8));
              assertThat(correlator.values().get(59)).isCloseTo(0, within(1e-10));
            });
  }

  private static Findings measured(String scheme, Ipeps state) {
    Components components =
        Components.of(scheme + ", measure { correlators = [\"Z Z\"], distance = 60 }");
    Environment environment = components.get(EnvironmentScheme.class).converge(state).environment();
    Hamiltonian none = KnownCases.hamiltonian(state.cell());
    Specimen specimen =
        new Specimen(
            none,
            components.get(EnvironmentScheme.class),
            environment,
            components.values(none, environment),
            Course.NONE);
    return components
        .measurement("correlators")
        .measure(specimen)
        .plus(components.measurement("transfer-matrices").measure(specimen));
  }

  private static List<Correlators.Curve> curves(Findings found) {
    return ((List<?>) found.values().get("correlators").orElseThrow())
        .stream().map(Correlators.Curve.class::cast).toList();
  }
}
