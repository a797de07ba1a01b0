package org.jpeps.environment.internal.ctmrg;

import com.google.inject.Inject;
import java.util.Map;
import java.util.Optional;
import org.jpeps.api.environment.ContractsNetworks;
import org.jpeps.api.environment.CornerNetwork;
import org.jpeps.api.environment.Differentiable;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.LargeFrames;
import org.jpeps.api.environment.Linearisable;
import org.jpeps.api.environment.LongRange;
import org.jpeps.api.environment.Projector;
import org.jpeps.api.plugin.Option;
import org.jpeps.api.state.BoundaryCondition;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Network;
import org.jpeps.api.state.SquareSymmetry;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.environment.internal.fixedpoint.Accuracy;
import org.jpeps.environment.internal.fixedpoint.BoundaryScheme;
import org.jpeps.environment.internal.fixedpoint.CatStates;
import org.jpeps.environment.internal.fixedpoint.CornerContraction;
import org.jpeps.environment.internal.fixedpoint.FixedPointSearch;
import org.jpeps.environment.internal.fixedpoint.Iteration;
import org.jpeps.environment.internal.fixedpoint.LinkEnvironments;

/** CTMRG by directional moves, for any cell and any network. */
public final class Ctmrg extends BoundaryScheme<CtmrgEnvironment>
    implements Differentiable, LongRange, Linearisable, LargeFrames, ContractsNetworks {
  enum Decomposition {
    TRUNCATED,
    DENSE
  }

  enum Precision {
    MIXED,
    DOUBLE
  }

  /** The options of {@code ctm}. */
  public record Settings(
      @Option(min = 1) Optional<Integer> chi,
      @Option(min = 1) int maxSweeps,
      @Option(positive = true) Optional<Double> tolerance,
      Decomposition svd,
      Precision precision) {
    Limits limits() {
      return new Limits(chi, maxSweeps, tolerance);
    }
  }

  /** What it needs beyond the services of every scheme. */
  record Parts(Projector projector, LostCornerRank lostRank) {
    @Inject
    Parts {}
  }

  private final Settings settings;
  private final Parts parts;
  private final DirectionalMoves moves;
  private final C4vCtmrg symmetric;

  @Inject
  Ctmrg(Settings settings, Parts parts, Services services) {
    this(settings, parts, services, Renormalisation.CUTOFF);
  }

  private Ctmrg(Settings settings, Parts parts, Services services, double cutoff) {
    super("ctm", settings.limits(), services);
    this.settings = settings;
    this.parts = parts;
    this.symmetric = new C4vCtmrg(settings.limits(), parts.projector(), services, cutoff);
    boolean dense = settings.svd() == Decomposition.DENSE;
    this.moves =
        new DirectionalMoves(
            Renormalisation.of(
                parts.projector(), chi(), cutoff, settings.limits().tightest(), dense, services),
            new SinglePrecision(
                services.algebra(),
                chi(),
                settings.precision() == Precision.MIXED
                    && !dense
                    && parts.projector().takesSinglePrecision()));
  }

  @Override
  public boolean takesBlocks() {
    return true;
  }

  @Override
  public Optional<String> refusal(Class<?> role) {
    return moves.renormalisation().refusal(role);
  }

  @Override
  public EnvironmentScheme refined(int chi, double tolerance, int maxSweeps) {
    return new Ctmrg(
        new Settings(
            Optional.of(chi),
            maxSweeps,
            Optional.of(tolerance),
            settings.svd(),
            settings.precision()),
        parts,
        services(),
        Renormalisation.CUTOFF_FOR_DERIVATIVES);
  }

  @Override
  public Contraction contract(Network network, BoundaryCondition boundary) {
    TensorAlgebra algebra = services().algebra();
    CornerTensors start = CornerTensors.initial(network, boundary::at, moves);
    FixedPointSearch.Found<CornerTensors> found =
        search()
            .run(
                new CornerIteration<>(start, algebra, services().workers()),
                start,
                new LinkEnvironments<>(
                    network, CornerTensors::frame, algebra, services().workers()));
    return new CornerContraction(
        network,
        found.environment().corners(),
        found.environment().edges(),
        found.convergence(),
        algebra);
  }

  @Override
  public Environment sweep(Environment restored) {
    return ((CtmrgEnvironment) restored).swept(Accuracy.HOLDING);
  }

  @Override
  public Environment alongRows(Environment converged) {
    if (!(converged instanceof CtmrgEnvironment own)) {
      return converged;
    }
    CtmrgEnvironment full = withFullRank(own);
    return full.equals(own) ? own : full.around(own.state());
  }

  /** Any faint field stays on, since only that keeps the directions that it has lifted. */
  @Override
  public CornerNetwork linearised(Environment converged) {
    CtmrgEnvironment own =
        withFullRank(
            converged instanceof CtmrgEnvironment given
                ? given
                : (CtmrgEnvironment) converge(converged.state()).environment());
    return FixedProjectors.of(own.state(), own.corners().movedBy(moves));
  }

  @Override
  public CtmrgEnvironment restore(Ipeps state, Map<String, Tensor> stored) {
    return new CtmrgEnvironment(state, CornerTensors.restored(Network.norm(state), stored, moves));
  }

  @Override
  protected CtmrgEnvironment initial(Ipeps state) {
    return new CtmrgEnvironment(
        state,
        CornerTensors.initial(
            Network.norm(state), (site, side) -> CatStates.farEdge(state, site, side), moves));
  }

  /**
   * A tensor with the square's symmetry has the same fixed point in {@code c4v}, at an eighth of
   * the work.
   */
  @Override
  protected Optional<FixedPointSearch.Found<CtmrgEnvironment>> bySymmetry(CtmrgEnvironment start) {
    Ipeps state = start.state();
    if (state.cell().size() > 1
        || !moves
            .renormalisation()
            .mayFollow(start.corners().network().sites().get(0), Spectrum.ones(1))
        || state.tensor(0).varies()
        || !SquareSymmetry.isHeldBy(state)
        || (start.symmetric().isEmpty() && start.corners().largestChi() > 1)) {
      return Optional.empty();
    }
    Solution found =
        start
            .symmetric()
            .map(
                own ->
                    symmetric.reconverge(
                        new C4vEnvironment(
                            state, own.around(start.corners().network(), own.move()))))
            .orElseGet(() -> symmetric.converge(state));
    C4vEnvironment own = (C4vEnvironment) found.environment();
    return Optional.of(
            new FixedPointSearch.Found<>(CtmrgEnvironment.of(own, moves), found.convergence()))
        .filter(any -> found.convergence().converged() && !own.isCatState());
  }

  @Override
  protected Optional<CtmrgEnvironment> adopted(Environment other) {
    return other instanceof CtmrgEnvironment own
        ? Optional.of(
            new CtmrgEnvironment(own.state(), own.corners().movedBy(moves), own.symmetric()))
        : Optional.empty();
  }

  @Override
  protected Iteration<CtmrgEnvironment> iteration(CtmrgEnvironment start) {
    return new CornerIteration<>(start.corners(), services().algebra(), services().workers())
        .within(CtmrgEnvironment::corners, CtmrgEnvironment::with);
  }

  private CtmrgEnvironment withFullRank(CtmrgEnvironment converged) {
    return parts.lostRank().restored(converged, start -> searched(start, ", in a field"));
  }
}
