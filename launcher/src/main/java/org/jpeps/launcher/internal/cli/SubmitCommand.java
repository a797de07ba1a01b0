package org.jpeps.launcher.internal.cli;

import java.nio.file.Path;
import java.util.List;
import org.jpeps.launcher.internal.study.Slurm;
import org.jpeps.launcher.internal.study.Submission;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code jpeps submit}. */
@Command(name = "submit", description = "Run a sweep as a Slurm job array.")
final class SubmitCommand extends Subcommand {
  @Mixin private ConfigArguments config = new ConfigArguments();

  @CommandLine.Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The output folder, on a file system that the nodes share.")
  private Path out = Path.of("");

  @CommandLine.Option(names = "--dry-run", description = "Print the scripts, and submit nothing.")
  private boolean dryRun;

  @Override
  public Integer call() {
    Submission submission = new Submission(config.plan(main().catalog()), out, main().command());
    if (dryRun) {
      List<String> scripts = submission.scripts();
      out()
          .print(
              scripts.isEmpty()
                  ? "# Every point %sis finished already.\n"
                      .formatted(submission.isFinished() ? "" : "that --array names ")
                  : String.join("\n", scripts));
    } else {
      submission.submit(new Slurm(Path.of("")), out()::println);
    }
    return 0;
  }
}
