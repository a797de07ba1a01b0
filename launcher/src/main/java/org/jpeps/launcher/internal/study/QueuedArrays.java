package org.jpeps.launcher.internal.study;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.SetMultimap;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jpeps.launcher.internal.study.Slurm.JobId;
import org.jpeps.runtime.internal.io.AtomicFiles;
import org.jpeps.runtime.internal.io.Json;
import org.jpeps.runtime.internal.io.StoredText;

/** A folder's arrays that still wait or run. {@code slurm/jobs.json} tells what their tasks do. */
final class QueuedArrays {
  private static final int FORMAT = 1;

  /**
   * One submitted array.
   *
   * @param points the folders that each task is to fill, by its index
   * @param hasReport whether a job waits to write the report after it
   */
  record Entry(JobId job, Map<Integer, List<String>> points, boolean hasReport) {}

  record Stored(int format, String folder, List<Entry> arrays) {}

  private final Path folder;
  private final Path file;
  private final List<Entry> arrays = new ArrayList<>();
  private final Set<JobId> queued = new HashSet<>();
  private final Set<String> pointsInHand = new HashSet<>();
  private final SetMultimap<String, JobId> arraysByPoint = LinkedHashMultimap.create();

  QueuedArrays(Path folder, Slurm slurm) {
    this.folder = folder;
    this.file = folder.resolve("slurm").resolve("jobs.json");
    StoredText.readVersioned(file, Stored.class, FORMAT)
        .filter(stored -> isThisFolder(stored.folder()))
        .ifPresent(stored -> arrays.addAll(stored.arrays()));
    slurm
        .tasks(folder, arrays.stream().map(Entry::job).toList())
        .ifPresent(
            tasks -> {
              arrays.forEach(array -> note(array, tasks));
              arrays.removeIf(array -> !queued.contains(array.job()));
            });
  }

  /** The jobs in a copy of a folder fill the original. */
  private boolean isThisFolder(String stored) {
    try {
      return Files.isSameFile(Path.of(stored), folder);
    } catch (IOException e) {
      return false;
    }
  }

  private void note(Entry array, List<Slurm.Task> tasks) {
    for (Slurm.Task task : tasks) {
      if (task.job().equals(array.job())) {
        List<String> points = array.points().getOrDefault(task.index(), List.of());
        queued.add(array.job());
        points.forEach(point -> arraysByPoint.put(point, array.job()));
        pointsInHand.addAll(task.isEnding() ? List.of() : points);
      }
    }
  }

  /** Whether tasks are going to run all of some points. */
  boolean cover(List<String> points) {
    return pointsInHand.containsAll(points);
  }

  /** The arrays with a task that has any of some points. */
  List<JobId> touching(List<String> points) {
    return points.stream().flatMap(point -> arraysByPoint.get(point).stream()).distinct().toList();
  }

  List<JobId> all() {
    return arrays.stream().map(Entry::job).filter(queued::contains).toList();
  }

  List<JobId> withoutReport() {
    return arrays.stream()
        .filter(array -> !array.hasReport())
        .map(Entry::job)
        .filter(queued::contains)
        .toList();
  }

  /** Stores an array at once, since sbatch may refuse the next. */
  void add(JobId job, Map<Integer, List<String>> points) {

    arrays.add(new Entry(job, points, false));
    queued.add(job);
    store();
  }

  void allHaveAReport() {
    arrays.replaceAll(array -> new Entry(array.job(), array.points(), true));
    store();
  }

  private void store() {
    AtomicFiles.writeText(
        file, Json.writeCompact(new Stored(FORMAT, folder.toString(), arrays)) + "\n");
  }
}
