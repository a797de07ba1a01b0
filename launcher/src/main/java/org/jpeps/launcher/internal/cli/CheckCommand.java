package org.jpeps.launcher.internal.cli;

import org.jpeps.api.plugin.Kind;
import org.jpeps.launcher.internal.study.SweepRun;
import org.jpeps.runtime.internal.config.EvolutionSettings;
import org.jpeps.runtime.internal.config.Stage;
import org.jpeps.runtime.internal.config.Study;
import org.jpeps.runtime.internal.run.Runner;
import org.jpeps.runtime.internal.setup.Memory;
import org.jpeps.runtime.internal.setup.Setup;
import org.jpeps.runtime.internal.setup.Steps;
import org.jpeps.runtime.internal.states.Reframing;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code jpeps check}. */
@Command(name = "check", description = "Validate, and print the plan and the memory needed.")
final class CheckCommand extends Subcommand {
  @Mixin private ConfigArguments config = new ConfigArguments();

  @Override
  public Integer call() {
    Study study = config.plan(main().catalog());
    Memory memory = SweepRun.check(study, study.isSweep() ? 1 : main().threads());
    memory.checkFitsHere();
    if (study.isSweep()) {
      out()
          .println(
              "a sweep of "
                  + study.points().size()
                  + " points over "
                  + String.join(", ", study.keys())
                  + "; the first:");
    }
    try (Runner runner = new Runner(study.first(), 1)) {
      Stage first = runner.setups().get(0).stage();
      out()
          .println(
              "start: "
                  + (first.isThermal() ? "infinite temperature" : first.type(Kind.INITIAL_STATE)));
      for (int i = 0; i < runner.setups().size(); i++) {
        out().println("stage " + (i + 1) + ": " + describe(runner.setups().get(i)));
      }
    }
    out()
        .println(
            "memory: about "
                + Memory.shown(memory.needed())
                + " of the "
                + Memory.shown(Memory.available())
                + " available");
    return 0;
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
