package org.jpeps.trials.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jpeps.api.NumericalException;
import org.jpeps.api.Workers;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.LocalValues;
import org.jpeps.api.environment.Refinable;
import org.jpeps.api.internal.spi.TrialWiring;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.plugin.Kind;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.update.Minimiser;
import org.jpeps.api.update.Session;
import org.jpeps.api.update.Step;
import org.jpeps.api.update.Update;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Compares starts that no descent leads between, by a short run of the stage's minimiser from each
 * at a small χ. They advance in rounds, and one that cannot catch up with the lowest is dropped.
 */
final class TrialDescents {
  private static final Logger LOG = LoggerFactory.getLogger(TrialDescents.class);

  private static final int MOST_STEPS = 100;
  private static final int STEPS_PER_ROUND = 10;

  /** A descent is taken to gain no more in future than this many times its last round's gain. */
  private static final double PROSPECT = 3;

  /** What an alternative must gain to replace the given start, in units of the smallest scale. */
  private static final double MARGIN = 2e-5;

  /** An environment with a larger residual gives no energy to compare by. */
  private static final double UNSETTLED = 1e-5;

  /** The limits of the search for an environment at the small χ. */
  private static final double TOLERANCE = 1e-10;

  private static final int MOST_SWEEPS = 300;

  private final TrialContext stage;
  private final double unit;

  TrialDescents(TrialContext stage) {

    this.stage = stage;
    this.unit = stage.scale().smallest();
  }

  /**
   * Where the descent from an alternative has led, if that is lower than from the given start.
   * Otherwise the given start, as it is.
   *
   * @param alternatives by their names, for the log
   * @param reach how far behind a descent may come to rest and still be followed, in units of the
   *     smallest scale
   */
  Ipeps best(Ipeps given, Map<String, Ipeps> alternatives, double reach) {
    if (alternatives.isEmpty()) {
      return given;
    }
    Update update = update();
    Trial own = new Trial("the given start", given, update, stage.hamiltonian());
    List<Trial> running = new ArrayList<>(List.of(own));
    alternatives.forEach(
        (name, state) -> running.add(new Trial(name, state, update, stage.hamiltonian())));
    int limit = Math.min(MOST_STEPS, stage.plan().iterations());
    for (int steps = 0; steps < limit && running.size() > 1; steps += STEPS_PER_ROUND) {
      running.forEach(Trial::advance);
      double lowest = running.stream().mapToDouble(trial -> trial.lowest).min().orElseThrow();
      running.removeIf(
          trial -> trial.failed || trial.lowest - PROSPECT * trial.gain > lowest + reach * unit);
    }
    if (running.equals(List.of(own))) {
      return given;
    }
    // A start that was dropped is measured too: the small χ may have flattered the others.
    double toBeat =
        own.finished().map(End::energy).orElse(Double.NEGATIVE_INFINITY) - MARGIN * unit;
    Ipeps best = given;
    for (Trial alternative : running) {
      Optional<End> end = alternative.equals(own) ? Optional.empty() : alternative.finished();
      if (end.isPresent() && end.get().energy() < toBeat) {
        toBeat = end.get().energy() - MARGIN * unit;
        best = end.get().state();
      }
    }
    return best;
  }

  /**
   * The lower of two minima: that of the given start, and that of another within an ansatz. They
   * may lie too close for a small χ to rank, so both are found at the stage's own, side by side.
   */
  Ipeps lowerMinimum(Ipeps given, CyclicAnsatz ansatz) {
    TrialWiring wiring = stage.get(TrialWiring.class);
    Update restricted = wiring.with(Kind.ANSATZ, ansatz).get(Update.class);
    Supplier<Optional<End>> within =
        () -> {
          Ipeps random = ansatz.start(given, stage);
          Ipeps start =
              CyclicAnsatz.onLinksAlone(stage.hamiltonian())
                  .flatMap(
                      links ->
                          new Trial(
                                  "a start with the symmetry Z3, on links alone",
                                  random,
                                  restricted,
                                  links)
                              .after(MOST_STEPS / 2))
                  .map(end -> end.state().withSpiral(given.spiral()))
                  .orElse(random);
          return new Trial("a start with the symmetry Z3", start, restricted, stage.hamiltonian())
              .after(MOST_STEPS);
        };
    Supplier<Optional<End>> free =
        () ->
            new Trial("the given start", given, wiring.get(Update.class), stage.hamiltonian())
                .after(2 * MOST_STEPS);
    List<Optional<End>> ends = stage.get(Workers.class).map(List.of(free, within), Supplier::get);
    return ends.get(0)
        .map(
            own ->
                ends.get(1)
                    .filter(end -> end.energy() < own.energy() - MARGIN * unit)
                    .orElse(own)
                    .state())
        .orElse(given);
  }

  /** The stage's update, in its environment at a small χ. */
  private Update update() {
    int d = stage.bondDimension();
    EnvironmentScheme own = stage.get(EnvironmentScheme.class);
    EnvironmentScheme smaller =
        own.as(Refinable.class)
            .map(
                scheme ->
                    scheme.refined(Math.min(own.chi(), d * Math.max(4, d)), TOLERANCE, MOST_SWEEPS))
            .orElse(own);
    return stage.get(TrialWiring.class).with(Kind.ENVIRONMENT, smaller).get(Update.class);
  }

  private static boolean isDone(Session session) {
    return session.progress().filter(Minimiser.Progress::done).isPresent();
  }

  /** A trial's best state, with its energy at the stage's own χ. */
  private record End(Ipeps state, double energy) {}

  /** One descent. */
  private final class Trial {
    private final String name;
    private final Ipeps start;
    private final Update update;
    private final Hamiltonian hamiltonian;
    private Optional<Session> reached = Optional.empty();
    private int steps;
    private double lowest = Double.POSITIVE_INFINITY;

    /** By how much the last round lowered the energy. */
    private double gain;

    private boolean failed;

    Trial(String name, Ipeps start, Update update, Hamiltonian hamiltonian) {
      this.hamiltonian = hamiltonian;
      this.name = name;
      this.start = start;
      this.update = update;
    }

    void advance() {
      gain = 0;
      if (reached.filter(TrialDescents::isDone).isPresent()) {
        return;
      }
      try {
        Session current = reached.orElseGet(() -> update.open(start));
        for (int i = 0; i < STEPS_PER_ROUND && !isDone(current); i++) {
          current = current.step(new Step(hamiltonian, Complex.of(0), 2, ++steps));
          double energy = Math.min(lowest, energy(current.environment()));
          // The first steps only heal the start, and say nothing of what is to come.
          gain += steps > STEPS_PER_ROUND / 2 ? lowest - energy : 0;
          lowest = energy;
        }
        reached = Optional.of(current);
        LOG.info(
            "Trial descent from {}: e = {} after {} steps",
            name,
            String.format(Locale.ROOT, "%.7g", lowest),
            steps);
      } catch (NumericalException e) {
        LOG.warn(
            "The trial descent from {} failed, and does not compete: {}", name, e.getMessage());
        failed = true;
        lowest = Double.POSITIVE_INFINITY;
      }
    }

    Optional<End> after(int most) {
      for (int made = 0;
          made < Math.min(most, stage.plan().iterations()) && !failed;
          made += STEPS_PER_ROUND) {
        advance();
      }
      return finished();
    }

    Optional<End> finished() {
      if (failed) {
        return Optional.empty();
      }
      Ipeps state = reached.orElseThrow().finish(hamiltonian).environment().state();
      EnvironmentScheme.Solution solution = stage.get(EnvironmentScheme.class).converge(state);
      if (!solution.convergence().converged() && !(solution.convergence().residual() < UNSETTLED)) {
        LOG.warn(
            "The trial descent from {} ended in a state whose environment does not converge, and cannot be compared",
            name);
        return Optional.empty();
      }
      return Optional.of(new End(state, energy(solution.environment())));
    }

    private double energy(Environment environment) {
      return new LocalValues(hamiltonian, environment, stage.get(Densities.class)).energyPerSite();
    }
  }
}
