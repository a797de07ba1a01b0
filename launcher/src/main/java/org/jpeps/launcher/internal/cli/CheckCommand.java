package org.jpeps.launcher.internal.cli;

import org.jpeps.launcher.internal.study.SweepRun;
import org.jpeps.runtime.internal.config.Study;
import org.jpeps.runtime.internal.run.Computation;
import org.jpeps.runtime.internal.setup.Memory;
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
    try (Computation computation = Computation.of(study.first(), 1)) {
      computation.plan().forEach(out()::println);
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
}
