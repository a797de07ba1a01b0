package org.jpeps.environment.internal.mps;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jpeps.api.environment.CheapPlaquettes;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.environment.internal.fixedpoint.Accuracy;
import org.jpeps.environment.internal.fixedpoint.AndersonMixing;
import org.jpeps.environment.internal.fixedpoint.BoundaryScheme;
import org.jpeps.environment.internal.fixedpoint.CatStates;
import org.jpeps.environment.internal.fixedpoint.Iteration;
import org.jpeps.environment.internal.fixedpoint.Sides;
import org.jpeps.environment.internal.fixedpoint.StoppingRule;

/** From each side, a boundary MPS is carried past column after column until it stands still. */
abstract class BoundaryMpsScheme extends BoundaryScheme<MpsEnvironment> {
  /** Once the Schmidt values change by less, the dimensions and sectors are taken to be final. */
  private static final double SETTLED = 1e-3;

  final Channels channels;

  BoundaryMpsScheme(Limits limits, Services services, Channels channels) {
    super("boundaries", limits, services);
    this.channels = channels;
  }

  abstract BoundaryMoves moves();

  /** Where to go on from after a sweep that has held the dimensions. */
  MpsEnvironment extrapolated(
      MpsEnvironment before, MpsEnvironment after, AndersonMixing mixing, StoppingRule rule) {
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
    return of(state, Sides.ofNamed(state.cell(), name -> MpsSite.restored(name, stored)));
  }

  @Override
  protected MpsEnvironment initial(Ipeps state) {
    return of(
        state,
        Sides.of(
            state.cell(),
            (site, side) -> MpsSite.unmeasured(CatStates.farEdge(state, site, side), Map.of())));
  }

  @Override
  protected Optional<MpsEnvironment> adopted(Environment other) {
    return other instanceof MpsEnvironment own
        ? Optional.of(of(own.state(), own.sites()))
        : Optional.empty();
  }

  @Override
  protected Iteration<MpsEnvironment> iteration(MpsEnvironment start) {
    return new Sweeps(
        new AndersonMixing(
            services().algebra(), services().workers(), start.sites().entries().size()));
  }

  private MpsEnvironment of(Ipeps state, Sides<MpsSite> sites) {
    return new MpsEnvironment(state, sites, moves(), channels, services().workers());
  }

  private final class Sweeps implements Iteration<MpsEnvironment> {
    private final AndersonMixing mixing;
    private final Map<MpsEnvironment.Lane, Tensor> hints = new ConcurrentHashMap<>();
    private Accuracy accuracy = Accuracy.CONVERGING;

    Sweeps(AndersonMixing mixing) {
      this.mixing = mixing;
    }

    @Override
    public MpsEnvironment sweep(MpsEnvironment from) {
      return from.swept(accuracy).hinted(hints);
    }

    @Override
    public int chi(MpsEnvironment environment) {
      return environment.largestChi();
    }

    @Override
    public double truncationError(MpsEnvironment environment) {
      return environment.sites().entries().stream()
          .mapToDouble(MpsSite::discardedWeight)
          .max()
          .orElseThrow();
    }

    @Override
    public double change(MpsEnvironment from, MpsEnvironment swept) {
      return swept.distanceTo(from);
    }

    @Override
    public MpsEnvironment next(MpsEnvironment from, MpsEnvironment swept, StoppingRule rule) {
      boolean held = accuracy == Accuracy.HOLDING;
      if (rule.change() < SETTLED && swept.largestChi() <= from.largestChi()) {
        accuracy = Accuracy.HOLDING;
      }
      MpsEnvironment next = held ? extrapolated(from, swept, mixing, rule) : swept;
      return next.equals(swept) ? swept : next.hinted(hints);
    }
  }
}
