package org.jpeps.api.environment;

import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jpeps.api.BadInputException;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.SiteGroup;
import org.jpeps.api.tensor.Tensor;

/**
 * A way to contract the infinite network: the kind {@code environment}.
 *
 * <p>What a scheme can do beyond that is a role, an interface that it also implements: {@link
 * Differentiable}, {@link Refinable}, {@link LongRange}, {@link Linearisable}, {@link WideFrames},
 * {@link LargeFrames}, {@link CheapPlaquettes}, {@link SquareSymmetric} or {@link
 * ContractsNetworks}. Callers ask for one with {@link #as} or {@link #require}, and never by a
 * cast.
 */
public interface EnvironmentScheme {
  /** Searches for a state's environment from scratch. Not converging is reported, not thrown. */
  Solution converge(Ipeps state);

  /** The most that the environment's own links may have, for plans and estimates of memory. */
  int chi();

  /**
   * Searches for the environment of {@code start.state()}, going on from {@code start} if it is one
   * of this scheme's.
   */
  default Solution reconverge(Environment start) {
    return converge(start.state());
  }

  /**
   * The environment whose {@link Environment#tensors} these are. A scheme that stores none finds it
   * again, and a resumed run then matches an unbroken one less closely.
   */
  default Environment restore(Ipeps state, Map<String, Tensor> stored) {
    return converge(state).environment();
  }

  /** Whether it works on tensors with charges. If not, {@code state.symmetry} is refused. */
  default boolean takesBlocks() {
    return false;
  }

  /**
   * For estimates of memory: the elements of the largest tensor that the scheme forms, where that
   * exceeds the χ²D⁴d of any measurement.
   *
   * @param siteDimension d, the dimension of a site tensor's first index
   */
  default double largestTensor(int siteDimension) {
    return 0;
  }

  /**
   * Why the scheme cannot play a role that it would seem to have, in words that follow "this
   * environment". Empty if nothing speaks against it.
   */
  default Optional<String> refusal(Class<?> role) {
    return Optional.empty();
  }

  /** The scheme in one of its roles, if it has that. */
  default <R> Optional<R> as(Class<R> role) {
    return Roles.of(this, role);
  }

  /** Whether it has a role. */
  default boolean is(Class<?> role) {
    return as(role).isPresent();
  }

  /**
   * The scheme in a role that something cannot do without.
   *
   * @param key the setting to blame
   * @param purpose what needs the role, such as "the variational update"
   * @throws BadInputException with the scheme's reason
   */
  default <R> R require(Class<R> role, String key, String purpose) {
    return as(role)
        .orElseThrow(
            () ->
                new BadInputException(
                    key,
                    "this environment %s, which rules out %s. Take environment.type = ctm%s"
                        .formatted(
                            Roles.reason(this, role),
                            purpose,
                            role.equals(Differentiable.class)
                                ? ", with a built-in projector"
                                : "")));
  }

  /**
   * The same scheme with another χ and stopping rule.
   *
   * @deprecated implement {@link Refinable}
   */
  @Deprecated
  default Optional<EnvironmentScheme> withLimits(int chi, double tolerance, int maxSweeps) {
    return Roles.implemented(this, Refinable.class)
        .map(scheme -> scheme.refined(chi, tolerance, maxSweeps));
  }

  /**
   * The scheme at half the χ that a search has reached, exact enough to estimate an error by.
   *
   * @deprecated implement {@link Refinable}
   */
  @Deprecated
  default Optional<EnvironmentScheme> halved(Convergence reached, int maxSweeps) {
    Optional<Refinable> own = Roles.implemented(this, Refinable.class);
    if (own.isPresent()) {
      return own.get().atHalfChi(reached, maxSweeps);
    }
    return reached.chi() < 2 ? Optional.empty() : withLimits(reached.chi() / 2, 1e-6, maxSweeps);
  }

  /**
   * One sweep of the search, if it has a derivative.
   *
   * @deprecated implement {@link Differentiable}
   */
  @Deprecated
  default Optional<UnaryOperator<Environment>> differentiableSweep() {
    return Roles.implemented(this, Differentiable.class).map(scheme -> scheme::sweep);
  }

  /**
   * The most tensors along the side of a {@link Patch}: 2 or 3.
   *
   * @deprecated implement {@link WideFrames}
   */
  @Deprecated
  default int widestPatch() {
    return Roles.implemented(this, WideFrames.class).isPresent() ? SiteGroup.WINDOW : 2;
  }

  /**
   * Whether its frames can carry operators along a row.
   *
   * @deprecated give a {@link #refusal} of {@link LongRange}
   */
  @Deprecated
  default boolean reachesDistances() {
    return refusal(LongRange.class).isEmpty();
  }

  /**
   * Whether the frame of a plaquette costs little more than that of a link.
   *
   * @deprecated give a {@link #refusal} of {@link CheapPlaquettes}
   */
  @Deprecated
  default boolean framesPlaquettesCheaply() {
    return refusal(CheapPlaquettes.class).isEmpty();
  }

  /**
   * Whether the scheme is for a single symmetric tensor.
   *
   * @deprecated implement {@link SquareSymmetric}
   */
  @Deprecated
  default boolean needsSquareSymmetry() {
    return Roles.implemented(this, SquareSymmetric.class).isPresent();
  }

  /**
   * A converged environment made fit to carry operators along a row.
   *
   * @deprecated implement {@link LongRange}
   */
  @Deprecated
  default Environment forDistances(Environment converged) {
    return Roles.implemented(this, LongRange.class)
        .map(scheme -> scheme.alongRows(converged))
        .orElse(converged);
  }

  /**
   * What makes a {@link CornerNetwork} of a converged environment.
   *
   * @deprecated implement {@link Linearisable}
   */
  @Deprecated
  default Optional<Function<Environment, CornerNetwork>> cornerNetworks() {
    return Roles.implemented(this, Linearisable.class).map(scheme -> scheme::linearised);
  }

  /**
   * An environment with its evidence.
   *
   * @param environment the last one reached
   * @param convergence how good it is
   */
  record Solution(Environment environment, Convergence convergence) {}
}
