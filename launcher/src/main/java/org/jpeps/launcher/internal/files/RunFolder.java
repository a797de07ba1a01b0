package org.jpeps.launcher.internal.files;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jpeps.api.BadInputException;
import org.jpeps.launcher.HistoryRow;
import org.jpeps.launcher.Outcome;
import org.jpeps.launcher.Result;
import org.jpeps.launcher.internal.config.InputFiles;
import org.jpeps.launcher.internal.run.Versions;

/** The files of one run, or of one point of a sweep. */
public record RunFolder(Path path) {
  private static final String RESULT = "result.json";
  private static final String HISTORY = "history.csv";

  public Path config() {
    return path.resolve("config.conf");
  }

  /** A copy of the configuration that an edit of {@code config.conf} does not reach. */
  private Path claim() {
    return path.resolve(".config.conf");
  }

  /** The configuration that the folder was made for, if any. */
  public Optional<Path> owner() {
    // A copied folder may have lost its hidden files.
    return Optional.of(claim())
        .filter(Files::exists)
        .or(() -> anyOutput().map(any -> config()).filter(Files::exists));
  }

  public void saveConfig(String text) {
    AtomicFiles.writeText(claim(), text);
    AtomicFiles.writeText(config(), text);
  }

  public Path state() {
    return path.resolve(StateFile.NAME);
  }

  public Path checkpoint() {
    return path.resolve(CheckpointFile.NAME);
  }

  /** Why the last attempt failed. */
  public Path error() {
    return path.resolve("error.txt");
  }

  /** The result is written last, so it marks a finished run. */
  public boolean isFinished() {
    return Files.exists(path.resolve(RESULT));
  }

  /** A file that a run would overwrite, if there is one. */
  public Optional<Path> anyOutput() {
    return Stream.of(
            RESULT, HISTORY, StateFile.NAME, CheckpointFile.NAME, "summary.csv", "report.html")
        .map(path::resolve)
        .filter(Files::exists)
        .findFirst();
  }

  public Optional<Result> result() {
    return readVersioned(path.resolve(RESULT), Result.class, Versions.RESULT_FORMAT);
  }

  public List<HistoryRow> history() {
    return read(path.resolve(HISTORY), HistoryCsv::parse).orElse(List.of());
  }

  public Optional<String> failure() {
    return read(error(), String::strip);
  }

  public void saveHistory(List<HistoryRow> history) {
    AtomicFiles.writeText(path.resolve(HISTORY), HistoryCsv.render(history));
  }

  public void save(Outcome outcome) {
    StateFile.write(state(), outcome.state());
    saveHistory(outcome.history());
    AtomicFiles.writeText(path.resolve(RESULT), Json.write(outcome.result()));
  }

  /** Parses a text. */
  @FunctionalInterface
  public interface Parser<T> {
    T parse(String text) throws IOException;
  }

  /** What one of the folder's text files holds, if it exists. */
  public static <T> Optional<T> read(Path file, Parser<T> parser) {
    try {
      return Files.exists(file)
          ? Optional.of(parser.parse(InputFiles.readText(file, 1024)))
          : Optional.empty();
    } catch (IOException | UncheckedIOException | IllegalArgumentException e) {
      throw new BadInputException(file + " is damaged: " + e.getMessage());
    }
  }

  /** What a JSON file holds, if it exists and its {@code format} is one that this version knows. */
  public static <T> Optional<T> readVersioned(Path file, Class<T> type, int newestFormat) {
    return read(
        file,
        text -> {
          JsonNode tree = Json.read(text, JsonNode.class);
          int format = tree.path("format").asInt();
          if (format > newestFormat) {
            throw new BadInputException(
                "%s has format version %d, and this jPEPS reads up to %d"
                    .formatted(file, format, newestFormat));
          }
          return Json.read(tree, type);
        });
  }
}
