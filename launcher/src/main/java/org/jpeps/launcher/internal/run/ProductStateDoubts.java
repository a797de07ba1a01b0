package org.jpeps.launcher.internal.run;

import java.util.Optional;
import org.jpeps.api.Doubt;
import org.jpeps.api.environment.LocalValues;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.launcher.internal.start.ProductCheck;

/** The doubts about a search for the ground state that has ended in a product state. */
final class ProductStateDoubts {
  private ProductStateDoubts() {}

  static Optional<Doubt> about(Setup setup, LocalValues values, boolean arrived) {
    return ProductCheck.of(
            setup.hamiltonian(), values, setup.scale(), setup.wiring().get(TensorAlgebra.class))
        .flatMap(check -> noEigenstate(setup, check, arrived).or(() -> unstable(setup, check)));
  }

  private static Optional<Doubt> noEigenstate(Setup setup, ProductCheck check, boolean arrived) {
    return check.variance(arrived).stream()
        .mapToObj(
            variance ->
                Doubt.of(
                    Doubt.ANSATZ,
                    "this is a product state, in which H has a variance of %.2g for each site, so its energy is only that of mean field. Try %s",
                    variance,
                    remedy(setup)))
        .findFirst();
  }

  private static Optional<Doubt> unstable(Setup setup, ProductCheck check) {
    return check.gain().stream()
        .mapToObj(
            gain ->
                Doubt.of(
                    Doubt.METASTABLE,
                    "this product state is an eigenstate, but not the lowest: one particle, hole or flipped spin, or a pair of them, lowers the energy by at least %.3g. Try %s",
                    gain,
                    remedy(setup)))
        .findFirst();
  }

  /** Lifts the tightest restriction of the ansatz. */
  private static String remedy(Setup setup) {
    int larger = 2 * setup.stage().bondDimension();
    if (larger == 2) {
      return "state.D = 2, since D = 1 holds nothing but product states";
    }
    if (setup.scheme().needsSquareSymmetry()) {
      return "environment.type = ctm, whose tensors need not have the square's symmetry";
    }
    if (!setup.stage().symmetry().isEmpty() && setup.hamiltonian().filling().isEmpty()) {
      return "without state.symmetry, or with a larger lattice.cell, which holds more densities";
    }
    return "state.D = %d, with the default update and start".formatted(larger);
  }
}
