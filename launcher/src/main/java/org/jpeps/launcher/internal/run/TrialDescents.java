package org.jpeps.launcher.internal.run;

import com.google.common.collect.ImmutableList;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jpeps.api.NumericalException;
import org.jpeps.api.PhaseTimer;
import org.jpeps.api.Seed;
import org.jpeps.api.Workers;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.internal.Catalog;
import org.jpeps.api.internal.Choice;
import org.jpeps.api.internal.Wiring;
import org.jpeps.api.plugin.Kind;
import org.jpeps.api.state.BondDimension;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.update.Minimiser;
import org.jpeps.api.update.Step;
import org.jpeps.api.update.Update;
import org.jpeps.launcher.internal.config.Stage;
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

  /** What a rival must gain to replace the given start, in units of the smallest scale. */
  private static final double MARGIN = 2e-5;

  /** An environment with a larger residual gives no energy to compare by. */
  private static final double UNSETTLED = 1e-5;

  private final Catalog catalog;
  private final Setup setup;
  private final double unit;

  TrialDescents(Catalog catalog, Setup setup) {
    this.catalog = catalog;
    this.setup = setup;
    this.unit = setup.scale().smallest();
  }

  /**
   * Where the descent from a rival has led, if that is lower than from the given start. Otherwise
   * the given start, as it is.
   *
   * @param rivals by their names, for the log
   * @param reach how far behind a descent may come to rest and still be followed, in units of the
   *     smallest scale
   */
  Ipeps best(Ipeps given, Map<String, Ipeps> rivals, double reach) {
    if (rivals.isEmpty()) {
      return given;
    }
    Minimiser minimiser = minimiser();
    Trial own = new Trial("the given start", given, minimiser);
    List<Trial> running = new ArrayList<>(List.of(own));
    rivals.forEach((name, state) -> running.add(new Trial(name, state, minimiser)));
    int limit = Math.min(MOST_STEPS, setup.stage().evolution().stepLimit());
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
    for (Trial rival : running) {
      Optional<End> end = rival.equals(own) ? Optional.empty() : rival.finished();
      if (end.isPresent() && end.get().energy() < toBeat) {
        toBeat = end.get().energy() - MARGIN * unit;
        best = end.get().state();
      }
    }
    return best;
  }

  /** The stage's minimiser, in its environment at a small χ. */
  private Minimiser minimiser() {
    Stage stage = setup.stage();
    int d = stage.bondDimension();
    Choice scheme = stage.choice(Kind.ENVIRONMENT);
    if (scheme.options().containsKey("chi")) {
      Config smaller =
          ConfigFactory.parseMap(
                  Map.of(
                      Choice.TYPE,
                      scheme.plugin().name(),
                      "chi",
                      Math.min(setup.scheme().chi(), d * Math.max(4, d))))
              .withFallback(scheme.options())
              .atPath(Kind.ENVIRONMENT.path());
      scheme = Choice.read(Kind.ENVIRONMENT, List.of(smaller), catalog, Set.of());
    }
    List<Choice> choices =
        ImmutableList.<Choice>builder()
            .add(scheme)
            .addAll(
                Kind.all().stream()
                    .filter(kind -> !kind.equals(Kind.ENVIRONMENT))
                    .map(stage::choice)
                    .iterator())
            .build();
    Wiring.Services services =
        new Wiring.Services(
            setup.wiring().get(Workers.class),
            new Seed(stage.seed()),
            new BondDimension(d),
            new PhaseTimer(),
            report -> {});
    return (Minimiser) Wiring.unheard(catalog, choices, services).get(Update.class);
  }

  /** A trial's best state, with its energy at the stage's own χ. */
  private record End(Ipeps state, double energy) {}

  /** One descent. */
  private final class Trial {
    private final String name;
    private final Ipeps start;
    private final Minimiser minimiser;
    private Optional<Environment> reached = Optional.empty();
    private int steps;
    private double lowest = Double.POSITIVE_INFINITY;

    /** By how much the last round lowered the energy. */
    private double gain;

    private boolean failed;

    Trial(String name, Ipeps start, Minimiser minimiser) {
      this.name = name;
      this.start = start;
      this.minimiser = minimiser;
    }

    void advance() {
      gain = 0;
      if (reached.filter(end -> minimiser.progress(end).done()).isPresent()) {
        return;
      }
      try {
        Environment current = reached.orElseGet(() -> minimiser.start(start));
        for (int i = 0; i < STEPS_PER_ROUND && !minimiser.progress(current).done(); i++) {
          current =
              minimiser.step(current, new Step(setup.hamiltonian(), Complex.of(0), 2, ++steps));
          double energy = Math.min(lowest, energy(current));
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

    Optional<End> finished() {
      if (failed) {
        return Optional.empty();
      }
      Ipeps state = minimiser.finish(reached.orElseThrow(), setup.hamiltonian()).state();
      EnvironmentScheme.Solution solution = setup.scheme().converge(state);
      if (!solution.convergence().converged() && !(solution.convergence().residual() < UNSETTLED)) {
        LOG.warn(
            "The trial descent from {} ended in a state whose environment does not converge, and cannot be compared",
            name);
        return Optional.empty();
      }
      return Optional.of(new End(state, energy(solution.environment())));
    }

    private double energy(Environment environment) {
      return setup.following(environment.state()).values(environment).energyPerSite();
    }
  }
}
