package org.jpeps.launcher.internal.folder;

import com.google.common.hash.Hashing;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jpeps.api.BadInputException;
import org.jpeps.api.Waypoints;
import org.jpeps.api.state.Ipeps;
import org.jpeps.runtime.internal.hdf5.ChargedTensors;
import org.jpeps.runtime.internal.hdf5.StateFile;
import org.jpeps.runtime.internal.hdf5.TensorArchive;
import org.jpeps.runtime.internal.io.AtomicFiles;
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

  /**
   * The waypoints that were there when a process began. Each is handed out once, and none that the
   * process writes itself: when those are written depends on the clock, and its digits must not.
   */
  public final class Earlier {
    private final Set<Path> files = ConcurrentHashMap.newKeySet();

    private Earlier() {
      files.addAll(all());
    }

    public Optional<Waypoints.Point> take(String task, Ipeps from) {
      return files.isEmpty()
          ? Optional.empty()
          : Optional.of(file(task, from)).filter(files::remove).flatMap(WaypointFiles::read);
    }

    /** They belong to the work before the next step, and are of no use after it. */
    public void clear() {
      files.clear();
    }
  }

  public Earlier earlier() {
    return new Earlier();
  }

  /** A file that cannot be read costs only the work that it held. */
  private static Optional<Waypoints.Point> read(Path file) {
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
    all().forEach(AtomicFiles::delete);
    try {
      if (Files.isDirectory(folder)) {
        Files.delete(folder);
      }
    } catch (IOException e) {
      LOG.debug("{} stays", folder, e);
    }
  }

  private List<Path> all() {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> String.valueOf(file.getFileName()).matches("\\.?[0-9a-f]{32}\\.h5.*"))
          .toList();
    } catch (IOException e) {
      LOG.debug("{} cannot be listed", folder, e);
      return List.of();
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
