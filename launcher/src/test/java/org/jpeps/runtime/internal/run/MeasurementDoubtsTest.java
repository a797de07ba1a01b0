package org.jpeps.runtime.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.jpeps.api.Doubt;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.runtime.internal.config.Configuration;
import org.jpeps.runtime.internal.config.Experiment;
import org.jpeps.runtime.internal.setup.Setup;
import org.jpeps.runtime.internal.wiring.Catalog;
import org.junit.jupiter.api.Test;

/** A sum of two product states has a fixed point for each, and the heavier one is the true one. */
class MeasurementDoubtsTest {
  static final String CONFIG = "model.type = ising, state.D = 2, environment.chi = 4";

  /** All spins up where every link is 0, plus all spins along x where every link is 1. */
  static Ipeps sum(double up, double alongX) {
    double[] values = new double[32];
    values[0] = up;
    values[15] = alongX / Math.sqrt(2);
    values[31] = alongX / Math.sqrt(2);
    Tensor site = Tensor.real(values, 2, 2, 2, 2, 2);
    return Ipeps.of(UnitCell.checkerboard(), List.of(site, site));
  }

  private Optional<String> doubtAbout(Ipeps state) {
    Catalog catalog = Catalog.load(getClass().getClassLoader());
    try (Runner runner = new Runner(Experiment.plan(Configuration.ofText(CONFIG), catalog), 1)) {
      Setup setup = runner.setups().get(0);
      EnvironmentScheme scheme = setup.scheme();
      Environment amongUpSpins =
          scheme.restore(state, scheme.converge(sum(1, 0)).environment().tensors());
      double energy = setup.values(scheme.converge(state).environment()).energyPerSite();
      // An estimate far from both, so that the search is made in either case.
      return MeasurementDoubts.rivalFixedPoint(setup, energy, amongUpSpins, -1).map(Doubt::message);
    }
  }

  @Test
  void anUpdateThatWorkedInTheLighterFixedPointIsFoundOut() {
    assertThat(doubtAbout(sum(1, 1.5)))
        .get()
        .asString()
        .containsPattern("two fixed points: e = -?0.000000 from scratch, but -2.000000");
  }

  @Test
  void oneThatWorkedInTheHeavierIsNot() {
    assertThat(doubtAbout(sum(1.5, 1))).isEmpty();
  }
}
