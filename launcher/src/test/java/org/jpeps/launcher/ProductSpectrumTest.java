package org.jpeps.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleBinaryOperator;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.ProductSpectrum;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.runtime.internal.config.Configuration;
import org.jpeps.runtime.internal.config.Experiment;
import org.jpeps.runtime.internal.run.Runner;
import org.jpeps.runtime.internal.setup.Setup;
import org.jpeps.runtime.internal.wiring.Catalog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The one- and two-body problems above a product state, against their solutions in k. */
class ProductSpectrumTest {
  private static final Catalog CATALOG = Catalog.load(ProductSpectrumTest.class.getClassLoader());

  /** Of basis states on the two sublattices. */
  private static ProductSpectrum above(String config, int even, int odd) {
    Experiment experiment =
        Experiment.plan(
            Configuration.ofText("state.D = 2, update.type = simple\n" + config), CATALOG);
    try (Runner runner = new Runner(experiment, 1)) {
      Setup setup = runner.setups().get(0);
      Hamiltonian hamiltonian = setup.hamiltonian();
      UnitCell cell = hamiltonian.cell();
      return ProductSpectrum.near(
              hamiltonian,
              site -> {
                double[] weights = new double[hamiltonian.dimension()];
                weights[(cell.x(site) + cell.y(site)) % 2 == 0 ? even : odd] = 1;
                return Tensor.diagonal(weights);
              },
              setup.wiring().get(TensorAlgebra.class))
          .orElseThrow();
    }
  }

  /** The root E of 1 = g ∫ f(k)² / (2ε(k) − E), for a pair at rest on the square lattice. */
  private static double boundState(double attraction, DoubleBinaryOperator formFactor) {
    int side = 60;
    double below = -8 - attraction;
    double above = -8;
    while (above - below > 1e-9) {
      double energy = (below + above) / 2;
      double sum = 0;
      for (int i = 0; i < side * side; i++) {
        double x = 2 * Math.PI * Math.floorMod(i, side) / side;
        double y = 2 * Math.PI * Math.floorDiv(i, side) / side;
        sum +=
            Math.pow(formFactor.applyAsDouble(x, y), 2)
                / (-4 * Math.cos(x) - 4 * Math.cos(y) - energy);
      }
      boolean tooHigh = attraction * sum > side * side;
      above = tooHigh ? energy : above;
      below = tooHigh ? below : energy;
    }
    return below;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      type = spinless-fermions, mu = -4.1           | square     | 0 | 0.1
      type = spinless-fermions, mu = -5.3, t2 = 0.3 | square     | 0 | 0.1
      type = spinless-fermions, mu = 2.9, t2 = 0.3  | square     | 1 | 0.1
      type = spinless-fermions, mu = 3.1            | triangular | 1 | 0.1
      type = spinless-fermions, mu = -3.1           | honeycomb  | 0 | 0.1
      type = spinless-fermions, mu = 2.1            | kagome     | 7 | 0.1
      type = heisenberg, hz = 4.1                   | square     | 0 | 0.1
      type = heisenberg, J = -1, J3 = 0.4, hz = 2   | square     | 0 | 1.775
      """)
  void theGapIsTheEdgeOfTheBand(String model, String lattice, int state, double gap) {
    ProductSpectrum spectrum =
        above("model { %s }, lattice.type = %s".formatted(model, lattice), state, state);

    assertThat(spectrum.variance(1)).isCloseTo(0, within(1e-20));
    assertThat(spectrum.gap()).isCloseTo(gap, within(1e-5));
    assertThat(spectrum.varianceOfLowestWave()).isCloseTo(0, within(1e-20));
  }

  @Test
  void pairsOfParticlesAndOfHolesBind() {
    double onSite = boundState(8, (x, y) -> 1);
    double pWave = boundState(10, (x, y) -> Math.sqrt(2) * Math.sin(x));

    assertThat(onSite / 2).isCloseTo(-5.046, within(1e-3));
    assertThat(above("model { type = hubbard, U = -8, mu = -5.1 }", 0, 0).gap())
        .isCloseTo(onSite + 10.2, within(1e-4));
    assertThat(above("model { type = hubbard, U = -8, mu = -3.5 }", 3, 3).gap())
        .isCloseTo(onSite + 9, within(1e-4));
    assertThat(above("model { type = spinless-fermions, V = -10, mu = -5 }", 0, 0).gap())
        .isCloseTo(pWave + 10, within(1e-3));
    assertThat(above("model { type = spinless-fermions, V = -10, mu = -35 }", 1, 1).gap())
        .isCloseTo(pWave + 10, within(1e-3));
  }

  @Test
  void aFillingAdmitsNoFurtherParticle() {
    assertThat(above("model.type = spinless-fermions, state.filling = 0", 0, 0).gap())
        .isEqualTo(Double.POSITIVE_INFINITY);
  }

  @Test
  void theVarianceIsTheWeightOfWhatHFlips() {
    ProductSpectrum neel = above("model.type = heisenberg", 0, 1);
    ProductSpectrum polarised = above("model { type = ising, h = 2 }", 0, 0);

    assertThat(neel.variance(2)).isCloseTo(2 * 0.25, within(1e-12));
    assertThat(polarised.variance(1)).isCloseTo(4, within(1e-12));
    assertThat(polarised.variance(2)).isCloseTo(0, within(1e-12));
  }
}
