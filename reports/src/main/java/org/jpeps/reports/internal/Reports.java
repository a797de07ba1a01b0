package org.jpeps.reports.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jpeps.api.BadInputException;
import org.jpeps.reports.internal.files.Csv;
import org.jpeps.runtime.internal.io.AtomicFiles;
import org.jpeps.runtime.internal.io.OutputFolder;
import org.jpeps.runtime.internal.io.StoredText;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes a folder's tables and {@code report.html} from what is in it. */
public final class Reports {
  private static final Logger LOG = LoggerFactory.getLogger(Reports.class);

  private Reports() {}

  public static void write(Path folder) {
    OutputFolder run = new OutputFolder(folder);
    if (!Files.exists(run.config()) && !run.isFinished()) {
      throw new BadInputException(
          folder + " is not an output folder of jPEPS: it has no config.conf");
    }
    Page page = new Page("jPEPS: " + folder.toAbsolutePath().normalize().getFileName());
    Optional<Summary> sweep = Summary.read(folder);
    if (sweep.isPresent()) {
      AtomicFiles.writeText(run.summaryFile(), Csv.render(sweep.get().table()));
      new SweepReport(page, sweep.get()).fill(folder);
    } else {
      new RunReport(page, run).fill();
    }
    page.section("Configuration");
    StoredText.read(run.config(), String::strip).ifPresent(page::listing);
    page.write(folder);
  }

  /** For a run that has its results, and must not be called a failure for want of a page. */
  public static void writeIfMissing(OutputFolder folder) {
    try {
      if (!Files.exists(folder.page())) {
        write(folder.path());
      }
    } catch (RuntimeException e) {
      LOG.warn("The results are stored, but the report could not be written: {}", e.toString());
    }
  }
}
