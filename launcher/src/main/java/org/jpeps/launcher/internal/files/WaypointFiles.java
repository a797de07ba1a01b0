package org.jpeps.launcher.internal.files;

import com.google.common.hash.Hashing;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.jpeps.api.BadInputException;
import org.jpeps.api.Waypoints;
import org.jpeps.api.state.Ipeps;
import org.jpeps.reports.internal.files.AtomicFiles;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A folder with one file for each piece of long work since the last checkpoint. */
public final class WaypointFiles {
  public static final String NAME = "waypoints";

  private static final Logger LOG = LoggerFactory.getLogger(WaypointFiles.class);
  private static final String TENSORS = "work/";

  private final Path folder;

  public WaypointFiles(Path folder) {
    this.folder = folder;
  }

  /** A file that cannot be read costs only the work that it held. */
  public Optional<Waypoints.Point> read(String task, Ipeps from) {
    if (!Files.isDirectory(folder) || !Files.exists(file(task, from))) {
      return Optional.empty();
    }
    Path file = file(task, from);
    try {
      TensorArchive archive = StateFile.open(file);
      return Optional.of(
          new Waypoints.Point(
              StateFile.state(archive, file), ChargedTensors.under(archive, TENSORS)));
    } catch (IOException | BadInputException | IllegalArgumentException e) {
      LOG.warn("The work in {} is done again: {}", file, e.getMessage());
      return Optional.empty();
    }
  }

  public void write(String task, Ipeps from, Waypoints.Point point) {
    TensorArchive archive = StateFile.archive(point.state());
    point.tensors().forEach((name, tensor) -> ChargedTensors.put(archive, TENSORS + name, tensor));
    AtomicFiles.createFolder(folder);
    archive.write(file(task, from));
  }

  public void clear() {
    if (Files.isDirectory(folder)) {
      try (Stream<Path> files = Files.list(folder)) {
        files
            .filter(file -> String.valueOf(file.getFileName()).matches("\\.?[0-9a-f]{32}\\.h5.*"))
            .forEach(AtomicFiles::delete);
        Files.delete(folder);
      } catch (IOException e) {
        LOG.debug("{} stays", folder, e);
      }
    }
  }

  private Path file(String task, Ipeps from) {
    return folder.resolve(
        Hashing.sha256()
                .hashString(task + StateFile.archive(from).digest(), StandardCharsets.UTF_8)
                .toString()
                .substring(0, 32)
            + ".h5");
  }
}
