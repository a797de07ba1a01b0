package org.jpeps.environment;

import com.google.inject.Inject;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jpeps.api.Seed;
import org.jpeps.api.Waypoints;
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

  enum Precision {
    MIXED,
    DOUBLE
  }

  record Settings(
      @Option(min = 1) Optional<Integer> chi,
      @Option(min = 1) int maxSweeps,
      @Option(positive = true) double tolerance,
      Decomposition svd,
      Precision precision) {
    Settings with(int otherChi, double otherTolerance, int otherMaxSweeps) {
      return new Settings(Optional.of(otherChi), otherMaxSweeps, otherTolerance, svd, precision);
    }
  }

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
      Seed seed,
      Waypoints waypoints) {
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
                parts.algebra(),
                parts.seed(),
                chi,
                cutoff,
                settings.svd() == Decomposition.DENSE,
                settings.tolerance()),
            new Rounding(
                parts.algebra(),
                chi,
                settings.precision() == Precision.MIXED
                    && settings.svd() == Decomposition.TRUNCATED));
  }

  @Override
  public boolean takesBlocks() {
    return true;
  }

  @Override
  public Optional<EnvironmentScheme> withLimits(int otherChi, double tolerance, int maxSweeps) {
    return Optional.of(
        new Ctm(
            settings.with(otherChi, tolerance, maxSweeps),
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
    return OneTensor.solved(state, chi, parts.algebra(), this::converge)
        .orElseGet(() -> oneBranch(CtmEnvironment.blank(state, moves), trail(state, "")));
  }

  @Override
  public Solution reconverge(Environment start) {
    Ipeps state = start.state();
    if (!(start instanceof CtmEnvironment carried)) {
      return converge(state);
    }
    return Optional.of(state)
        .filter(any -> carried.isTiled())
        .flatMap(
            any ->
                OneTensor.solved(
                    state, chi, parts.algebra(), single -> reconverge(carried.tiledAround(single))))
        .orElseGet(() -> oneBranch(carried.movedBy(moves), trail(state, ", continued")));
  }

  @Override
  public Environment restore(Ipeps state, Map<String, Tensor> stored) {
    return CtmEnvironment.restored(state, stored, moves);
  }

  @Override
  public Environment forDistances(Environment converged) {
    return converged instanceof CtmEnvironment own ? lifted(own).around(own.state()) : converged;
  }

  @Override
  public Optional<UnaryOperator<Environment>> differentiableSweep() {
    return Optional.of(restored -> ((CtmEnvironment) restored).swept(Accuracy.HOLDING));
  }

  @Override
  public Optional<Function<Environment, CornerNetwork>> cornerNetworks() {
    // Any faint field stays on, since only that keeps the directions that it has lifted.
    return Optional.of(
        given ->
            new Freezing(moves, parts.workers())
                .of(
                    lifted(
                        given instanceof CtmEnvironment own
                            ? own
                            : (CtmEnvironment) converge(given.state()).environment())));
  }

  private CtmEnvironment lifted(CtmEnvironment converged) {
    return parts
        .hiddenRank()
        .restored(
            converged,
            start ->
                (CtmEnvironment)
                    search(start.state(), trail(start.state(), ", in a field"))
                        .from(start, any -> false)
                        .environment());
  }

  /** Goes on from where the same search of a killed process had got to, if there was one. */
  private Solution oneBranch(CtmEnvironment given, Waypoints.Trail trail) {
    CtmEnvironment start =
        trail
            .last()
            .map(point -> CtmEnvironment.restored(given.state(), point.tensors(), moves))
            .orElse(given);
    Solution found = search(start.state(), trail).from(start, CtmEnvironment::isBranched);
    if (!((CtmEnvironment) found.environment()).isBranched()) {
      return found;
    }
    CtmEnvironment tilted = CtmEnvironment.blank(parts.branches().tilted(start.state()), moves);
    for (int sweep = 0; sweep < Branches.TILTED_SWEEPS; sweep++) {
      tilted = tilted.swept(Accuracy.CONVERGING);
    }
    return search(start.state(), trail).from(tilted.around(start.state()), any -> false);
  }

  private CornerSearch search(Ipeps state, Waypoints.Trail trail) {
    return new CornerSearch(
        parts.algebra(),
        parts.workers(),
        parts.densities(),
        settings.tolerance(),
        settings.maxSweeps(),
        state.cell().links(),
        trail);
  }

  /** Searches from different starts may end in different fixed points, so each has its own. */
  private Waypoints.Trail trail(Ipeps state, String start) {
    return parts.waypoints().of("ctm at " + chi + start, state);
  }
}
