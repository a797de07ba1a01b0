package org.jpeps.launcher.internal.folder;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jpeps.launcher.HistoryRow;
import org.jpeps.launcher.Outcome;
import org.jpeps.launcher.Result;
import org.jpeps.runtime.internal.hdf5.StateFile;
import org.jpeps.runtime.internal.io.AtomicFiles;
import org.jpeps.runtime.internal.io.Json;
import org.jpeps.runtime.internal.io.OutputFolder;
import org.jpeps.runtime.internal.io.StoredText;

/** The files of one run, or of one point of a sweep. */
public final class RunFolder extends OutputFolder {
  public RunFolder(Path path) {
    super(path);
  }

  /** A copy of the configuration that an edit of {@code config.conf} does not reach. */
  private Path claim() {
    return path().resolve(".config.conf");
  }

  /** The configuration that the folder was made for, if any. */
  public Optional<Path> owner() {
    // A copied folder may have lost its hidden files.
    return Optional.of(claim())
        .filter(Files::exists)
        .or(() -> anyOutput().map(any -> config()).filter(Files::exists));
  }

  public void saveConfig(String text, PluginRecord plugins) {
    AtomicFiles.writeText(claim(), plugins.atop(text));
    AtomicFiles.writeText(config(), plugins.atop(text));
  }

  /** The jars that the folder was made with, unless it is new or that of an older release. */
  public Optional<PluginRecord> plugins() {
    return owner().flatMap(file -> StoredText.read(file, PluginRecord::in)).flatMap(found -> found);
  }

  /** Adds a record of the jars to the configuration that an older release has stored. */
  public void adopt(PluginRecord plugins) {
    if (plugins().isEmpty()) {
      owner()
          .flatMap(file -> StoredText.read(file, text -> text))
          .ifPresent(text -> saveConfig(text, plugins));
    }
  }

  public Path state() {
    return path().resolve(StateFile.NAME);
  }

  public Path checkpoint() {
    return path().resolve(CheckpointFile.NAME);
  }

  public WaypointFiles waypoints() {
    return new WaypointFiles(path().resolve(WaypointFiles.NAME));
  }

  public Path notebook() {
    return path().resolve(NotebookFile.NAME);
  }

  /** A file that a run would overwrite, if there is one. */
  public Optional<Path> anyOutput() {
    return Stream.of(resultFile(), historyFile(), state(), checkpoint(), summaryFile(), page())
        .filter(Files::exists)
        .findFirst();
  }

  public Optional<Result> result() {
    return StoredText.readVersioned(resultFile(), Result.class, RESULT_FORMAT);
  }

  public void saveHistory(List<HistoryRow> history) {
    AtomicFiles.writeText(historyFile(), HistoryCsv.render(history));
  }

  public void save(Outcome outcome) {
    StateFile.write(state(), outcome.state());
    saveHistory(outcome.history());
    AtomicFiles.writeText(resultFile(), Json.write(outcome.result()));
  }
}
