package org.jpeps.environment;

import static java.util.Objects.requireNonNull;

import com.google.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jpeps.api.Workers;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.plugin.Option;
import org.jpeps.api.state.BondDimension;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.SiteGroup;
import org.jpeps.api.tensor.Arnoldi;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/**
 * The scheme of Jordan, Orús, Vidal, Verstraete and Cirac: from each side, a boundary MPS is
 * evolved by the row transfer operator until it stands still.
 */
final class BoundaryItebd implements EnvironmentScheme {
  record Settings(
      @Option(min = 1) Optional<Integer> chi,
      @Option(min = 1) int maxSweeps,
      @Option(positive = true) double tolerance) {}

  private final Settings settings;
  private final int chi;
  private final Parts parts;
  private final Channels channels;
  private final BoundaryMoves moves;

  /** What the scheme works with at any χ. */
  record Parts(
      BondDimension bondDimension,
      TensorAlgebra algebra,
      Densities densities,
      Arnoldi arnoldi,
      Channels channels,
      Workers workers,
      Branches branches) {
    @Inject
    Parts {}
  }

  @Inject
  BoundaryItebd(Settings settings, Parts parts) {
    this.settings = settings;
    this.chi = Chi.orDefault(settings.chi(), parts.bondDimension());
    this.parts = parts;
    this.channels = parts.channels();
    this.moves = new BoundaryMoves(parts.algebra(), parts.arnoldi(), parts.workers(), chi);
  }

  @Override
  public boolean takesBlocks() {
    return true;
  }

  @Override
  public Optional<EnvironmentScheme> withLimits(int otherChi, double tolerance, int maxSweeps) {
    return Optional.of(
        new BoundaryItebd(new Settings(Optional.of(otherChi), maxSweeps, tolerance), parts));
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
    return evolve(far(state), true);
  }

  @Override
  public Solution reconverge(Environment start) {
    return start instanceof Boundaries carried
        ? evolve(new Boundaries(start.state(), carried.sites(), moves, channels), true)
        : converge(start.state());
  }

  @Override
  public Environment restore(Ipeps state, Map<String, Tensor> stored) {
    return new Boundaries(
        state,
        Sides.ofNamed(state.cell(), name -> MpsSite.unmeasured(requireNonNull(stored.get(name)))),
        moves,
        channels);
  }

  @Override
  public double largestTensor(int siteDimension) {
    return (double) chi * chi * Math.pow(parts.bondDimension().value(), 6) * siteDimension;
  }

  private Boundaries far(Ipeps state) {
    Sides<MpsSite> sites =
        Sides.of(
            state.cell(), (site, side) -> MpsSite.unmeasured(Branches.farEdge(state, site, side)));
    return new Boundaries(state, sites, moves, channels);
  }

  private Boundaries inOneBranch(Ipeps state) {
    Boundaries tilted = far(parts.branches().tilted(state));
    for (int sweep = 0; sweep < Branches.TILTED_SWEEPS; sweep++) {
      tilted = tilted.moved(Direction.EAST).moved(Direction.SOUTH);
    }
    return new Boundaries(state, tilted.sites(), moves, channels);
  }

  private Solution evolve(Boundaries start, boolean mayRestart) {
    StoppingRule rule =
        new StoppingRule(parts.densities(), settings.tolerance(), settings.maxSweeps(), start);
    Boundaries boundaries = start;
    do {
      boundaries = boundaries.moved(Direction.EAST).moved(Direction.SOUTH);
      if (mayRestart && boundaries.isBranched()) {
        return evolve(inOneBranch(start.state()), false);
      }
    } while (!rule.isMetBy(boundaries, boundaries.largestChi()));

    List<MpsSite> all = boundaries.sites().entries();

    double discarded = all.stream().mapToDouble(MpsSite::discardedWeight).max().orElseThrow();
    return new Solution(boundaries, rule.verdict(discarded));
  }
}
