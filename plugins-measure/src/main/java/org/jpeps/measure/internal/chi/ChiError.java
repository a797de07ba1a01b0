package org.jpeps.measure.internal.chi;

import com.google.common.base.Suppliers;
import com.google.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.jpeps.api.Workers;
import org.jpeps.api.environment.CheapPlaquettes;
import org.jpeps.api.environment.Convergence;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.LocalValues;
import org.jpeps.api.environment.Refinable;
import org.jpeps.api.internal.spi.ChiErrorEstimate;
import org.jpeps.api.model.EnergyScale;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.tensor.TensorAlgebra;

/**
 * Estimates how far the energy lies from its value at infinite χ in two ways that fail on different
 * states, and takes the larger. The {@link PlaquetteCorrection} also gives that value, and a share
 * of both estimates its error bar.
 */
public final class ChiError implements ChiErrorEstimate {
  private static final int FEWEST_SWEEPS = 10;
  private static final double UNSETTLED = 1e-3;

  /** A discarded weight that cannot show in an energy, even where it cannot be extrapolated. */
  private static final double NEGLIGIBLE_WEIGHT = 1e-10;

  /** The sweeps of a second attempt at a smaller χ. */
  private static final int MOST_SWEEPS = 100;

  /** The share of the correction that is taken to be left over, as the published states suggest. */
  private static final double SECOND_ORDER = 0.05;

  /** The same, where the change of the corrected energy is known too. */
  private static final double SECOND_ORDER_BESIDE_CHANGE = 0.03;

  /**
   * An error beyond this multiple of the correction builds up over distances, and is not corrected.
   */
  private static final double EXPLAINED = 2;

  /** Likewise of the error that half the χ shows, whose own correction would cost too much. */
  private static final double LEFT_OF_CHANGE = 0.2;

  /** What a search leaves of its way, in units of its last step. */
  private static final double UNFINISHED = 3;

  private final TensorAlgebra algebra;
  private final Densities densities;
  private final Workers workers;
  private final EnvironmentScheme scheme;
  private final PlaquetteCorrection correction;

  @Inject
  ChiError(
      TensorAlgebra algebra,
      Densities densities,
      Workers workers,
      EnvironmentScheme scheme,
      PlaquetteCorrection correction) {
    this.algebra = algebra;
    this.densities = densities;
    this.workers = workers;
    this.scheme = scheme;
    this.correction = correction;
  }

  @Override
  public Estimate of(Hamiltonian hamiltonian, Measured full, Optional<Measured> given) {
    Convergence search = full.solution().convergence();
    boolean compares =
        !search.discardsNothing()
            && (scheme.is(Refinable.class) || !scheme.is(CheapPlaquettes.class));
    Supplier<PlaquetteCorrection.Shift> shift =
        Suppliers.memoize(
            () ->
                scheme.is(CheapPlaquettes.class)
                    ? correction.of(hamiltonian, full.solution().environment(), full.values())
                    : new PlaquetteCorrection.Shift(0, 0, 0));
    Supplier<Optional<Measured>> smaller =
        Suppliers.memoize(
            () ->
                compares
                    ? given.or(() -> atSmallerChi(hamiltonian, full.solution()))
                    : Optional.empty());
    workers.map(List.<Supplier<?>>of(shift, smaller), Supplier::get);
    if (compares && smaller.get().isEmpty() && search.truncationError() >= NEGLIGIBLE_WEIGHT) {
      return new Estimate(OptionalDouble.empty(), Optional.empty());
    }
    double scale = EnergyScale.of(hamiltonian, algebra).largest();
    double byWeight =
        smaller
            .get()
            .map(
                other ->
                    Math.abs(other.values().energyPerSite() - full.values().energyPerSite())
                        * shareLeft(full, other))
            .orElse(compares ? search.truncationError() * scale : 0);
    double limit = full.values().energyPerSite() + shift.get().energy();
    double size = shift.get().magnitude();
    double byChi =
        given
            .filter(any -> compares)
            .map(
                other ->
                    Math.abs(corrected(hamiltonian, other) - limit) * shareLeft(full, other)
                        + SECOND_ORDER_BESIDE_CHANGE * size)
            .orElse(
                Math.max(LEFT_OF_CHANGE * byWeight, byWeight - EXPLAINED * size)
                    + SECOND_ORDER * size);
    double bar = byChi + shift.get().spread() + UNFINISHED * search.residual() * scale;
    return new Estimate(
        OptionalDouble.of(Math.max(byWeight, size)),
        Optional.of(new Limit(limit, bar))
            .filter(any -> scheme.is(CheapPlaquettes.class) && scheme.is(Refinable.class)));
  }

  private double corrected(Hamiltonian hamiltonian, Measured measured) {
    return measured.values().energyPerSite()
        + correction.of(hamiltonian, measured.solution().environment(), measured.values()).energy();
  }

  /**
   * The share that is left of a change from a smaller χ, if it falls as the discarded weight does.
   */
  private static double shareLeft(Measured full, Measured smaller) {
    double weight = full.solution().convergence().truncationError();
    double further = smaller.solution().convergence().truncationError() - weight;
    return weight / Math.max(further, weight);
  }

  /** At half the χ, or at three quarters if that search does not settle. */
  private Optional<Measured> atSmallerChi(
      Hamiltonian hamiltonian, EnvironmentScheme.Solution solution) {
    Convergence full = solution.convergence();
    Optional<Refinable> refinable = scheme.as(Refinable.class);
    int larger = 3 * full.chi() / 4;
    return settled(
            refinable.flatMap(role -> role.atHalfChi(full, Math.max(FEWEST_SWEEPS, full.sweeps()))),
            solution)
        .or(
            () ->
                larger < 1
                    ? Optional.empty()
                    : settled(
                        refinable.map(role -> role.refined(larger, 1e-6, MOST_SWEEPS)), solution))
        .map(
            found ->
                new Measured(found, new LocalValues(hamiltonian, found.environment(), densities)));
  }

  private static Optional<EnvironmentScheme.Solution> settled(
      Optional<EnvironmentScheme> other, EnvironmentScheme.Solution from) {
    return other
        .map(smaller -> smaller.reconverge(from.environment()))
        .filter(found -> found.convergence().residual() < UNSETTLED);
  }
}
