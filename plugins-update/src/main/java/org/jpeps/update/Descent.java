package org.jpeps.update;

import static java.util.Objects.requireNonNull;

import com.google.common.base.CaseFormat;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.Frame;
import org.jpeps.api.environment.Patch;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
import org.jpeps.api.tensor.Tensor;

/**
 * A variational search between two iterations: the state's environment, and all that the search
 * remembers, as named tensors. It is changed only while a step makes it.
 */
final class Descent implements Environment {
  private static final String INNER = "inner/";
  private static final String KEPT = "kept/";

  /** The numbers that a search remembers. Those that were never set are 0. */
  enum Tally {
    ENERGY,
    /** The lowest since the last restart: a fixed point that gives way raises the energy. */
    LOWEST,

    GRADIENTS,
    /** In the user's units. */
    GRADIENT_NORM,
    /** 1 if the gradient has met its tolerance, and neither of the next two is set. */
    STATIONARY,
    /** The residual of the environment that the gradient was taken in, if that did not converge. */
    ENVIRONMENT_RESIDUAL,
    /** 1 if the gradient's adjoint equation was not solved. */
    ADJOINT_UNSOLVED,
    /** 1 if the search came to its end by itself, and not for lack of steps. */
    STOPPED,
    /**
     * The gradient's norm after the last step that lowered the energy visibly or halved that norm,
     * and the steps since.
     */
    NORM_AT_PROGRESS,
    IDLE_STEPS,
    /** The iterations since the last audit. */
    UNAUDITED,
    /** The audits that sent the search back. */
    SETBACKS,
    /**
     * The energy that χ took back in the last of those that were its fault, in the user's units.
     */
    TAKEN_BACK,
    /** The energy that a larger χ may take back. */
    ALLOWANCE,
    /** The best state's audited energy, its gradient's norm, and 1 if it was stationary. */
    BEST_ENERGY,
    BEST_GRADIENT_NORM,
    BEST_IS_STATIONARY,
    /** Its energy at the search's own χ, and the two flags of its gradient. */
    BEST_OWN_ENERGY,
    BEST_ENVIRONMENT_RESIDUAL,
    BEST_ADJOINT_UNSOLVED,
    /** The residual of its audit, if that did not converge. */
    BEST_AUDIT_RESIDUAL,
    /**
     * Of the states that were passed over on an audit which did not converge, the lowest at the
     * search's own χ: that energy, and that residual.
     */
    UNJUDGED_ENERGY,
    UNJUDGED_RESIDUAL,
    /** The audited energy at which the search was last shaken, if it was. */
    SHAKEN_AT,
    SHAKES,
    DONE
  }

  private Environment inner;
  private final Map<String, Tensor> kept;

  private Descent(Environment inner, Map<String, Tensor> kept) {
    this.inner = inner;
    this.kept = new HashMap<>(kept);
  }

  /** A search that has made no step. */
  Descent(Environment start) {
    this(start, Map.of());
  }

  static Descent restored(Ipeps state, Map<String, Tensor> stored, EnvironmentScheme scheme) {
    return new Descent(scheme.restore(state, under(INNER, stored)), under(KEPT, stored));
  }

  Descent copy() {
    return new Descent(inner, kept);
  }

  Environment inner() {
    return inner;
  }

  void moveTo(Environment environment) {
    inner = environment;
  }

  double get(Tally tally) {
    return vector(name(tally)).map(number -> number.get(0).re()).orElse(0.0);
  }

  boolean is(Tally tally) {
    return get(tally) != 0;
  }

  void set(Tally tally, double value) {
    kept.put(name(tally), Tensor.real(new double[] {value}, 1));
  }

  void set(Tally tally, boolean value) {
    set(tally, value ? 1 : 0);
  }

  void count(Tally tally) {
    set(tally, get(tally) + 1);
  }

  /** Whether the present gradient can be relied on. */
  boolean hasExactGradient() {
    return !is(Tally.ENVIRONMENT_RESIDUAL) && !is(Tally.ADJOINT_UNSOLVED);
  }

  Optional<Tensor> vector(String name) {
    return Optional.ofNullable(kept.get(name));
  }

  void keep(String name, Tensor vector) {
    kept.put(name, vector);
  }

  List<Tensor> list(String name) {
    return IntStream.iterate(0, i -> kept.containsKey(name + "/" + i), i -> i + 1)
        .mapToObj(i -> requireNonNull(kept.get(name + "/" + i)))
        .toList();
  }

  void keep(String name, List<Tensor> list) {
    kept.keySet().removeIf(key -> key.startsWith(name + "/"));
    IntStream.range(0, list.size()).forEach(i -> kept.put(name + "/" + i, list.get(i)));
  }

  @Override
  public Map<String, Tensor> tensors() {
    Map<String, Tensor> stored = new HashMap<>();
    inner.tensors().forEach((name, tensor) -> stored.put(INNER + name, tensor));
    kept.forEach((name, tensor) -> stored.put(KEPT + name, tensor));
    return stored;
  }

  @Override
  public Ipeps state() {
    return inner.state();
  }

  @Override
  public Frame frame(Patch patch) {
    return inner.frame(patch);
  }

  @Override
  public Environment advanced(Ipeps updated, List<Link> changed) {
    return inner.advanced(updated, changed);
  }

  @Override
  public Environment moved(Direction axis) {
    return inner.moved(axis);
  }

  private static String name(Tally tally) {
    return CaseFormat.UPPER_UNDERSCORE.to(CaseFormat.LOWER_CAMEL, tally.name());
  }

  private static Map<String, Tensor> under(String prefix, Map<String, Tensor> stored) {
    Map<String, Tensor> found = new HashMap<>();
    stored.forEach(
        (name, tensor) -> {
          if (name.startsWith(prefix)) {
            found.put(name.substring(prefix.length()), tensor);
          }
        });
    return found;
  }
}
