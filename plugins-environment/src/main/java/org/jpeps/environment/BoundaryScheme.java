package org.jpeps.environment;

import com.google.inject.Inject;
import java.util.Map;
import java.util.Optional;
import org.jpeps.api.Seed;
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
      Seed seed) {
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
  public int widestPatch() {
    return SiteGroup.WINDOW;
  }

  @Override
  public int chi() {
    return Chi.orDefault(settings.chi(), parts.bondDimension());
  }

  @Override
  public Solution converge(Ipeps state) {
    return evolve(far(state), true);
  }

  @Override
  public Solution reconverge(Environment start) {
    return start instanceof Boundaries carried
        ? evolve(of(start.state(), carried.sites()), true)
        : converge(start.state());
  }

  @Override
  public Environment restore(Ipeps state, Map<String, Tensor> stored) {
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
   * A density matrix costs several sweeps, so it is watched only once the Schmidt values stand
   * still.
   */
  private Solution evolve(Boundaries start, boolean mayRestart) {
    StoppingRule rule =
        new StoppingRule(
            parts.densities(),
            settings.tolerance(),
            settings.maxSweeps(),
            start.state().cell().links());
    Boundaries current = start;
    Accuracy accuracy = Accuracy.CONVERGING;
    double change;
    do {
      Boundaries before = current;
      current = before.swept(accuracy);
      if (mayRestart && current.isBranched()) {
        return evolve(inOneBranch(start.state()), false);
      }
      change = current.distanceTo(before);
      if (System.getenv("DBG") != null)
        System.err.println(
            accuracy
                + " "
                + change
                + " "
                + current.largestChi()
                + " "
                + parts.algebra().flops() / 1e9);
      if (change < SHAPED && current.largestChi() <= before.largestChi()) {
        accuracy = Accuracy.HOLDING;
      }
    } while (!rule.isMetBy(current, current.largestChi(), change < settings.tolerance()));
    double discarded =
        current.sites().entries().stream()
            .mapToDouble(MpsSite::discardedWeight)
            .max()
            .orElseThrow();
    return new Solution(current, rule.verdict(discarded));
  }
}
