package org.jpeps.environment;

import com.google.inject.Inject;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jpeps.api.Seed;
import org.jpeps.api.Workers;
import org.jpeps.api.environment.CornerNetwork;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.plugin.Option;
import org.jpeps.api.state.BondDimension;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.SiteGroup;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/** Finds the fixed point of the corner transfer matrix moves. */
final class Ctm implements EnvironmentScheme {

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
  private final Parts parts;
  private final CtmMoves moves;

  /** What the scheme works with at any χ. */
  record Parts(
      BondDimension bondDimension,
      TensorAlgebra algebra,
      Densities densities,
      Workers workers,
      Branches branches,
      HiddenRank hiddenRank,
      Seed seed) {
    @Inject
    Parts {}
  }

  @Inject
  Ctm(Settings settings, Parts parts) {
    this(settings, parts, Projectors.CUTOFF);
  }

  private Ctm(Settings settings, Parts parts, double cutoff) {
    this.settings = settings;
    this.chi = Chi.orDefault(settings.chi(), parts.bondDimension());
    this.parts = parts;
    this.moves =
        new CtmMoves(
            parts.algebra(),
            parts.workers(),
            new Projectors(
                parts.algebra(), parts.seed(), chi, cutoff, settings.svd(), settings.tolerance()));
  }

  @Override
  public boolean takesBlocks() {
    return true;
  }

  @Override
  public Optional<EnvironmentScheme> withLimits(int otherChi, double tolerance, int maxSweeps) {
    return Optional.of(
        new Ctm(
            new Settings(Optional.of(otherChi), maxSweeps, tolerance, settings.svd()),
            parts,
            Projectors.CUTOFF_FOR_DERIVATIVES));
  }

  @Override
  public int widestPatch() {
    return SiteGroup.WINDOW;
  }

  @Override
  public int chi() {
    return chi;
  }

  @Override
  public Solution converge(Ipeps state) {
    return oneBranch(CtmEnvironment.blank(state, moves));
  }

  @Override
  public Solution reconverge(Environment start) {
    return start instanceof CtmEnvironment carried
        ? oneBranch(carried.movedBy(moves))
        : converge(start.state());
  }

  @Override
  public Environment restore(Ipeps state, Map<String, Tensor> stored) {
    return CtmEnvironment.restored(state, stored, moves);
  }

  @Override
  public Environment forDistances(Environment converged) {
    return converged instanceof CtmEnvironment own
        ? parts
            .hiddenRank()
            .restored(own, start -> (CtmEnvironment) iterate(start, any -> false).environment())
        : converged;
  }

  @Override
  public Optional<UnaryOperator<Environment>> differentiableSweep() {
    return Optional.of(restored -> ((CtmEnvironment) restored).swept(Accuracy.HOLDING));
  }

  @Override
  public Optional<Function<Environment, CornerNetwork>> cornerNetworks() {
    return Optional.of(
        given -> {
          Environment own =
              given instanceof CtmEnvironment ? given : converge(given.state()).environment();
          CtmEnvironment lifted = (CtmEnvironment) forDistances(own);
          // Only the faint field keeps the directions that it has lifted.
          return new Freezing(moves, parts.workers())
              .of(
                  lifted.equals(own)
                      ? lifted
                      : lifted.around(parts.hiddenRank().faintlyTilted(own.state())));
        });
  }

  private Solution oneBranch(CtmEnvironment start) {
    Solution found = iterate(start, CtmEnvironment::isBranched);
    if (!((CtmEnvironment) found.environment()).isBranched()) {
      return found;
    }
    CtmEnvironment tilted = CtmEnvironment.blank(parts.branches().tilted(start.state()), moves);
    for (int sweep = 0; sweep < Branches.TILTED_SWEEPS; sweep++) {
      tilted = tilted.swept(Accuracy.CONVERGING);
    }
    return iterate(tilted.around(start.state()), any -> false);
  }

  private Solution iterate(CtmEnvironment start, Predicate<CtmEnvironment> giveUp) {
    CtmEnvironment current = start;
    StoppingRule rule =
        new StoppingRule(parts.densities(), settings.tolerance(), settings.maxSweeps(), start);
    do {
      current = current.swept(Accuracy.CONVERGING);
    } while (!rule.isMetBy(current, current.largestChi()) && !giveUp.test(current));
    return new Solution(current, rule.verdict(current.truncationError()));
  }
}
