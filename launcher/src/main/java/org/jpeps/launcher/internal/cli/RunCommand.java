package org.jpeps.launcher.internal.cli;

import java.nio.file.Path;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.state.Ipeps;
import org.jpeps.launcher.Outcome;
import org.jpeps.launcher.internal.config.Experiment;
import org.jpeps.launcher.internal.files.RunFolder;
import org.jpeps.launcher.internal.run.Ledger;
import org.jpeps.launcher.internal.run.RunObserver;
import org.jpeps.launcher.internal.run.Runner;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code jpeps run}. */
@Command(name = "run", description = "Run an experiment.")
final class RunCommand extends Subcommand {
  @Mixin private ConfigArguments config = new ConfigArguments();

  @CommandLine.Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The output folder. Default: results/ and the file's name.")
  private @Nullable Path out;

  @Override
  public Integer call() {
    Experiment experiment = Experiment.plan(config.read(), main().catalog());
    RunFolder folder = new RunFolder(out == null ? Path.of("results", config.name()) : out);
    try (Runner runner = new Runner(experiment, main().threads(), report -> {});
        Progress progress = new Progress(err())) {
      folder.prepare(experiment.completeText());
      Outcome outcome =
          runner.run(
              new RunObserver() {
                @Override
                public void activity(String description) {
                  progress.activity(description);
                }

                @Override
                public void stepped(Ledger ledger, Environment environment, int stepsLeft) {
                  progress.stepped(ledger, environment, stepsLeft);
                }

                @Override
                public void failed(Ledger ledger, Ipeps lastGood) {
                  folder.saveProgress(ledger.history(), lastGood);
                }
              });
      folder.save(outcome);
      out().print(ResultTable.render(outcome.result(), folder.path()));
    }
    return 0;
  }
}
