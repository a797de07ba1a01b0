package org.jpeps.update.internal.variational;

/**
 * What is known of one state, at the search's own χ.
 *
 * @param energy in the unit of the {@link EnergyFunctional}
 * @param gradientNorm in the user's units
 * @param stationary whether an exact gradient has met the tolerance
 * @param environmentResidual that of the gradient's environment if it did not converge, else 0
 * @param adjointUnsolved whether the gradient's adjoint equation was not solved
 */
record Evaluation(
    double energy,
    double gradientNorm,
    boolean stationary,
    double environmentResidual,
    boolean adjointUnsolved) {
  static final Evaluation NONE = new Evaluation(0, 0, false, 0, false);

  boolean hasExactGradient() {
    return environmentResidual == 0 && !adjointUnsolved;
  }
}
