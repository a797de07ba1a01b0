package org.jpeps.environment.internal.ctmrg;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jpeps.api.environment.Differentiable;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.Projector;
import org.jpeps.api.environment.SquareSymmetric;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
import org.jpeps.api.state.SquareSymmetry;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.environment.internal.fixedpoint.Accuracy;
import org.jpeps.environment.internal.fixedpoint.BoundaryScheme;
import org.jpeps.environment.internal.fixedpoint.Iteration;

/**
 * CTMRG for one tensor with the square's symmetry, as in Nishino and Okunishi, J. Phys. Soc. Jpn.
 * 65, 891 (1996): an eighth of the work of the directional moves.
 */
public final class C4vCtmrg extends BoundaryScheme<C4vEnvironment>
    implements Differentiable, SquareSymmetric {
  private final C4vMove move;

  @Inject
  C4vCtmrg(Limits limits, Projector projector, Services services) {
    this(limits, projector, services, Renormalisation.CUTOFF);
  }

  private C4vCtmrg(Limits limits, Projector projector, Services services, double cutoff) {
    super("c4v", limits, services);
    this.move =
        new C4vMove(
            Renormalisation.of(projector, chi(), cutoff, limits.tolerance(), false, services));
  }

  @Override
  public Optional<String> refusal(Class<?> role) {
    return move.renormalisation().refusal(role);
  }

  @Override
  public EnvironmentScheme refined(int chi, double tolerance, int maxSweeps) {
    return new C4vCtmrg(
        new Limits(Optional.of(chi), maxSweeps, tolerance),
        move.renormalisation().projector(),
        services(),
        Renormalisation.CUTOFF_FOR_DERIVATIVES);
  }

  @Override
  public Environment sweep(Environment restored) {
    return move.apply((C4vEnvironment) restored, Accuracy.HOLDING);
  }

  @Override
  public C4vEnvironment restore(Ipeps state, Map<String, Tensor> stored) {
    return C4vEnvironment.restored(state, stored, move);
  }

  @Override
  protected C4vEnvironment initial(Ipeps state) {
    return C4vEnvironment.initial(checked(state), move);
  }

  @Override
  protected Optional<C4vEnvironment> adopted(Environment other) {
    return other instanceof C4vEnvironment own
        ? Optional.of(
            new C4vEnvironment(checked(own.state()), own.corner(), own.edge(), own.last(), move))
        : Optional.empty();
  }

  @Override
  protected Iteration<C4vEnvironment> iteration(C4vEnvironment start) {
    return new CornerIteration<>(start, services().algebra(), services().workers());
  }

  @Override
  protected List<Link> watched(Ipeps state) {
    return List.of(new Link(0, Direction.EAST));
  }

  @Override
  protected Ipeps inField(Ipeps state) {
    return state.withTensors(List.of(SquareSymmetry.partOf(super.inField(state).tensor(0))));
  }

  private static Ipeps checked(Ipeps state) {
    checkArgument(
        SquareSymmetry.isHeldBy(state), "c4v needs one tensor with the square's symmetry");
    return state;
  }
}
