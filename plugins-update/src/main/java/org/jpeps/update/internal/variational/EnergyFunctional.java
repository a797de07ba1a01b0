package org.jpeps.update.internal.variational;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import com.google.inject.Inject;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.jpeps.api.PhaseTimer;
import org.jpeps.api.Workers;
import org.jpeps.api.environment.Convergence;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.Gradients;
import org.jpeps.api.environment.Plaquettes;
import org.jpeps.api.environment.Refinable;
import org.jpeps.api.environment.SquareSymmetric;
import org.jpeps.api.model.EnergyScale;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Pair;
import org.jpeps.api.state.SiteGroup;
import org.jpeps.api.state.Spiral;
import org.jpeps.api.state.Support;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.api.update.Ansatz;
import org.jpeps.api.update.Minimiser;

/**
 * The energy of one Hamiltonian as a function of the state. It is counted for each physical site,
 * in units of the smallest scale that matters.
 */
final class EnergyFunctional {
  /** For a trial step, which is shortened if its environment takes longer. */
  private static final int MOST_SWEEPS = 100;

  /** The further sweeps for an environment that the search cannot do without. */
  private static final int EXTRA_SWEEPS = 200;

  private static final int LEAST_COARSE_D = 3;

  /** Of the wave vector, for the derivative of H: its error is the square of this. */
  private static final double WAVE_VECTOR_STEP = 1e-5;

  private final Hamiltonian hamiltonian;
  private final Parts parts;
  private final int chi;
  private final double unit;
  private final EnergyReading reading;
  private final Optional<Refinable> refinable;

  /** What a functional is computed with. */
  record Parts(
      EnvironmentScheme scheme,
      Ansatz ansatz,
      Gradients gradients,
      Densities densities,
      Plaquettes plaquettes,
      TensorAlgebra algebra,
      Workers workers,
      PhaseTimer timer) {
    @Inject
    Parts {}

    boolean isSymmetric() {
      return scheme.is(SquareSymmetric.class);
    }
  }

  /** A state in its environment, with the density matrices that its energy comes from. */
  record Point(
      Environment environment,
      Map<Support, Tensor> densities,
      double energy,
      Convergence convergence) {
    boolean converged() {
      return convergence.converged();
    }

    /** The residual, if it is above the search's own tolerance and above this one; else 0. */
    double residualAbove(double enough) {
      return converged() || convergence.residual() <= enough ? 0 : convergence.residual();
    }

    Ipeps state() {
      return environment.state();
    }
  }

  /**
   * A gradient, in the state's {@link Coordinates}, for all the tensors of the cell together.
   *
   * @param solved whether its adjoint equation was
   */
  record Gradient(Tensor vector, Tensor adjoint, Environment settled, boolean solved) {}

  EnergyFunctional(Hamiltonian hamiltonian, Parts parts) {
    this(hamiltonian, parts, parts.scheme().chi());
  }

  private EnergyFunctional(Hamiltonian hamiltonian, Parts parts, int chi) {
    this.chi = chi;
    this.hamiltonian = hamiltonian;
    this.parts = parts;
    this.reading = new EnergyReading(parts.densities(), parts.plaquettes(), parts.isSymmetric());
    this.refinable = parts.scheme().as(Refinable.class);
    this.unit = EnergyScale.of(hamiltonian, parts.algebra()).smallest();
  }

  /** The same at half the χ, at a sixth of the cost. */
  EnergyFunctional coarse() {
    return new EnergyFunctional(hamiltonian, parts, chi / 2);
  }

  /** Whether links are read within plaquettes. */
  boolean isCorrected() {
    return reading.symmetric();
  }

  /** Whether half the χ is worth having, and good enough to lead a state of this D downhill. */
  boolean mayBeCoarse(int bondDimension) {
    return refinable.isPresent()
        && bondDimension >= LEAST_COARSE_D
        && chi >= 2 * bondDimension * bondDimension;
  }

  Hamiltonian hamiltonian() {
    return hamiltonian;
  }

  double unit() {
    return unit;
  }

  Coordinates around(Ipeps state) {
    return new Coordinates(
        state, new AllowedTensors(parts, hamiltonian), hamiltonian.frame().isAdjustable());
  }

  LocalMetric metric(Environment environment, double damping) {
    return new LocalMetric(environment, damping, parts.algebra(), parts.workers());
  }

  /**
   * What takes the gauge directions out of a change. A symmetric tensor has only unitary gauges,
   * which change nothing.
   */
  UnaryOperator<List<Tensor>> withoutGauge(Ipeps state) {
    return parts.isSymmetric()
        ? UnaryOperator.identity()
        : new GaugeDirections(state, parts.algebra())::removedFrom;
  }

  /** A state's energy, with its environment found from that of a state nearby, or from scratch. */
  Point at(Ipeps state, Optional<Environment> nearby, double tolerance) {
    EnvironmentScheme scheme = limited(chi, tolerance, MOST_SWEEPS);
    return parts
        .timer()
        .time(
            Minimiser.Progress.PHASE,
            () ->
                measured(
                    nearby
                        .map(old -> scheme.reconverge(scheme.restore(state, old.tensors())))
                        .orElseGet(() -> scheme.converge(state))));
  }

  /** The point after more sweeps, if its residual is not yet small enough. */
  Point refined(Point point, double enough) {
    return parts.timer().time(Minimiser.Progress.PHASE, () -> refined(point, chi, enough));
  }

  private Point refined(Point point, int chi, double enough) {
    return point.residualAbove(enough) == 0
        ? point
        : measured(limited(chi, enough, EXTRA_SWEEPS).reconverge(point.environment()));
  }

  /** A state's environment as the user's own settings find it. */
  Environment converged(Ipeps state) {
    return parts.timer().time("environment", () -> parts.scheme().converge(state).environment());
  }

  /**
   * The energy from scratch at a larger χ, which a descent has had no chance to exploit.
   *
   * @param enough the residual that will do if the tolerance is out of reach
   */
  Point fromScratch(Ipeps state, double factor, double tolerance, double enough) {
    int chi = (int) Math.ceil(factor * parts.scheme().chi());
    return parts
        .timer()
        .time(
            "audits",
            () ->
                refined(
                    measured(limited(chi, tolerance, MOST_SWEEPS).converge(state)), chi, enough));
  }

  Gradient gradient(Point point, double tolerance, Optional<Tensor> guess) {
    return parts
        .timer()
        .time(Minimiser.Progress.PHASE, () -> differentiated(point, tolerance, guess));
  }

  private Gradient differentiated(Point point, double tolerance, Optional<Tensor> guess) {
    Ipeps state = point.state();
    int tensors = state.cell().size();
    EnvironmentScheme own =
        chi == parts.scheme().chi() ? parts.scheme() : limited(chi, tolerance, MOST_SWEEPS);
    Map<Support, Tensor> perSite = operators(state);
    Map<Support, Tensor> operators =
        new LinkedHashMap<>(Maps.transformValues(perSite, operator -> operator.times(tensors)));
    Gradients.Gradient found =
        parts
            .gradients()
            .of(
                own,
                point.environment(),
                environment -> List.copyOf(reading.of(environment, perSite).values()),
                List.copyOf(operators.values()),
                tolerance,
                guess);
    Tensor waveVector =
        hamiltonian.frame().isAdjustable()
            ? Tensor.real(
                    new double[] {
                      alongWaveVector(point, WAVE_VECTOR_STEP, 0),
                      alongWaveVector(point, 0, WAVE_VECTOR_STEP)
                    },
                    2)
                .times(tensors)
            : Tensor.zeros(2);
    return new Gradient(
        around(state).tangent(found.tensors(), waveVector),
        found.adjoint(),
        own.restore(state, found.environment()),
        found.converged());
  }

  /** The tensors stay as they are when the frame turns, so only H changes. */
  private double alongWaveVector(Point point, double dx, double dy) {
    Spiral own = point.state().spiral().orElseThrow();
    DoubleUnaryOperator energy =
        sign ->
            energy(
                point
                    .state()
                    .withSpiral(
                        Optional.of(
                            new Spiral(own.qx() + sign * dx, own.qy() + sign * dy, own.axis()))),
                point.densities());
    return (energy.applyAsDouble(1) - energy.applyAsDouble(-1)) / (2 * (dx + dy));
  }

  private Point measured(EnvironmentScheme.Solution solution) {
    Ipeps state = solution.environment().state();
    Map<Support, Tensor> densities = reading.of(solution.environment(), operators(state));
    return new Point(
        solution.environment(), densities, energy(state, densities), solution.convergence());
  }

  private double energy(Ipeps state, Map<Support, Tensor> densities) {
    return operators(state).entrySet().stream()
        .mapToDouble(
            term -> term.getValue().inner(requireNonNull(densities.get(term.getKey()))).re())
        .sum();
  }

  /**
   * Without their constants, which would drown small changes. With the square's symmetry, half of
   * the pairs will do, and one sublattice.
   */
  private Map<Support, Tensor> operators(Ipeps state) {
    boolean symmetric = parts.isSymmetric();
    double weight = 1 / (unit * hamiltonian.physicalSites());
    Map<Support, Tensor> operators = new LinkedHashMap<>();
    hamiltonian
        .following(state)
        .parts()
        .forEach(
            (support, operator) -> {
              int share = symmetric ? copiesOf(support) : 1;
              if (share > 0) {
                operators.put(support, operator.traceless().times(share * weight));
              }
            });
    return operators;
  }

  /** The terms that one stands for under the square's symmetry; 0 if another stands for it. */
  private int copiesOf(Support support) {
    int sublattices = hamiltonian.cell().size();
    if (support instanceof Pair pair) {
      return pair.site() == 0 && pair.heading() == Direction.EAST ? 2 * sublattices : 0;
    }
    return ((SiteGroup) support).site() == 0 ? sublattices : 0;
  }

  private EnvironmentScheme limited(int chi, double tolerance, int maxSweeps) {
    return refinable
        .map(scheme -> scheme.refined(chi, tolerance, maxSweeps))
        .orElse(parts.scheme());
  }
}
