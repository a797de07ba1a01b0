package org.jpeps.launcher.internal.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jpeps.api.BadInputException;
import org.jpeps.api.state.Ipeps;
import org.jpeps.launcher.HistoryRow;
import org.jpeps.launcher.Outcome;

/** The output folder of one run. */
public record RunFolder(Path path) {

  /** Makes the folder, and records the configuration in it. */
  public void prepare(String completeConfig) {
    try {
      Files.createDirectories(path);
    } catch (IOException e) {
      throw new BadInputException("cannot create the output folder " + path + ": " + e);
    }
    AtomicFiles.writeText(path.resolve("config.conf"), completeConfig);
  }

  public void saveProgress(List<HistoryRow> history, Ipeps state) {
    StateFile.write(path.resolve("state.h5"), state);
    AtomicFiles.writeText(path.resolve("history.csv"), HistoryCsv.render(history));
  }

  public void save(Outcome outcome) {
    saveProgress(outcome.history(), outcome.state());
    AtomicFiles.writeText(path.resolve("result.json"), Json.write(outcome.result()));
  }
}
