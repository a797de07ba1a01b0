package org.jpeps.measure.internal.chi;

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
 * states, and takes the larger. The {@link PlaquetteCorrection} also gives that value, and its
 * change from a smaller χ the error bar.
 */
public final class ChiError implements ChiErrorEstimate {
  private static final int FEWEST_SWEEPS = 10;
  private static final double UNSETTLED = 1e-3;

  /** A discarded weight that cannot show in an energy, even where it cannot be extrapolated. */
  private static final double NEGLIGIBLE_WEIGHT = 1e-10;

  /** The sweeps of a second attempt at a smaller χ. */
  private static final int MOST_SWEEPS = 100;

  /** The share of the correction that is left over even where two χ happen to agree. */
  private static final double SECOND_ORDER = 0.05;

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
    List<Supplier<Optional<Corrected>>> both =
        List.of(
            () -> Optional.of(corrected(hamiltonian, full)),
            () ->
                compares
                    ? given
                        .or(() -> atSmallerChi(hamiltonian, full.solution()))
                        .map(smaller -> corrected(hamiltonian, smaller))
                    : Optional.empty());
    List<Optional<Corrected>> found = workers.map(both, Supplier::get);
    Corrected own = found.get(0).orElseThrow();
    Optional<Corrected> smaller = found.get(1);
    double scale = EnergyScale.of(hamiltonian, algebra).largest();
    if (compares && smaller.isEmpty() && search.truncationError() >= NEGLIGIBLE_WEIGHT) {
      return new Estimate(OptionalDouble.empty(), Optional.empty());
    }
    double byChi =
        smaller
            .map(other -> Math.abs(other.energy() - own.energy()) * own.shareLeftAfter(other))
            .orElse(compares ? search.truncationError() * scale : 0);
    double error = Math.max(byChi, own.shift().magnitude());
    if (!scheme.is(CheapPlaquettes.class) || !scheme.is(Refinable.class)) {
      return new Estimate(OptionalDouble.of(error), Optional.empty());
    }
    double bar =
        smaller
                .map(other -> Math.abs(other.limit() - own.limit()) * own.shareLeftAfter(other))
                .orElse(byChi)
            + SECOND_ORDER * own.shift().magnitude()
            + own.shift().spread()
            + UNFINISHED * search.residual() * scale;
    return new Estimate(OptionalDouble.of(error), Optional.of(new Limit(own.limit(), bar)));
  }

  /** An energy at one χ, with its correction and the weight that was discarded. */
  private record Corrected(double energy, PlaquetteCorrection.Shift shift, double weight) {
    double limit() {
      return energy + shift.energy();
    }

    /** What is left of a change from a smaller χ, if it falls as the discarded weight does. */
    double shareLeftAfter(Corrected smaller) {
      return weight / Math.max(smaller.weight - weight, weight);
    }
  }

  private Corrected corrected(Hamiltonian hamiltonian, Measured measured) {
    return new Corrected(
        measured.values().energyPerSite(),
        scheme.is(CheapPlaquettes.class)
            ? correction.of(hamiltonian, measured.solution().environment(), measured.values())
            : new PlaquetteCorrection.Shift(0, 0, 0),
        measured.solution().convergence().truncationError());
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
