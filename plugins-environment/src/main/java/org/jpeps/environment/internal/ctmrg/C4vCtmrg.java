package org.jpeps.environment.internal.ctmrg;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jpeps.api.environment.ContractsNetworks;
import org.jpeps.api.environment.Differentiable;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.LargeFrames;
import org.jpeps.api.environment.Projector;
import org.jpeps.api.environment.SquareSymmetric;
import org.jpeps.api.state.BoundaryCondition;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
import org.jpeps.api.state.Network;
import org.jpeps.api.state.SquareSymmetry;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.environment.internal.fixedpoint.Accuracy;
import org.jpeps.environment.internal.fixedpoint.BoundaryScheme;
import org.jpeps.environment.internal.fixedpoint.CatStates;
import org.jpeps.environment.internal.fixedpoint.CornerContraction;
import org.jpeps.environment.internal.fixedpoint.FixedPointSearch;
import org.jpeps.environment.internal.fixedpoint.Iteration;
import org.jpeps.environment.internal.fixedpoint.LinkEnvironments;
import org.jpeps.environment.internal.fixedpoint.Sides;

/**
 * CTMRG for one tensor with the square's symmetry, as in Nishino and Okunishi, J. Phys. Soc. Jpn.
 * 65, 891 (1996): an eighth of the work of the directional moves.
 */
public final class C4vCtmrg extends BoundaryScheme<C4vEnvironment>
    implements Differentiable, SquareSymmetric, LargeFrames, ContractsNetworks {
  private final C4vMove move;

  @Inject
  C4vCtmrg(Limits limits, Projector projector, Services services) {
    this(limits, projector, services, Renormalisation.CUTOFF);
  }

  C4vCtmrg(Limits limits, Projector projector, Services services, double cutoff) {
    super("c4v", limits, services);
    this.move =
        new C4vMove(
            Renormalisation.of(projector, chi(), cutoff, limits.tightest(), false, services));
  }

  @Override
  public Optional<String> refusal(Class<?> role) {
    return move.renormalisation().refusal(role);
  }

  @Override
  public EnvironmentScheme refined(int chi, double tolerance, int maxSweeps) {
    return new C4vCtmrg(
        new Limits(chi, maxSweeps, tolerance),
        move.renormalisation().projector(),
        services(),
        Renormalisation.CUTOFF_FOR_DERIVATIVES);
  }

  @Override
  public boolean takesBlocks() {
    return true;
  }

  @Override
  public Optional<String> refusal(Network network) {
    Network.Layers site = network.sites().get(0);
    return network.cell().size() == 1
            && SquareSymmetry.isHeldBy(site.ket())
            && SquareSymmetry.isHeldBy(site.bra())
        ? Optional.empty()
        : Optional.of("needs a single tensor with the square's symmetry");
  }

  @Override
  public Contraction contract(Network network, BoundaryCondition boundary) {
    checkArgument(refusal(network).isEmpty(), "c4v needs one tensor with the square's symmetry");
    TensorAlgebra algebra = services().algebra();
    C4vTensors start = C4vTensors.initial(network, boundary.at(0, Direction.NORTH), move);
    FixedPointSearch.Found<C4vTensors> found =
        search()
            .run(
                new CornerIteration<>(start, algebra, services().workers()),
                start,
                new LinkEnvironments<>(network, C4vTensors::frame, algebra, services().workers()));
    return new CornerContraction(
        network,
        Sides.of(network.cell(), (site, side) -> found.environment().corner()),
        Sides.of(network.cell(), (site, side) -> found.environment().edge()),
        found.convergence(),
        algebra);
  }

  @Override
  public Environment sweep(Environment restored) {
    C4vEnvironment own = (C4vEnvironment) restored;
    return own.swept(own.corners().maySpareSvd() ? Accuracy.WITHOUT_SVD : Accuracy.HOLDING);
  }

  @Override
  public C4vEnvironment restore(Ipeps state, Map<String, Tensor> stored) {
    return new C4vEnvironment(state, C4vTensors.restored(Network.norm(state), stored, move));
  }

  @Override
  protected C4vEnvironment initial(Ipeps state) {
    return new C4vEnvironment(
        checked(state),
        C4vTensors.initial(
            Network.norm(state), CatStates.farEdge(state, 0, Direction.NORTH), move));
  }

  @Override
  protected Optional<C4vEnvironment> adopted(Environment other) {
    return other instanceof C4vEnvironment own
        ? Optional.of(
            new C4vEnvironment(
                checked(own.state()), own.corners().around(own.corners().network(), move)))
        : Optional.empty();
  }

  @Override
  protected Iteration<C4vEnvironment> iteration(C4vEnvironment start) {
    return new CornerIteration<>(start.corners(), services().algebra(), services().workers())
        .within(C4vEnvironment::corners, C4vEnvironment::with);
  }

  @Override
  protected List<Link> watched(Ipeps state) {
    return List.of(new Link(0, Direction.EAST));
  }

  @Override
  protected Ipeps inField(Ipeps state) {
    Tensor tensor = SquareSymmetry.partOf(super.inField(state).tensor(0));
    return state.withTensors(
        state.cell().size() == 1 ? List.of(tensor) : List.of(tensor, tensor.dual()));
  }

  private static Ipeps checked(Ipeps state) {
    checkArgument(
        SquareSymmetry.isHeldBy(state), "c4v needs one tensor with the square's symmetry");
    return state;
  }
}
