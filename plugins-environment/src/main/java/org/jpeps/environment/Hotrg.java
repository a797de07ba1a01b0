package org.jpeps.environment;

import com.google.inject.Inject;
import java.util.List;
import java.util.Optional;
import org.jpeps.api.Workers;
import org.jpeps.api.environment.Beliefs;
import org.jpeps.api.environment.Convergence;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.Frame;
import org.jpeps.api.environment.Patch;
import org.jpeps.api.plugin.Option;
import org.jpeps.api.state.BondDimension;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
import org.jpeps.api.state.SiteGroup;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Leg;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.api.tensor.Truncation;

/**
 * The higher-order tensor renormalisation of Xie et al., with oblique projectors. Each sweep
 * doubles a block's width and height. The sites to be measured stay as they are, between four
 * blocks and four strips:
 *
 * <pre>
 *   block ─ column ─ block
 *    row ─── site ─── row
 *   block ─ column ─ block
 * </pre>
 */
final class Hotrg implements EnvironmentScheme {
  private static final double CUTOFF = 1e-12;

  /** A residual that keeps this share of the last has stopped falling. */
  private static final double LEVEL = 0.95;

  /** A search that stalls at a larger residual has not found a fixed point. */
  private static final double HARMLESS_STALL = 1e-4;

  record Settings(
      @Option(min = 1) int chi,
      @Option(min = 1) int maxSweeps,
      @Option(positive = true) double tolerance) {}

  /** What the scheme works with at any χ. */
  record Parts(
      BondDimension bondDimension,
      TensorAlgebra algebra,
      Densities densities,
      Workers workers,
      Beliefs beliefs,
      Branches branches) {
    @Inject
    Parts {}
  }

  private final Settings settings;
  private final Parts parts;

  @Inject
  Hotrg(Settings settings, Parts parts) {
    this.settings = settings;
    this.parts = parts;
  }

  @Override
  public int chi() {
    return settings.chi();
  }

  @Override
  public int widestPatch() {
    return SiteGroup.WINDOW;
  }

  @Override
  public boolean reachesDistances() {
    return false;
  }

  @Override
  public double largestTensor(int siteDimension) {
    return Math.pow(Math.max(settings.chi(), Math.pow(parts.bondDimension().value(), 2)), 5);
  }

  @Override
  public Optional<EnvironmentScheme> withLimits(int chi, double tolerance, int maxSweeps) {
    return Optional.of(new Hotrg(new Settings(chi, maxSweeps, tolerance), parts));
  }

  /** The messages close the boundary, and so choose among the branches of a broken symmetry. */
  @Override
  public Solution converge(Ipeps state) {
    Truncation truncation = new Truncation(settings.chi(), CUTOFF, Bases.DEGENERACY);
    Grains sites =
        Grains.of(
            BeliefPropagation.search(state, parts.beliefs(), parts.densities(), parts.branches()),
            parts.algebra());
    StoppingRule rule =
        new StoppingRule(
            parts.densities(), settings.tolerance(), settings.maxSweeps(), state.cell().links());
    Grains grains = sites;
    double before = Double.POSITIVE_INFINITY;
    while (true) {
      for (int axis = 0; axis < 2; axis++) {
        grains = grains.doubled(truncation, parts.algebra(), parts.workers());
      }
      Environment around = surroundings(state, sites, grains);
      boolean met = rule.isMetBy(around, grains.chi());
      Convergence now = rule.verdict(grains.discardedWeight());
      // Beyond the correlation length, each doubling only adds the same error of truncation again.
      boolean level =
          now.residual() > LEVEL * before && now.residual() < Math.sqrt(now.truncationError());
      if (met || level) {
        return new Solution(
            around,
            new Convergence(
                now.converged() || (level && now.residual() < HARMLESS_STALL),
                now.residual(),
                now.sweeps(),
                now.chi(),
                now.truncationError(),
                now.secondsPerSweep()));
      }
      before = now.residual();
    }
  }

  private Environment surroundings(Ipeps state, Grains sites, Grains grains) {
    UnitCell cell = state.cell();
    Sides<Tensor> corners =
        Sides.of(
            cell,
            (site, side) -> {
              int block = start(start(site, side, grains), side.left(), grains);
              return parts
                  .algebra()
                  .contract(
                      "uldr, u, l -> dr",
                      turned(grains.blocks().get(block), side),
                      grains.beyond().at(block, side).closure(),
                      grains.beyond().at(block, side.left()).closure());
            });
    Sides<Tensor> edges =
        Sides.of(
            cell,
            (site, side) -> {
              Tensor strip =
                  (side.dx() == 0 ? grains.columns() : grains.rows())
                      .get(start(site, side, grains));
              Tensor end =
                  sites.beyond().at(cell.walk(site, side, extent(side, grains)), side).closure();
              Leg leg = state.tensor(site).leg(side.axis());
              return parts
                  .algebra()
                  .contract("uldr, u -> ldr", turned(strip, side), end)
                  .split(1, List.of(leg, leg));
            });
    return new Surroundings(state, corners, edges, this);
  }

  /** The north-west site of what lies on one side of a site. */
  private static int start(int site, Direction side, Grains grains) {
    return grains.cell().walk(site, side, side.dx() + side.dy() > 0 ? 1 : extent(side, grains));
  }

  private static int extent(Direction side, Grains grains) {
    return side.dx() == 0 ? grains.height() : grains.width();
  }

  private static Tensor turned(Tensor grain, Direction north) {
    return north.right().orient(grain.fused(0, 1, 1, 1, 1)).fused(2, 1, 1, 1);
  }

  /** It has no boundary to move, so a changed state is coarse-grained anew. */
  private record Surroundings(Ipeps state, Sides<Tensor> corners, Sides<Tensor> edges, Hotrg scheme)
      implements Environment {
    @Override
    public Frame frame(Patch patch) {
      return CtmEnvironment.frame(
          patch, state.cell(), corners::at, edges::at, scheme.parts.algebra());
    }

    @Override
    public Environment advanced(Ipeps updated, List<Link> changed) {
      return scheme.converge(updated).environment();
    }

    @Override
    public Environment moved(Direction axis) {
      return this;
    }
  }
}
