package org.jpeps.launcher.internal.cli;

import java.nio.file.Path;
import org.jpeps.launcher.internal.folder.RunFolder;
import org.jpeps.reports.internal.Reports;
import org.jpeps.reports.internal.Summary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code jpeps report}. */
@Command(name = "report", description = "Write the tables and report.html again.")
final class ReportCommand extends Subcommand {
  @Parameters(paramLabel = "DIR", description = "The output folder of a run or a sweep.")
  private Path folder = Path.of("");

  @Override
  public Integer call() {
    Reports.write(folder);
    Summary.read(folder).ifPresent(summary -> out().print(ResultTable.render(summary, folder)));
    RunFolder files = new RunFolder(folder);
    files.result().ifPresent(result -> out().print(ResultTable.render(result, folder)));
    err().println("wrote " + files.page());
    return 0;
  }
}
