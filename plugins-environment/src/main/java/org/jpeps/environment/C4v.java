package org.jpeps.environment;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jpeps.api.Seed;
import org.jpeps.api.Waypoints;
import org.jpeps.api.Workers;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.plugin.Option;
import org.jpeps.api.state.BondDimension;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
import org.jpeps.api.state.SiteGroup;
import org.jpeps.api.state.SquareSymmetry;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/** Corner transfer matrices for one tensor with the square's symmetry: an eighth of the work. */
final class C4v implements EnvironmentScheme {
  record Settings(
      @Option(min = 1) Optional<Integer> chi,
      @Option(min = 1) int maxSweeps,
      @Option(positive = true) double tolerance) {}

  /** What the scheme works with at any χ. */
  record Parts(
      BondDimension bondDimension,
      TensorAlgebra algebra,
      Densities densities,
      Workers workers,
      Branches branches,
      Seed seed,
      Waypoints waypoints) {
    @Inject
    Parts {}
  }

  private final Settings settings;
  private final Parts parts;
  private final C4vSweep sweep;

  @Inject
  C4v(Settings settings, Parts parts) {
    this.settings = settings;
    this.parts = parts;
    this.sweep =
        new C4vSweep(
            parts.algebra(),
            new Bases(parts.algebra(), parts.seed()),
            Chi.orDefault(settings.chi(), parts.bondDimension()));
  }

  @Override
  public int widestPatch() {
    return SiteGroup.WINDOW;
  }

  @Override
  public int chi() {
    return sweep.chi();
  }

  @Override
  public boolean needsSquareSymmetry() {
    return true;
  }

  @Override
  public Optional<EnvironmentScheme> withLimits(int chi, double tolerance, int maxSweeps) {
    return Optional.of(new C4v(new Settings(Optional.of(chi), maxSweeps, tolerance), parts));
  }

  @Override
  public Solution converge(Ipeps state) {
    return oneBranch(C4vEnvironment.blank(state, sweep), "");
  }

  @Override
  public Solution reconverge(Environment start) {
    return start instanceof C4vEnvironment own
        ? oneBranch(
            new C4vEnvironment(own.state(), own.corner(), own.edge(), own.cut(), sweep),
            ", continued")
        : converge(start.state());
  }

  @Override
  public Environment restore(Ipeps state, Map<String, Tensor> stored) {
    return C4vEnvironment.restored(state, stored, sweep);
  }

  @Override
  public Optional<UnaryOperator<Environment>> differentiableSweep() {
    return Optional.of(restored -> sweep.apply((C4vEnvironment) restored, Accuracy.HOLDING));
  }

  /**
   * Goes on from where the search of this name in a killed process had got to, if there was one.
   */
  private Solution oneBranch(C4vEnvironment given, String name) {
    checkArgument(
        SquareSymmetry.isHeldBy(given.state()), "c4v needs one tensor with the square's symmetry");
    Waypoints.Trail trail = parts.waypoints().of("c4v at " + chi() + name, given.state());
    C4vEnvironment start =
        trail
            .last()
            .map(kept -> C4vEnvironment.restored(given.state(), kept.tensors(), sweep))
            .orElse(given);
    Solution found = search(trail).from(start, C4vEnvironment::isBranched);
    if (!((C4vEnvironment) found.environment()).isBranched()) {
      return found;
    }
    Ipeps tilted = parts.branches().tilted(start.state());
    C4vEnvironment leaning =
        C4vEnvironment.blank(
            tilted.withTensors(List.of(SquareSymmetry.partOf(tilted.tensor(0)))), sweep);
    for (int count = 0; count < Branches.TILTED_SWEEPS; count++) {
      leaning = sweep.apply(leaning, Accuracy.CONVERGING);
    }
    return search(trail).from(leaning.around(start.state()), any -> false);
  }

  private CornerSearch search(Waypoints.Trail trail) {
    return new CornerSearch(
        parts.algebra(),
        parts.workers(),
        parts.densities(),
        settings.tolerance(),
        settings.maxSweeps(),
        List.of(new Link(0, Direction.EAST)),
        trail);
  }
}
