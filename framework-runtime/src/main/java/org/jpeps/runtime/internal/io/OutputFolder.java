package org.jpeps.runtime.internal.io;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Where the text files of a run, or of a sweep, lie. */
public class OutputFolder {
  /** The layout of {@code result.json}. */
  public static final int RESULT_FORMAT = 1;

  private final Path path;

  public OutputFolder(Path path) {
    this.path = path;
  }

  public Path path() {
    return path;
  }

  public Path config() {
    return path.resolve("config.conf");
  }

  public Path resultFile() {
    return path.resolve("result.json");
  }

  public Path historyFile() {
    return path.resolve("history.csv");
  }

  public Path summaryFile() {
    return path.resolve("summary.csv");
  }

  public Path page() {
    return path.resolve("report.html");
  }

  /** Why the last attempt failed. */
  public Path error() {
    return path.resolve("error.txt");
  }

  /** The result is written last, so it marks a finished run. */
  public boolean isFinished() {
    return Files.exists(resultFile());
  }

  public Optional<String> failure() {
    return StoredText.read(error(), String::strip);
  }
}
