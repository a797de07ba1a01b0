package org.jpeps.trials.internal;

import java.util.Optional;
import java.util.OptionalDouble;
import org.jpeps.api.environment.LocalValues;
import org.jpeps.api.model.EnergyScale;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.ProductSpectrum;
import org.jpeps.api.tensor.TensorAlgebra;

/**
 * The two proofs that a product state is not the ground state: H has a variance in it, or it is an
 * eigenstate that a particle or a pair lowers.
 */
record ProductStateCriteria(ProductSpectrum spectrum, EnergyScale scale) {
  /** The variance, in units of the two scales, that convergence to an eigenstate may leave. */
  private static final double EIGENSTATE = 1e-7;

  /** Likewise the part on single tensors, which a long time step leaves too. */
  private static final double OFF_MEAN_FIELD = 1e-2;

  /**
   * A ground state has a weight of about variance / ΔE² outside its product state, and ΔE is some
   * times the largest scale. One with less than this share of variance / largest² lacks it.
   */
  private static final double UNENTANGLED = 1e-3;

  /** The gain, in units of the smallest scale, that is not the error of a gapless level. */
  private static final double GAIN = 1e-4;

  /** Empty unless the state is close to a product state. */
  static Optional<ProductStateCriteria> of(
      Hamiltonian hamiltonian, LocalValues values, EnergyScale scale, TensorAlgebra algebra) {
    return ProductSpectrum.near(hamiltonian, values::siteDensity, algebra)
        .map(spectrum -> new ProductStateCriteria(spectrum, scale));
  }

  /**
   * The variance of H for each site, if the state is a product and no eigenstate.
   *
   * @param arrived false if the state may not have reached even its mean field yet
   */
  OptionalDouble variance(boolean arrived) {
    double whole = spectrum.variance(1);
    double unused = arrived && whole > OFF_MEAN_FIELD * unit() ? whole : spectrum.variance(2);
    return unused > EIGENSTATE * unit()
            && spectrum.impurity() < UNENTANGLED * unused / Math.pow(scale.largest(), 2)
        ? OptionalDouble.of(whole)
        : OptionalDouble.empty();
  }

  /** The energy that a particle or a pair gains, if the state is an eigenstate that they lower. */
  OptionalDouble gain() {
    double variance = spectrum.variance(1);
    if (variance > EIGENSTATE * unit()) {
      return OptionalDouble.empty();
    }
    // A state with few particles is no longer the vacuum, and each level may be off by the width.
    double gain = -spectrum.gap();
    double doubtful =
        GAIN * scale.smallest()
            + Math.sqrt(variance)
            + spectrum.impurity() / UNENTANGLED * scale.smallest();
    return gain > doubtful ? OptionalDouble.of(gain) : OptionalDouble.empty();
  }

  private double unit() {
    return scale.smallest() * scale.largest();
  }
}
