package org.jpeps.environment.internal.hotrg;

import com.google.common.base.Suppliers;
import com.google.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jpeps.api.Workers;
import org.jpeps.api.environment.Beliefs;
import org.jpeps.api.environment.Convergence;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.Frame;
import org.jpeps.api.environment.LongRange;
import org.jpeps.api.environment.Patch;
import org.jpeps.api.environment.Refinable;
import org.jpeps.api.environment.WideFrames;
import org.jpeps.api.plugin.Option;
import org.jpeps.api.state.BondDimension;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Leg;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.api.tensor.Truncation;
import org.jpeps.environment.internal.bp.BeliefPropagation;
import org.jpeps.environment.internal.fixedpoint.CatStates;
import org.jpeps.environment.internal.fixedpoint.FixedPointSearch;
import org.jpeps.environment.internal.fixedpoint.Iteration;
import org.jpeps.environment.internal.fixedpoint.LinkDensities;
import org.jpeps.environment.internal.fixedpoint.Sides;
import org.jpeps.environment.internal.fixedpoint.StoppingRule;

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
public final class Hotrg implements EnvironmentScheme, WideFrames, Refinable {
  private static final double CUTOFF = 1e-12;

  /** A residual that keeps this share of the last has stopped falling. */
  private static final double LEVEL = 0.95;

  /** A search that stalls at a larger residual has not found a fixed point. */
  private static final double HARMLESS_STALL = 1e-4;

  /** Its options, which {@code reference.conf} describes. */
  public record Settings(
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
      CatStates catStates) {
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
  public Optional<String> refusal(Class<?> role) {
    return role.equals(LongRange.class)
        ? Optional.of("has coarse-grained edges, which do not continue from site to site")
        : Optional.empty();
  }

  @Override
  public double largestTensor(int siteDimension) {
    return Math.pow(Math.max(settings.chi(), Math.pow(parts.bondDimension().value(), 2)), 5);
  }

  @Override
  public EnvironmentScheme refined(int chi, double tolerance, int maxSweeps) {
    return new Hotrg(new Settings(chi, maxSweeps, tolerance), parts);
  }

  /** The messages close the boundary, and so choose among the states of a broken symmetry. */
  @Override
  public Solution converge(Ipeps state) {
    Truncation truncation = new Truncation(settings.chi(), CUTOFF, Truncation.MULTIPLET);
    CoarseGrainedTensors sites =
        CoarseGrainedTensors.of(
            BeliefPropagation.search(state, parts.beliefs(), parts.densities(), parts.catStates()),
            parts.algebra());
    Doublings doublings = new Doublings(state, sites, truncation);
    LinkDensities densities = new LinkDensities(parts.densities(), state.cell().links());
    FixedPointSearch.Found<Scale> found =
        new FixedPointSearch(settings.tolerance(), settings.maxSweeps())
            .run(
                doublings,
                doublings.at(sites),
                (before, after, enough) ->
                    densities.between(
                        before.environment().get(), after.environment().get(), enough));
    Convergence end = found.convergence();
    boolean harmless = doublings.stalled && end.residual() < HARMLESS_STALL;
    return new Solution(
        found.environment().environment().get(),
        new Convergence(
            end.converged() || harmless,
            end.residual(),
            end.sweeps(),
            end.chi(),
            end.truncationError(),
            end.secondsPerSweep()));
  }

  /** The tensors after some doublings, and the environment that they make. */
  private record Scale(CoarseGrainedTensors blocks, Supplier<Environment> environment) {}

  private final class Doublings implements Iteration<Scale> {
    private final Ipeps state;
    private final CoarseGrainedTensors sites;
    private final Truncation truncation;
    private double lastResidual = Double.POSITIVE_INFINITY;
    private boolean stalled;

    Doublings(Ipeps state, CoarseGrainedTensors sites, Truncation truncation) {
      this.state = state;
      this.sites = sites;
      this.truncation = truncation;
    }

    Scale at(CoarseGrainedTensors blocks) {
      return new Scale(blocks, Suppliers.memoize(() -> environment(state, sites, blocks)));
    }

    @Override
    public Scale sweep(Scale from) {
      return at(
          from.blocks()
              .doubled(truncation, parts.algebra(), parts.workers())
              .doubled(truncation, parts.algebra(), parts.workers()));
    }

    @Override
    public int chi(Scale scale) {
      return scale.blocks().chi();
    }

    @Override
    public double truncationError(Scale scale) {
      return scale.blocks().discardedWeight();
    }

    /**
     * Beyond the correlation length, each doubling only adds the same error of truncation again.
     */
    @Override
    public boolean isFutile(Scale swept, StoppingRule rule) {
      stalled =
          rule.residual() > LEVEL * lastResidual
              && rule.residual() < Math.sqrt(truncationError(swept));
      lastResidual = rule.residual();
      return stalled;
    }
  }

  private Environment environment(
      Ipeps state, CoarseGrainedTensors sites, CoarseGrainedTensors blocks) {
    UnitCell cell = state.cell();
    Sides<Tensor> corners =
        Sides.of(
            cell,
            (site, side) -> {
              int block = start(start(site, side, blocks), side.left(), blocks);
              return parts
                  .algebra()
                  .contract(
                      "uldr, u, l -> dr",
                      rotated(blocks.blocks().get(block), side),
                      blocks.beyond().at(block, side).closure(),
                      blocks.beyond().at(block, side.left()).closure());
            });
    Sides<Tensor> edges =
        Sides.of(
            cell,
            (site, side) -> {
              Tensor strip =
                  (side.dx() == 0 ? blocks.columns() : blocks.rows())
                      .get(start(site, side, blocks));
              Tensor end =
                  sites.beyond().at(cell.walk(site, side, extent(side, blocks)), side).closure();
              Leg leg = state.tensor(site).leg(side.axis());
              return parts
                  .algebra()
                  .contract("uldr, u -> ldr", rotated(strip, side), end)
                  .split(1, List.of(leg, leg));
            });
    return new CoarseGrainedEnvironment(state, corners, edges, this);
  }

  /** The north-west site of what lies on one side of a site. */
  private static int start(int site, Direction side, CoarseGrainedTensors blocks) {
    return blocks.cell().walk(site, side, side.dx() + side.dy() > 0 ? 1 : extent(side, blocks));
  }

  private static int extent(Direction side, CoarseGrainedTensors blocks) {
    return side.dx() == 0 ? blocks.height() : blocks.width();
  }

  private static Tensor rotated(Tensor block, Direction north) {
    return north.right().orient(block.fused(0, 1, 1, 1, 1)).fused(2, 1, 1, 1);
  }

  /** It has no boundary to move, so a changed state is coarse-grained anew. */
  private record CoarseGrainedEnvironment(
      Ipeps state, Sides<Tensor> corners, Sides<Tensor> edges, Hotrg scheme)
      implements Environment {
    @Override
    public Frame frame(Patch patch) {
      return Frame.ofCorners(patch, state.cell(), corners::at, edges::at, scheme.parts.algebra());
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
