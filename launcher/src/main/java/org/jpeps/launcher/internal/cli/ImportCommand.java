package org.jpeps.launcher.internal.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.jpeps.api.BadInputException;
import org.jpeps.launcher.internal.study.FolderRun;
import org.jpeps.launcher.internal.tenes.TenesImport;
import org.jpeps.runtime.internal.config.Configuration;
import org.jpeps.runtime.internal.config.Experiment;
import org.jpeps.runtime.internal.io.InputFiles;
import org.jpeps.runtime.internal.wiring.Catalog;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code jpeps import}. */
@Command(
    name = "import",
    description = "Print the configuration that does what a TeNeS input does.")
final class ImportCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "FILE", description = "A simple.toml of TeNeS.")
  private Path file = Path.of("");

  @Override
  public Integer call() {
    String toml = InputFiles.readText(file, 1);
    Catalog catalog = main().catalog();
    TenesImport.Imported imported;
    try {
      imported = TenesImport.of(toml, hocon -> refusal(hocon, catalog));
    } catch (BadInputException e) {
      throw new BadInputException(file + ": " + e.getMessage());
    }
    out().print(imported.hocon());
    imported.notes().forEach(note -> err().println("not honoured: " + note));
    return 0;
  }

  private static Optional<String> refusal(String hocon, Catalog catalog) {
    try {
      FolderRun.check(Experiment.plan(Configuration.ofText(hocon), catalog), 1);
      return Optional.empty();
    } catch (BadInputException e) {
      // Its line would count from before the notes.
      return Optional.of(String.valueOf(e.getMessage()).replaceFirst("^configuration:\\d+: ", ""));
    }
  }
}
