package org.jpeps.update;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import com.google.inject.Inject;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.random.RandomGenerator;
import org.jpeps.api.BadInputException;
import org.jpeps.api.Seed;
import org.jpeps.api.Workers;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.plugin.Option;
import org.jpeps.api.state.BondDimension;
import org.jpeps.api.state.Diagonal;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.SquareSymmetry;
import org.jpeps.api.tensor.Blocks;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.update.Minimiser;
import org.jpeps.api.update.Optimiser;
import org.jpeps.api.update.Step;

/**
 * Minimises the energy along its exact gradient. Where the gradient vanishes the state is shaken,
 * since it may be a saddle, until a shake leads no lower. A real state then gets imaginary noise,
 * since its gradient is real and so cannot show a way down through complex tensors.
 */
final class VariationalUpdate implements Minimiser {
  /** In units of the smallest scale that matters. */
  private static final double TOLERANCE = 2e-5;

  /**
   * The noise, for tensors of norm 1, that opens unused directions of the links or leaves a saddle.
   */
  private static final double SHAKE = 0.03;

  /** The same for the imaginary noise, whose descent is cut short and so needs a head start. */
  private static final double IMAGINARY_SHAKE = 0.1;

  /**
   * The D up to which complex tensors are tried unasked: beyond it they cost three times as much.
   */
  private static final int LARGEST_COMPLEX_D = 3;

  /** A complex state has returned to the real one when its gradient is below so many tolerances. */
  private static final double RETURNED = 10;

  private static final int MOST_SHAKES = 5;

  /** The iterations in which a complex state must get below the real one. */
  private static final int MOST_COMPLEX_STEPS = 40;

  /** A guess at the gradient's norm where none is known, for the tolerances that follow it. */
  private static final double ROUGH = 1e-2;

  record Settings(@Option(positive = true) Optional<Double> tolerance, Optional<Boolean> complex) {}

  private final Settings settings;
  private final Landscape.Parts parts;
  private final Optimiser optimiser;
  private final int bondDimension;
  private final Workers workers;
  private final Seed seed;

  @Inject
  VariationalUpdate(
      Settings settings,
      Landscape.Parts parts,
      Optimiser optimiser,
      BondDimension bondDimension,
      Workers workers,
      Seed seed) {
    this.settings = settings;
    this.parts = parts;
    this.optimiser = optimiser;
    this.bondDimension = bondDimension.value();
    this.workers = workers;
    this.seed = seed;
  }

  @Override
  public boolean takesBlocks() {
    return true;
  }

  @Override
  public boolean takesWideTerms() {
    return true;
  }

  @Override
  public void check(Hamiltonian hamiltonian) {
    if (parts.scheme().differentiableSweep().isEmpty()) {
      throw new BadInputException(
          "environment.type",
          "the variational update needs an environment with a derivative, such as ctm or c4v");
    }
  }

  @Override
  public Environment start(Ipeps state) {
    if (state.largestDimension() > bondDimension) {
      throw new BadInputException(
          "state.D", "the variational update cannot lower D. Do that in a stage of another update");
    }
    Ipeps unit = state.withTensors(state.tensors().stream().map(this::constrained).toList());
    return new Descent(
        parts.timer().time("environment", () -> parts.scheme().converge(unit).environment()));
  }

  @Override
  public Environment resume(Ipeps state, Map<String, Tensor> stored) {
    return Descent.restored(state, stored, parts.scheme());
  }

  @Override
  public Environment step(Environment current, Step step) {
    Round round = new Round(((Descent) current).copy(), new Landscape(step.hamiltonian(), parts));
    if (!round.search.is(Descent.Tally.DONE)) {
      round.iterate();
    }
    return round.search;
  }

  @Override
  public Environment finish(Environment current, Hamiltonian hamiltonian) {
    Round round = new Round(((Descent) current).copy(), new Landscape(hamiltonian, parts));
    if (!round.search.is(Descent.Tally.DONE)) {
      round.audits.check(round.search);
      round.end();
    }
    return round.search;
  }

  @Override
  public Progress progress(Environment current) {
    Descent search = (Descent) current;
    int gradients = (int) search.get(Descent.Tally.GRADIENTS);
    return new Progress(
        gradients,
        gradients == 0
            ? OptionalDouble.empty()
            : OptionalDouble.of(search.get(Descent.Tally.GRADIENT_NORM)),
        search.is(Descent.Tally.DONE),
        search.is(Descent.Tally.STATIONARY),
        new DescentDoubts(search, parts.scheme().chi()).all());
  }

  /**
   * The tape holds two enlarged corners for each cut, and their cotangents; an audit is larger each
   * way.
   */
  @Override
  public double largestTensor(Hamiltonian hamiltonian, int ancilla) {
    int d = hamiltonian.dimension();
    double corner =
        Math.pow(Audits.FACTOR * parts.scheme().chi() * bondDimension * bondDimension, 2);
    int audit = (int) (Audits.FACTOR * parts.scheme().chi());
    double window =
        hamiltonian.wideTerms().stream()
            .mapToDouble(term -> Densities.largestTensor(term.group(), audit, bondDimension))
            .max()
            .orElse(0);
    return Doubles.max(
        window,
        corner * (hamiltonian.hasDiagonals() ? d * d : d * ancilla),
        Math.pow(bondDimension, 8));
  }

  @Override
  public double storedElements(Hamiltonian hamiltonian) {
    double edge = Math.pow((double) parts.scheme().chi() * bondDimension, 2);
    double cuts = parts.scheme().needsSquareSymmetry() ? 1 : 4 * hamiltonian.cell().size();
    double plaquettes =
        hamiltonian.couplings().keySet().stream().filter(Diagonal.class::isInstance).count();
    double corners =
        4 * cuts
            + (2 * Math.pow(hamiltonian.dimension(), 2) + 2) * plaquettes
            + 4.0
                * hamiltonian.cell().size()
                * Math.pow((double) hamiltonian.dimension() / bondDimension, 2);
    double windows =
        hamiltonian.wideTerms().stream()
            .mapToDouble(
                term ->
                    4 * Densities.largestTensor(term.group(), parts.scheme().chi(), bondDimension))
            .sum();
    double realParts = settings.complex().orElse(false) && !hamiltonian.isComplex() ? 2 : 1;
    return realParts * (windows + edge * (corners * bondDimension * bondDimension + 120 * cuts));
  }

  private Tensor constrained(Tensor tensor) {
    return (parts.scheme().needsSquareSymmetry() ? SquareSymmetry.partOf(tensor) : tensor)
        .normalized();
  }

  /** The work of one step. */
  private final class Round {
    private final Descent search;
    private final Landscape landscape;
    private final Audits audits;
    private final LineSearch line;

    Round(Descent search, Landscape landscape) {
      this.search = search;
      this.landscape = landscape;
      this.audits = new Audits(landscape);
      this.line =
          new LineSearch(
              landscape, optimiser, parts.algebra(), workers, parts.scheme().needsSquareSymmetry());
    }

    void iterate() {
      if (!search.is(Descent.Tally.GRADIENTS)) {
        begin();
      }
      boolean moved = line.descend(search);
      search.count(Descent.Tally.UNAUDITED);
      judge();
      boolean atRest = !moved || search.is(Descent.Tally.STATIONARY);
      if (Audits.challengesRealState(search) && !Audits.isBelowBest(search, Audits.WORTHWHILE)) {
        boolean returned =
            !Audits.isBelowBest(search, 0) && LineSearch.steepness(search) < RETURNED * tolerance();
        if (atRest || returned || search.get(Descent.Tally.UNAUDITED) >= MOST_COMPLEX_STEPS) {
          stop();
        }
      } else if (atRest || audits.isDue(search)) {
        audit(atRest);
      }
    }

    private void audit(boolean atRest) {
      OptionalDouble audited = audits.check(search);
      if (Audits.challengesRealState(search) || Audits.hasGivenUp(search)) {
        stop();
      } else if (audited.isEmpty()) {
        Ipeps best = audits.best(search);
        restart(usesAllLinks(best) ? best : shaken(best, SHAKE));
      } else if (atRest && isWorthShaking(audited.getAsDouble())) {
        search.set(Descent.Tally.SHAKEN_AT, audited.getAsDouble());
        search.count(Descent.Tally.SHAKES);
        restart(shaken(search.state(), SHAKE));
      } else if (atRest && isWorthTryingComplex()) {
        restart(shaken(audits.best(search), IMAGINARY_SHAKE, this::imaginaryNoise));
      } else if (atRest) {
        stop();
      }
    }

    private void stop() {
      search.set(Descent.Tally.STOPPED, true);
      end();
    }

    void end() {
      audits.settleOnBest(search);
      search.set(Descent.Tally.DONE, true);
    }

    /**
     * A start with a symmetry would keep it, so it gets noise in proportion to what it has to gain.
     */
    private void begin() {
      Ipeps start =
          search
              .state()
              .withSpiral(landscape.hamiltonian().following(search.state()).frame().spiral());
      if (landscape.hamiltonian().isComplex()) {
        start = start.withTensors(Lists.transform(start.tensors(), Tensor::toComplex));
      }
      restart(start);
      audits.open(search);
      double noise = usesAllLinks(start) ? Math.min(SHAKE, LineSearch.steepness(search)) : SHAKE;
      restart(shaken(start, noise));
    }

    /**
     * From scratch, so that a fixed point which has lost its lead is left; the start has just had
     * that.
     */
    private void restart(Ipeps state) {
      Optional<Environment> own =
          Optional.of(search.inner()).filter(any -> !search.is(Descent.Tally.GRADIENTS));
      line.restart(search, state, own, ROUGH);
      judge();
    }

    private void judge() {
      search.set(
          Descent.Tally.STATIONARY,
          search.hasExactGradient() && LineSearch.steepness(search) < tolerance());
    }

    private double tolerance() {
      return settings.tolerance().map(written -> written / landscape.unit()).orElse(TOLERANCE);
    }

    private boolean isWorthShaking(double energy) {
      return !search.is(Descent.Tally.SHAKES)
          || (search.get(Descent.Tally.SHAKES) < MOST_SHAKES
              && energy < search.get(Descent.Tally.SHAKEN_AT) - Audits.WORTHWHILE);
    }

    private boolean isWorthTryingComplex() {
      return !search.state().isComplex()
          && search.is(Descent.Tally.BEST_IS_STATIONARY)
          && settings.complex().orElse(bondDimension <= LARGEST_COMPLEX_D)
          // The imaginary part of a symmetric tensor is odd under mirrors, which takes three values
          // on a link.
          && (bondDimension > 2 || !parts.scheme().needsSquareSymmetry());
    }

    /** A direction of a link that neither end uses has no gradient. */
    private boolean usesAllLinks(Ipeps state) {
      return state.cell().links().stream()
          .map(
              link ->
                  GaugeDirections.onLeg(
                      state.tensor(link.site()),
                      state.tensor(link.site()),
                      link.heading(),
                      parts.algebra()))
          .allMatch(gram -> parts.algebra().eighValues(gram).rank(1e-12) == bondDimension);
    }

    private Ipeps shaken(Ipeps state, double strength) {
      return shaken(
          state,
          strength,
          (random, tensor) -> constrained(Blocks.randomLike(random, tensor.isComplex(), tensor)));
    }

    private Ipeps shaken(
        Ipeps state, double strength, BiFunction<RandomGenerator, Tensor, Tensor> noise) {
      RandomGenerator random =
          seed.stream("variational shake " + search.get(Descent.Tally.GRADIENTS));
      Ipeps padded = state.padded(bondDimension);
      return padded.withTensors(
          padded.tensors().stream()
              .map(
                  tensor -> tensor.plusMultiple(strength, noise.apply(random, tensor)).normalized())
              .toList());
    }

    private Tensor imaginaryNoise(RandomGenerator random, Tensor tensor) {
      return constrained(Blocks.randomLike(random, false, tensor).times(new Complex(0, 1)));
    }
  }
}
