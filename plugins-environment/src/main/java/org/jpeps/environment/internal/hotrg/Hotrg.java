package org.jpeps.environment.internal.hotrg;

import com.google.common.base.Suppliers;
import com.google.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jpeps.api.Workers;
import org.jpeps.api.environment.ContractsNetworks;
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
import org.jpeps.api.state.BoundaryCondition;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
import org.jpeps.api.state.Network;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.api.tensor.Truncation;
import org.jpeps.environment.internal.bp.BeliefPropagation;
import org.jpeps.environment.internal.fixedpoint.CornerContraction;
import org.jpeps.environment.internal.fixedpoint.FixedPointSearch;
import org.jpeps.environment.internal.fixedpoint.Iteration;
import org.jpeps.environment.internal.fixedpoint.LinkDensities;
import org.jpeps.environment.internal.fixedpoint.LinkEnvironments;
import org.jpeps.environment.internal.fixedpoint.Residual;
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
public final class Hotrg implements EnvironmentScheme, WideFrames, Refinable, ContractsNetworks {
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
      BeliefPropagation.Parts messages) {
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
    Environment messages = BeliefPropagation.search(state, parts.messages());
    Network network = Network.norm(state);
    FixedPointSearch.Found<Environment> found =
        search(
            network,
            BoundaryCondition.of(
                state.cell(),
                (site, side) -> messages.frame(new Patch(site, side.right(), 1, 1)).edge(0)),
            ring -> new CoarseGrainedEnvironment(state, ring, this),
            new LinkDensities(parts.densities(), state.cell().links()));
    return new Solution(found.environment(), found.convergence());
  }

  @Override
  public Optional<String> refusal(Network network) {
    return network.sites().get(0).ket().hasCharges()
        ? Optional.of("takes dense tensors only")
        : Optional.empty();
  }

  @Override
  public Contraction contract(Network network, BoundaryCondition boundary) {
    FixedPointSearch.Found<Ring> found =
        search(
            network,
            boundary,
            ring -> ring,
            new LinkEnvironments<>(network, Ring::frame, parts.algebra(), parts.workers()));
    return new CornerContraction(
        network,
        found.environment().corners(),
        found.environment().edges(),
        found.convergence(),
        parts.algebra());
  }

  private <E> FixedPointSearch.Found<E> search(
      Network network,
      BoundaryCondition boundary,
      Function<Ring, E> environment,
      Residual<E> residual) {
    CoarseGrainedTensors sites = CoarseGrainedTensors.of(network, boundary, parts.algebra());
    Doublings<E> doublings =
        new Doublings<>(
            blocks -> environment.apply(Ring.of(network, sites, blocks, parts.algebra())));
    FixedPointSearch.Found<Scale<E>> found =
        new FixedPointSearch(settings.tolerance(), settings.maxSweeps())
            .run(
                doublings,
                doublings.at(sites),
                (before, after, enough) ->
                    residual.between(
                        before.environment().get(), after.environment().get(), enough));
    Convergence end = found.convergence();
    boolean harmless = doublings.stalled && end.residual() < HARMLESS_STALL;
    return new FixedPointSearch.Found<>(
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
  private record Scale<E>(CoarseGrainedTensors blocks, Supplier<E> environment) {}

  private final class Doublings<E> implements Iteration<Scale<E>> {
    private final Function<CoarseGrainedTensors, E> environment;
    private final Truncation truncation =
        new Truncation(settings.chi(), CUTOFF, Truncation.MULTIPLET);
    private double lastResidual = Double.POSITIVE_INFINITY;
    private boolean stalled;

    Doublings(Function<CoarseGrainedTensors, E> environment) {
      this.environment = environment;
    }

    Scale<E> at(CoarseGrainedTensors blocks) {
      return new Scale<>(blocks, Suppliers.memoize(() -> environment.apply(blocks)));
    }

    @Override
    public Scale<E> sweep(Scale<E> from) {
      return at(
          from.blocks()
              .doubled(truncation, parts.algebra(), parts.workers())
              .doubled(truncation, parts.algebra(), parts.workers()));
    }

    @Override
    public int chi(Scale<E> scale) {
      return scale.blocks().chi();
    }

    @Override
    public double truncationError(Scale<E> scale) {
      return scale.blocks().discardedWeight();
    }

    /**
     * Beyond the correlation length, each doubling only adds the same error of truncation again.
     */
    @Override
    public boolean isFutile(Scale<E> swept, StoppingRule rule) {
      stalled =
          rule.residual() > LEVEL * lastResidual
              && rule.residual() < Math.sqrt(truncationError(swept));
      lastResidual = rule.residual();
      return stalled;
    }
  }

  /** It has no boundary to move, so a changed state is coarse-grained anew. */
  private record CoarseGrainedEnvironment(Ipeps state, Ring ring, Hotrg scheme)
      implements Environment {
    @Override
    public Frame frame(Patch patch) {
      return ring.frame(patch);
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
