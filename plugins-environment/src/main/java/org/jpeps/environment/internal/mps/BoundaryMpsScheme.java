package org.jpeps.environment.internal.mps;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jpeps.api.environment.CheapPlaquettes;
import org.jpeps.api.environment.ContractsNetworks;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.state.BoundaryCondition;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Network;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.environment.internal.fixedpoint.Accuracy;
import org.jpeps.environment.internal.fixedpoint.AndersonMixing;
import org.jpeps.environment.internal.fixedpoint.BoundaryScheme;
import org.jpeps.environment.internal.fixedpoint.FixedPointSearch;
import org.jpeps.environment.internal.fixedpoint.Iteration;
import org.jpeps.environment.internal.fixedpoint.LinkEnvironments;
import org.jpeps.environment.internal.fixedpoint.Sides;
import org.jpeps.environment.internal.fixedpoint.StoppingRule;

/** From each side, a boundary MPS is carried past column after column until it stands still. */
abstract class BoundaryMpsScheme extends BoundaryScheme<MpsEnvironment>
    implements ContractsNetworks {
  /** Once the Schmidt values change by less, the dimensions and sectors are taken to be final. */
  private static final double SETTLED = 1e-3;

  final Channels channels;

  BoundaryMpsScheme(Limits limits, Services services, Channels channels) {
    super("boundaries", limits, services);
    this.channels = channels;
  }

  abstract BoundaryMoves moves();

  /** Where to go on from after a sweep that has held the dimensions. */
  BoundaryMps extrapolated(
      BoundaryMps before, BoundaryMps after, AndersonMixing mixing, StoppingRule rule) {
    return after;
  }

  @Override
  public boolean takesBlocks() {
    return true;
  }

  @Override
  public Optional<String> refusal(Class<?> role) {
    return role.equals(CheapPlaquettes.class)
        ? Optional.of("needs the fixed point of two rows for a plaquette")
        : Optional.empty();
  }

  @Override
  public MpsEnvironment restore(Ipeps state, Map<String, Tensor> stored) {
    return new MpsEnvironment(
        state,
        of(
            Network.norm(state),
            Sides.ofNamed(state.cell(), name -> MpsSite.restored(name, stored))));
  }

  @Override
  public Contraction contract(Network network, BoundaryCondition boundary) {
    BoundaryMps start = initial(network, boundary);
    FixedPointSearch.Found<BoundaryMps> found =
        search()
            .run(
                new Sweeps(start),
                start,
                new LinkEnvironments<>(
                    network, BoundaryMps::frame, services().algebra(), services().workers()));
    return new MpsContraction(found.environment(), channels, found.convergence());
  }

  @Override
  protected MpsEnvironment initial(Ipeps state) {
    Network network = Network.norm(state);
    return new MpsEnvironment(state, initial(network, BoundaryCondition.generic(network)));
  }

  private BoundaryMps initial(Network network, BoundaryCondition boundary) {
    return of(
        network,
        Sides.of(
            network.cell(), (site, side) -> MpsSite.unmeasured(boundary.at(site, side), Map.of())));
  }

  @Override
  protected Optional<MpsEnvironment> adopted(Environment other) {
    return other instanceof MpsEnvironment own
        ? Optional.of(own.with(of(own.boundaries().network(), own.boundaries().sites())))
        : Optional.empty();
  }

  @Override
  protected Iteration<MpsEnvironment> iteration(MpsEnvironment start) {
    return new Sweeps(start.boundaries()).within(MpsEnvironment::boundaries, MpsEnvironment::with);
  }

  private BoundaryMps of(Network network, Sides<MpsSite> sites) {
    return new BoundaryMps(network, sites, moves(), channels, services().workers());
  }

  private final class Sweeps implements Iteration<BoundaryMps> {
    private final AndersonMixing mixing;
    private final Map<BoundaryMps.Lane, Tensor> hints = new ConcurrentHashMap<>();
    private Accuracy accuracy = Accuracy.CONVERGING;

    Sweeps(BoundaryMps start) {
      this.mixing =
          new AndersonMixing(
              services().algebra(), services().workers(), start.sites().entries().size());
    }

    @Override
    public BoundaryMps sweep(BoundaryMps from) {
      return from.swept(accuracy).hinted(hints);
    }

    @Override
    public int chi(BoundaryMps environment) {
      return environment.largestChi();
    }

    @Override
    public double truncationError(BoundaryMps environment) {
      return environment.sites().entries().stream()
          .mapToDouble(MpsSite::discardedWeight)
          .max()
          .orElseThrow();
    }

    @Override
    public double change(BoundaryMps from, BoundaryMps swept) {
      return swept.distanceTo(from);
    }

    @Override
    public BoundaryMps next(BoundaryMps from, BoundaryMps swept, StoppingRule rule) {
      boolean held = accuracy == Accuracy.HOLDING;
      if (rule.change() < SETTLED && swept.largestChi() <= from.largestChi()) {
        accuracy = Accuracy.HOLDING;
      }
      BoundaryMps next = held ? extrapolated(from, swept, mixing, rule) : swept;
      return next.equals(swept) ? swept : next.hinted(hints);
    }
  }
}
