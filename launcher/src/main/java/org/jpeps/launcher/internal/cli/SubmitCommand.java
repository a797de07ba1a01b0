package org.jpeps.launcher.internal.cli;

import java.nio.file.Path;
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

  @CommandLine.Option(names = "--dry-run", description = "Print the script, and submit nothing.")
  private boolean dryRun;

  @Override
  public Integer call() {
    Submission submission = new Submission(config.plan(main().catalog()), out, main().command());
    if (dryRun) {
      out().print(submission.script().orElse("# Every point is finished already.\n"));
    } else {
      submission.submit().forEach(out()::println);
    }
    return 0;
  }
}
