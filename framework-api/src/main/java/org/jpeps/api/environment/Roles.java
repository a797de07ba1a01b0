package org.jpeps.api.environment;

import com.google.common.collect.ImmutableMap;
import java.util.Optional;
import org.jpeps.api.state.SiteGroup;

/**
 * Finds the roles of a scheme. It asks the methods of release 0.2.0, whose defaults look at the
 * role interfaces, so that a scheme may be written either way.
 */
@SuppressWarnings("deprecation")
final class Roles {
  private static final ImmutableMap<Class<?>, String> LACKS =
      ImmutableMap.of(
          Differentiable.class,
          "has no derivative",
          Refinable.class,
          "has no chi to vary",
          LongRange.class,
          "cannot carry operators along a row",
          Linearisable.class,
          "has no linear response",
          WideFrames.class,
          "cannot frame more than 2x2 tensors",
          ContractsNetworks.class,
          "contracts only the norm of a state");

  private Roles() {}

  static <R> Optional<R> of(EnvironmentScheme scheme, Class<R> role) {
    return found(scheme, role).map(role::cast);
  }

  static <R> Optional<R> implemented(EnvironmentScheme scheme, Class<R> role) {
    return role.isInstance(scheme) && scheme.refusal(role).isEmpty()
        ? Optional.of(role.cast(scheme))
        : Optional.empty();
  }

  static String reason(EnvironmentScheme scheme, Class<?> role) {
    return scheme.refusal(role).orElse(LACKS.getOrDefault(role, "is not " + role.getSimpleName()));
  }

  private static Optional<?> found(EnvironmentScheme scheme, Class<?> role) {
    if (role.equals(Differentiable.class)) {
      return scheme.differentiableSweep().<Differentiable>map(sweep -> sweep::apply);
    }
    if (role.equals(Linearisable.class)) {
      return scheme.cornerNetworks().<Linearisable>map(networks -> networks::apply);
    }
    if (role.equals(Refinable.class)) {
      return scheme.withLimits(scheme.chi(), 1, 1).map(any -> new WithLimits(scheme));
    }
    if (role.equals(LongRange.class)) {
      return Optional.<LongRange>of(scheme::forDistances).filter(any -> scheme.reachesDistances());
    }
    if (role.equals(WideFrames.class)) {
      return Optional.of(new WideFrames() {})
          .filter(any -> scheme.widestPatch() >= SiteGroup.WINDOW);
    }
    if (role.equals(CheapPlaquettes.class)) {
      return Optional.of(new CheapPlaquettes() {}).filter(any -> scheme.framesPlaquettesCheaply());
    }
    if (role.equals(SquareSymmetric.class)) {
      return Optional.of(new SquareSymmetric() {}).filter(any -> scheme.needsSquareSymmetry());
    }
    return implemented(scheme, role);
  }

  private record WithLimits(EnvironmentScheme scheme) implements Refinable {
    @Override
    public EnvironmentScheme refined(int chi, double tolerance, int maxSweeps) {
      return scheme.withLimits(chi, tolerance, maxSweeps).orElseThrow();
    }

    @Override
    public Optional<EnvironmentScheme> atHalfChi(Convergence reached, int maxSweeps) {
      return scheme.halved(reached, maxSweeps);
    }
  }
}
