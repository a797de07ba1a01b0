package org.jpeps.environment.internal.fixedpoint;

import com.google.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jpeps.api.Waypoints;
import org.jpeps.api.Workers;
import org.jpeps.api.decomposition.TruncatedDecomposition;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.Refinable;
import org.jpeps.api.environment.WideFrames;
import org.jpeps.api.plugin.Option;
import org.jpeps.api.state.BondDimension;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.api.update.Ansatz;

/**
 * What all searches for a {@link Boundary} share. They contract one tensor where the others are its
 * sublattice rotations, go on from a killed process's waypoint, and start again from a state in a
 * symmetry-breaking field if they find a cat state.
 */
public abstract class BoundaryScheme<E extends Boundary<E>>
    implements EnvironmentScheme, Refinable, WideFrames {
  /** The options of a scheme that has no others. */
  public record Limits(
      @Option(min = 1) Optional<Integer> chi,
      @Option(min = 1) int maxSweeps,
      @Option(positive = true) Optional<Double> tolerance) {
    /** What {@code auto} is where nothing is truncated. */
    private static final double TIGHTEST = 1e-10;

    public Limits(int chi, int maxSweeps, double tolerance) {
      this(Optional.of(chi), maxSweeps, Optional.of(tolerance));
    }

    public double tightest() {
      return tolerance.orElse(TIGHTEST);
    }
  }

  /** The χD² from which sweeps cost enough to be ended at what χ resolves. */
  private static final int COSTLY = 200;

  /** What a scheme works with at any χ. */
  public record Services(
      BondDimension bondDimension,
      TensorAlgebra algebra,
      Densities densities,
      TruncatedDecomposition decomposition,
      Workers workers,
      CatStates catStates,
      Waypoints waypoints,
      Ansatz ansatz) {
    @Inject
    public Services {}
  }

  private final String name;
  private final int chi;
  private final FixedPointSearch search;
  private final Services services;

  /** The name is that of its waypoints. */
  protected BoundaryScheme(String name, Limits limits, Services services) {
    int d = services.bondDimension().value();
    this.name = name;
    this.chi = limits.chi().orElse(Math.max(10 * d, 2 * d * d));
    this.search =
        new FixedPointSearch(
            limits.tightest(),
            limits.maxSweeps(),
            limits.tolerance().isEmpty() && (long) chi * d * d >= COSTLY);
    this.services = services;
  }

  /** The environment with χ = 1 from which a search sets out. */
  protected abstract E initial(Ipeps state);

  /** Another environment's tensors, to be moved at this χ; empty if it is not of this scheme. */
  protected abstract Optional<E> adopted(Environment other);

  protected abstract Iteration<E> iteration(E start);

  @Override
  public abstract E restore(Ipeps state, Map<String, Tensor> stored);

  /** The links whose density matrices must stand still. */
  protected List<Link> watched(Ipeps state) {
    return state.cell().links();
  }

  /** A fixed point that a symmetry of the state gives with less work, if there is one. */
  protected Optional<FixedPointSearch.Found<E>> bySymmetry(E start) {
    return Optional.empty();
  }

  /** The state in a symmetry-breaking field. */
  protected Ipeps inField(Ipeps state) {
    return services.catStates().inField(state);
  }

  protected final FixedPointSearch search() {
    return search;
  }

  protected final Services services() {
    return services;
  }

  @Override
  public final int chi() {
    return chi;
  }

  @Override
  public final Solution converge(Ipeps state) {
    return ofOneTensor(state, this::initial, "")
        .orElseGet(() -> solution(withoutCatState(initial(state), "")));
  }

  @Override
  public final Solution reconverge(Environment start) {
    return adopted(start)
        .map(
            own ->
                (own.isTiled()
                        ? ofOneTensor(own.state(), own::tiledAround, ", continued")
                        : Optional.<Solution>empty())
                    .orElseGet(() -> solution(withoutCatState(own, ", continued"))))
        .orElseGet(() -> converge(start.state()));
  }

  /** A search that accepts any fixed point, under a name of its own. */
  protected final E searched(E start, String variant) {
    return from(start, trail(start, variant), false).environment();
  }

  /**
   * Empty also if the search fails: a network can break the translation that its tensors have, and
   * one tensor then has no fixed point.
   */
  private Optional<Solution> ofOneTensor(Ipeps state, Function<Ipeps, E> start, String variant) {
    if (SublatticeRotation.of(state, chi, services.algebra()).isEmpty()) {
      return Optional.empty();
    }
    Ipeps single =
        Ipeps.of(UnitCell.rectangle(1, 1), List.of(state.tensor(0))).withAncilla(state.ancilla());
    return Optional.of(withoutCatState(start.apply(single), variant))
        .filter(found -> found.convergence().converged() && !found.environment().isCatState())
        .map(found -> new Solution(found.environment().tiledAround(state), found.convergence()));
  }

  private FixedPointSearch.Found<E> withoutCatState(E given, String variant) {
    Optional<FixedPointSearch.Found<E>> quick = bySymmetry(given);
    if (quick.isPresent()) {
      return quick.get();
    }
    Ipeps state = given.state();
    Waypoints.Trail trail = trail(given, variant);
    FixedPointSearch.Found<E> found =
        from(trail.last().map(kept -> restore(state, kept.tensors())).orElse(given), trail, true);
    if (!found.environment().isCatState()) {
      return found;
    }
    E ordered = initial(inField(state));
    for (int sweep = 0; sweep < CatStates.SWEEPS_IN_FIELD; sweep++) {
      ordered = ordered.swept(Accuracy.CONVERGING);
    }
    return from(ordered.around(state), trail, false);
  }

  private FixedPointSearch.Found<E> from(E start, Waypoints.Trail trail, boolean stopsAtCatState) {
    return search.run(
        iteration(start),
        start,
        new LinkDensities(services.densities(), watched(start.state())),
        (swept, status) -> {
          trail.reached(new Waypoints.Point(swept.state(), swept.tensors()));
          trail.report(status);
          return !(stopsAtCatState && swept.isCatState());
        });
  }

  /** Searches from different starts may end in different fixed points, so each has its own. */
  private Waypoints.Trail trail(E start, String variant) {
    return services.waypoints().of(name + " at " + chi + variant, start.state());
  }

  private Solution solution(FixedPointSearch.Found<E> found) {
    return new Solution(found.environment(), found.convergence());
  }
}
