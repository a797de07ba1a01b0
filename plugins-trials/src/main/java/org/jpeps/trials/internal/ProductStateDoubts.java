package org.jpeps.trials.internal;

import java.util.Optional;
import org.jpeps.api.Doubt;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.LocalValues;
import org.jpeps.api.environment.SquareSymmetric;
import org.jpeps.api.tensor.TensorAlgebra;

/** The doubts about a search for the ground state that has ended in a product state. */
final class ProductStateDoubts {
  private ProductStateDoubts() {}

  static Optional<Doubt> about(TrialContext stage, LocalValues values, boolean arrived) {
    return ProductStateCriteria.of(
            stage.hamiltonian(), values, stage.scale(), stage.get(TensorAlgebra.class))
        .flatMap(check -> noEigenstate(stage, check, arrived).or(() -> unstable(stage, check)));
  }

  private static Optional<Doubt> noEigenstate(
      TrialContext stage, ProductStateCriteria check, boolean arrived) {
    return check.variance(arrived).stream()
        .mapToObj(
            variance ->
                Doubt.of(
                    Doubt.ANSATZ,
                    "this is a product state, in which H has a variance of %.2g for each site, so its energy is only that of mean field. Try %s",
                    variance,
                    remedy(stage)))
        .findFirst();
  }

  private static Optional<Doubt> unstable(TrialContext stage, ProductStateCriteria check) {
    return check.gain().stream()
        .mapToObj(
            gain ->
                Doubt.of(
                    Doubt.METASTABLE,
                    "this product state is an eigenstate, but not the lowest: one particle, hole or flipped spin, or a pair of them, lowers the energy by at least %.3g. Try %s",
                    gain,
                    remedy(stage)))
        .findFirst();
  }

  /** Lifts the tightest restriction of the ansatz. */
  private static String remedy(TrialContext stage) {
    int larger = 2 * stage.bondDimension();
    if (larger == 2) {
      return "state.D = 2, since D = 1 holds nothing but product states";
    }
    if (stage.get(EnvironmentScheme.class).is(SquareSymmetric.class)) {
      return "environment.type = ctm, whose tensors need not have the square's symmetry";
    }
    if (stage.plan().namesSymmetry() && !stage.hamiltonian().constraints().fixCharges()) {
      return "without state.symmetry, or with a larger lattice.cell, which holds more densities";
    }
    return "state.D = %d, with the default update and start".formatted(larger);
  }
}
