package org.jpeps.runtime.internal.run;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jpeps.api.plugin.Kind;
import org.jpeps.api.update.Ansatz;
import org.jpeps.runtime.internal.config.EvolutionSettings;
import org.jpeps.runtime.internal.config.Stage;
import org.jpeps.runtime.internal.setup.Setup;
import org.jpeps.runtime.internal.setup.Steps;
import org.jpeps.runtime.internal.states.Reframing;

/** What the stages of a quantum state will do, in words. */
final class Plans {
  private Plans() {}

  static List<String> of(List<Setup> setups) {
    return Stream.concat(
            Stream.of("start: " + start(setups.get(0))),
            IntStream.range(0, setups.size())
                .mapToObj(i -> "stage " + (i + 1) + ": " + describe(setups.get(i))))
        .toList();
  }

  private static String start(Setup first) {
    if (first.stage().isThermal()) {
      return "infinite temperature";
    }
    return first.wiring().get(Ansatz.class).restricts() && first.start().cell().isEmpty()
        ? "that of the ansatz " + first.stage().type(Kind.ANSATZ)
        : first.stage().type(Kind.INITIAL_STATE);
  }

  private static String describe(Setup setup) {
    Stage stage = setup.stage();
    EvolutionSettings evolution = stage.evolution();
    String steps =
        (evolution.steps().isPresent() ? "" : "until converged or for ") + evolution.stepLimit();
    return "%s on %s, cell %s, D = %d%n  %s with chi = %d, %s update, %s, %s%n  %s"
        .formatted(
            stage.type(Kind.MODEL),
            stage.type(Kind.LATTICE),
            Reframing.describe(setup.hamiltonian().cell(), setup.hamiltonian().frame().spiral()),
            stage.bondDimension(),
            stage.type(Kind.ENVIRONMENT),
            setup.scheme().chi(),
            stage.type(Kind.UPDATE),
            setup.steps() == Steps.ITERATIONS
                ? stage.type(Kind.OPTIMISER) + " optimiser"
                : stage.type(Kind.GAUGE) + " gauge",
            stage.type(Kind.BACKEND),
            setup.steps() == Steps.ITERATIONS
                ? steps + " iterations"
                : "%s mode, tau = %s, %s steps each"
                    .formatted(evolution.mode(), evolution.timeSteps(setup.scale()), steps));
  }
}
