package org.jpeps.measure.internal.networks;

import com.google.common.collect.Streams;
import com.google.inject.Inject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jpeps.api.Doubt;
import org.jpeps.api.NumericalException;
import org.jpeps.api.Workers;
import org.jpeps.api.environment.Beliefs;
import org.jpeps.api.environment.ContractsNetworks;
import org.jpeps.api.environment.ContractsNetworks.Contraction;
import org.jpeps.api.environment.Convergence;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.LongRange;
import org.jpeps.api.environment.Refinable;
import org.jpeps.api.internal.spi.PartitionFunctionValues;
import org.jpeps.api.measure.Findings;
import org.jpeps.api.model.PartitionFunction;
import org.jpeps.api.state.BoundaryCondition;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.measure.internal.correlation.RowSpectra;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** ln Z, and the probabilities of the states of each site and link, from which the rest follows. */
public final class ClassicalValues implements PartitionFunctionValues {
  private static final Logger LOG = LoggerFactory.getLogger(ClassicalValues.class);

  /** A search that ends with a larger residual has found no phase. */
  private static final double UNSETTLED = 1e-3;

  /** What a later boundary must add to ln Z, so that its phase is another. */
  private static final double GAIN = 1e-9;

  /** The changes from half the χ that are doubted: of ln Z, and of a probability. */
  private static final double LOG_CHANGE = 1e-5;

  private static final double LOCAL_CHANGE = 1e-3;

  private final EnvironmentScheme scheme;
  private final RowSpectra spectra;
  private final TensorAlgebra algebra;
  private final Workers workers;
  private final Beliefs beliefs;

  /** The fixed point that a boundary leads to. */
  private record Phase(BoundaryCondition boundary, Contraction contraction, double logValue) {
    boolean isSettled() {
      return contraction.convergence().residual() < UNSETTLED;
    }

    /** What may be error in ln Z. That of a fixed point is doubted where it exceeds this. */
    double noise() {
      double truncated = Math.sqrt(contraction.convergence().truncationError());
      return contraction.convergence().converged()
          ? Math.min(truncated, LOG_CHANGE / 2)
          : truncated;
    }

    boolean isCatState() {
      Spectrum values = contraction.entanglementSpectrum();
      return values.size() > 1 && values.get(1) > 0.98 * values.get(0);
    }
  }

  @Inject
  ClassicalValues(
      EnvironmentScheme scheme,
      RowSpectra spectra,
      TensorAlgebra algebra,
      Workers workers,
      Beliefs beliefs) {
    this.beliefs = beliefs;
    this.scheme = scheme;
    this.spectra = spectra;
    this.algebra = algebra;
    this.workers = workers;
  }

  @Override
  public Values of(PartitionFunction model) {
    Phase phase = stablePhase(model);
    Contraction found = phase.contraction();
    Probabilities probabilities = Probabilities.of(model, found, algebra);
    Optional<Phase> halved = atHalfChi(model, phase);
    Optional<Probabilities> rougher =
        halved.map(half -> Probabilities.of(model, half.contraction(), algebra));
    Optional<Double> logError = halved.map(half -> Math.abs(half.logValue() - phase.logValue()));
    Findings findings =
        Findings.NONE
            .with("logPartitionFunction", phase.logValue() + model.logFactor())
            .with("logPartitionFunctionError", logError.orElse(null))
            .with("entanglementEntropy", entropy(found.entanglementSpectrum()));
    if (scheme.is(LongRange.class)) {
      findings =
          findings.plus(
              spectra.of(
                  model.network(),
                  found::frame,
                  model.weights(),
                  Optional.empty(),
                  RowSpectra.Search.EXACT));
    }
    double localError = rougher.map(probabilities::distanceTo).orElse(0.0);
    if (logError.orElse(0.0) > LOG_CHANGE || localError > LOCAL_CHANGE) {
      findings =
          findings.withDoubt(
              Doubt.of(
                  Doubt.CHI,
                  "from half the chi, ln Z changes by %.1e and a link's probabilities by %.1e, as they do near a critical point. Try a larger environment.chi",
                  logError.orElse(0.0),
                  localError));
    } else if (halved.isEmpty() && scheme.is(Refinable.class) && found.convergence().converged()) {
      findings =
          findings.withDoubt(
              Doubt.of(
                  Doubt.CHI,
                  "half the chi has no fixed point, so the error from chi is unknown. Try a larger environment.chi"));
    }
    if (found.entanglementSpectrum().size() == 1 && !scheme.is(Refinable.class)) {
      findings =
          findings.withDoubt(
              Doubt.of(
                  Doubt.CHI,
                  "this scheme leaves out the correlations round loops, and has no estimate of its error. Try environment.type = ctm"));
    }
    double energy = probabilities.energyPerSite();
    return new Values(
        found.convergence(),
        energy,
        rougher.map(half -> Math.abs(half.energyPerSite() - energy)).orElse(Double.NaN),
        probabilities.sites(),
        probabilities.bondEnergies(),
        findings);
  }

  /** That with the largest Z. A sum of ordered phases has their Z, and none of their order. */
  private Phase stablePhase(PartitionFunction model) {
    return workers
        .map(distinctBoundaries(model), boundary -> from(boundary, model, scheme))
        .stream()
        .flatMap(Optional::stream)
        .reduce(
            (best, next) -> {
              if (best.isSettled() != next.isSettled()) {
                return best.isSettled() ? best : next;
              }
              double gain = next.logValue() - best.logValue();
              if (best.isCatState() != next.isCatState() && Math.abs(gain) < LOG_CHANGE) {
                return best.isCatState() ? next : best;
              }
              return gain > Math.max(GAIN, best.noise() + next.noise()) ? next : best;
            })
        .orElseThrow(
            () -> new NumericalException("the partition function is 0 within every boundary"));
  }

  /** Boundaries that belief propagation takes to one fixed point lead to one phase. */
  private List<BoundaryCondition> distinctBoundaries(PartitionFunction model) {
    if (model.boundaries().size() == 1) {
      return model.boundaries();
    }
    List<BoundaryCondition> distinct = new ArrayList<>();
    for (BoundaryCondition given : model.boundaries()) {
      try {
        BoundaryCondition relaxed = beliefs.relaxed(model.network(), given);
        if (distinct.stream().noneMatch(known -> areParallel(known, relaxed))) {
          distinct.add(relaxed);
        }
      } catch (NumericalException e) {
        LOG.debug("No configuration fits one of the boundaries", e);
      }
    }
    return distinct;
  }

  private static boolean areParallel(BoundaryCondition first, BoundaryCondition second) {
    return Streams.zip(first.edges().stream(), second.edges().stream(), Tensor::inner)
        .allMatch(overlap -> overlap.abs() > 1 - 1e-8);
  }

  private Optional<Phase> atHalfChi(PartitionFunction model, Phase phase) {
    Convergence full = phase.contraction().convergence();
    if (full.discardsNothing() && scheme.is(Refinable.class)) {
      return Optional.of(phase);
    }
    return scheme
        .as(Refinable.class)
        .flatMap(role -> role.atHalfChi(full, Math.max(100, full.sweeps())))
        .flatMap(smaller -> from(phase.boundary(), model, smaller))
        .filter(Phase::isSettled);
  }

  /** Empty if no configuration fits the boundary. */
  private static Optional<Phase> from(
      BoundaryCondition boundary, PartitionFunction model, EnvironmentScheme scheme) {
    try {
      Contraction found =
          scheme.as(ContractsNetworks.class).orElseThrow().contract(model.network(), boundary);
      return Optional.of(new Phase(boundary, found, found.logValuePerSite()))
          .filter(phase -> Double.isFinite(phase.logValue()));
    } catch (NumericalException e) {
      return Optional.empty();
    }
  }

  private static double entropy(Spectrum weights) {
    return Arrays.stream(weights.toArray()).filter(p -> p > 0).map(p -> -p * Math.log(p)).sum();
  }
}
