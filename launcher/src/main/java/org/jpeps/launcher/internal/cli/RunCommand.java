package org.jpeps.launcher.internal.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import org.jpeps.launcher.Result;
import org.jpeps.launcher.internal.folder.FolderLock;
import org.jpeps.launcher.internal.folder.RunFolder;
import org.jpeps.launcher.internal.study.FolderRun;
import org.jpeps.launcher.internal.study.SweepRun;
import org.jpeps.reports.internal.Summary;
import org.jpeps.runtime.internal.config.Study;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code jpeps run}. */
@Command(name = "run", description = "Run an experiment or a sweep, or resume it.")
final class RunCommand extends Subcommand {
  /** How long a job waits for its folder: longer than a submission holds it, unlike another run. */
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  @Mixin private ConfigArguments config = new ConfigArguments();

  @CommandLine.Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The output folder. Default: one in results/, named after the file.")
  private @Nullable Path out;

  /** For the scripts of {@code jpeps submit}: only one chain of a sweep's points. */
  @CommandLine.Option(names = "--task", hidden = true)
  private @Nullable Integer task;

  @Override
  public Integer call() {
    Study study = config.plan(main().catalog());
    Path folder = out == null ? Path.of("results", config.name()) : out;
    if (!study.isSweep()) {
      try (Progress progress = new Progress(err())) {
        Supplier<Result> run =
            () ->
                FolderRun.complete(
                    study.first(), new RunFolder(folder), main().threads(), progress);
        Optional<Result> result =
            task == null ? Optional.of(run.get()) : FolderLock.whenFree(run, PATIENCE);
        result.ifPresent(found -> out().print(ResultTable.render(found, folder)));
      }
      return 0;
    }
    SweepRun sweep = new SweepRun(study, folder);
    if (task != null) {
      return sweep.completeChain(task, main().threads()) ? 0 : Main.FAILED;
    }
    sweep.complete(main().threads());
    Summary summary = Summary.read(folder).orElseThrow();
    out().print(ResultTable.render(summary, folder));
    return summary.rows().stream().allMatch(row -> row.result().isPresent()) ? 0 : Main.FAILED;
  }
}
