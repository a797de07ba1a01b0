package org.jpeps.environment;

import com.google.inject.Inject;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jpeps.api.Seed;
import org.jpeps.api.Waypoints;
import org.jpeps.api.Workers;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.plugin.Option;
import org.jpeps.api.state.BondDimension;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.SiteGroup;
import org.jpeps.api.tensor.Arnoldi;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/** From each side, a boundary MPS is carried past column after column until it stands still. */
abstract class BoundaryScheme implements EnvironmentScheme {
  record Settings(
      @Option(min = 1) Optional<Integer> chi,
      @Option(min = 1) int maxSweeps,
      @Option(positive = true) double tolerance) {}

  /** What the scheme works with at any χ. */
  record Parts(
      BondDimension bondDimension,
      TensorAlgebra algebra,
      Densities densities,
      Arnoldi arnoldi,
      Channels channels,
      Workers workers,
      Branches branches,
      Seed seed,
      Waypoints waypoints) {
    @Inject
    Parts {}
  }

  /** Once the Schmidt values change by less, the dimensions and sectors are taken to be final. */
  private static final double SHAPED = 1e-3;

  final Parts parts;
  private final Settings settings;

  BoundaryScheme(Settings settings, Parts parts) {
    this.settings = settings;
    this.parts = parts;
  }

  abstract BoundaryMoves moves();

  abstract BoundaryScheme with(Settings other);

  @Override
  public boolean takesBlocks() {
    return true;
  }

  @Override
  public Optional<EnvironmentScheme> withLimits(int chi, double tolerance, int maxSweeps) {
    return Optional.of(with(new Settings(Optional.of(chi), maxSweeps, tolerance)));
  }

  @Override
  public boolean framesPlaquettesCheaply() {
    return false;
  }

  @Override
  public int widestPatch() {
    return SiteGroup.WINDOW;
  }

  @Override
  public int chi() {
    return Chi.orDefault(settings.chi(), parts.bondDimension());
  }

  @Override
  public Solution converge(Ipeps state) {
    return OneTensor.solved(state, chi(), parts.algebra(), this::converge)
        .orElseGet(() -> search(far(state), ""));
  }

  @Override
  public Solution reconverge(Environment start) {
    Ipeps state = start.state();
    if (!(start instanceof Boundaries carried)) {
      return converge(state);
    }

    return Optional.of(state)
        .filter(any -> carried.isTiled())
        .flatMap(
            any ->
                OneTensor.solved(
                    state,
                    chi(),
                    parts.algebra(),
                    single -> reconverge(carried.tiledAround(single))))
        .orElseGet(() -> search(of(state, carried.sites()), ", continued"));
  }

  @Override
  public Boundaries restore(Ipeps state, Map<String, Tensor> stored) {
    return of(state, Sides.ofNamed(state.cell(), name -> MpsSite.restored(name, stored)));
  }

  private Boundaries of(Ipeps state, Sides<MpsSite> sites) {
    return new Boundaries(state, sites, moves(), parts.channels(), parts.workers());
  }

  private Boundaries far(Ipeps state) {
    return of(
        state,
        Sides.of(
            state.cell(),
            (site, side) -> MpsSite.unmeasured(Branches.farEdge(state, site, side), Map.of())));
  }

  private Boundaries inOneBranch(Ipeps state) {
    Boundaries tilted = far(parts.branches().tilted(state));
    for (int sweep = 0; sweep < Branches.TILTED_SWEEPS; sweep++) {
      tilted = tilted.swept(Accuracy.CONVERGING);
    }
    return tilted.around(state);
  }

  /**
   * Goes on from where the same search of a killed process had got to, if there was one. Searches
   * from different starts may end in different fixed points, so each has a name of its own.
   */
  private Solution search(Boundaries start, String name) {
    Waypoints.Trail trail = parts.waypoints().of("boundaries at " + chi() + name, start.state());
    return evolve(
        trail.last().map(kept -> restore(start.state(), kept.tensors())).orElse(start),
        trail,
        true);
  }

  private Solution evolve(Boundaries start, Waypoints.Trail trail, boolean mayRestart) {
    StoppingRule rule =
        new StoppingRule(
            parts.densities(),
            settings.tolerance(),
            settings.maxSweeps(),
            start.state().cell().links(),
            trail);
    Boundaries current = start;
    Accuracy accuracy = Accuracy.CONVERGING;

    Anderson anderson =
        new Anderson(parts.algebra(), parts.workers(), start.sites().entries().size());
    Map<Boundaries.Lane, Tensor> hints = new ConcurrentHashMap<>();
    while (true) {

      Boundaries swept = current.swept(accuracy);
      if (mayRestart && swept.isBranched()) {
        return evolve(inOneBranch(start.state()), trail, false);
      }
      double change = swept.distanceTo(current);
      if (rule.isMetBy(swept.hinted(hints), swept.largestChi(), change)) {
        return new Solution(
            swept,
            rule.verdict(
                swept.sites().entries().stream()
                    .mapToDouble(MpsSite::discardedWeight)
                    .max()
                    .orElseThrow()));
      }

      boolean held = accuracy == Accuracy.HOLDING;
      if (change < SHAPED && swept.largestChi() <= current.largestChi()) {
        accuracy = Accuracy.HOLDING;
      }
      current = held ? extrapolated(current, swept, anderson, rule) : swept;
      if (!current.equals(swept)) {
        rule.beginSweep(current.hinted(hints));
      }
    }
  }

  /** Where to go on from after a sweep that has held the dimensions. */
  Boundaries extrapolated(
      Boundaries before, Boundaries after, Anderson anderson, StoppingRule rule) {
    return after;
  }
}
