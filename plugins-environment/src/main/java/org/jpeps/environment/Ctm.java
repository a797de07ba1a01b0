package org.jpeps.environment;

import com.google.inject.Inject;
import java.util.Optional;
import org.jpeps.api.Seed;
import org.jpeps.api.Workers;
import org.jpeps.api.environment.Convergence;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.plugin.Option;
import org.jpeps.api.state.BondDimension;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.tensor.TensorAlgebra;

/** Finds the fixed point of the corner transfer matrix moves. */
final class Ctm implements EnvironmentScheme {
  /** Two leading corner values this close mean a sum of symmetry-broken branches. */
  private static final double BRANCHED = 0.99;

  enum Decomposition {
    TRUNCATED,
    DENSE
  }

  record Settings(
      @Option(min = 1) Optional<Integer> chi,
      @Option(min = 1) int maxSweeps,
      @Option(positive = true) double tolerance,
      Decomposition svd) {}

  private final Settings settings;
  private final int chi;
  private final TensorAlgebra algebra;
  private final Densities densities;
  private final Seed seed;
  private final CtmMoves moves;

  @Inject
  Ctm(
      Settings settings,
      BondDimension bondDimension,
      TensorAlgebra algebra,
      Densities densities,
      Workers workers,
      Seed seed) {
    this.settings = settings;
    this.chi = Chi.orDefault(settings.chi(), bondDimension);
    this.algebra = algebra;
    this.densities = densities;
    this.seed = seed;
    this.moves = new CtmMoves(algebra, workers, new Projectors(algebra, seed, chi, settings.svd()));
  }

  @Override
  public int chi() {
    return chi;
  }

  @Override
  public Solution converge(Ipeps state) {
    Solution symmetric = iterate(blank(state, FarBoundary.SYMMETRIC));
    // A sum of branches has no order and an infinite correlation length; one branch is physical.
    return ((CtmEnvironment) symmetric.environment()).leadingRatio() > BRANCHED
        ? iterate(blank(state, FarBoundary.TILTED))
        : symmetric;
  }

  @Override
  public Solution reconverge(Environment start) {
    return start instanceof CtmEnvironment carried
        ? iterate(carried.movedBy(moves))
        : converge(start.state());
  }

  private CtmEnvironment blank(Ipeps state, FarBoundary boundary) {
    return CtmEnvironment.blank(state, moves, dimension -> boundary.edge(dimension, algebra, seed));
  }

  private Solution iterate(CtmEnvironment start) {
    CtmEnvironment current = start;
    DensityProbe probe = new DensityProbe(densities, current);
    double residual;
    int sweeps = 0;
    do {
      current = current.swept();
      residual = probe.change(current);
      sweeps++;
    } while (residual >= settings.tolerance() && sweeps < settings.maxSweeps());
    return new Solution(
        current,
        new Convergence(
            residual < settings.tolerance(),
            residual,
            sweeps,
            current.largestChi(),
            current.truncationError()));
  }
}
