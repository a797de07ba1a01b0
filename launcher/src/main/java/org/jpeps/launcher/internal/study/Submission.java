package org.jpeps.launcher.internal.study;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import com.google.common.hash.Hashing;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jpeps.api.BadInputException;
import org.jpeps.launcher.internal.folder.FolderLock;
import org.jpeps.launcher.internal.study.Slurm.JobId;
import org.jpeps.reports.internal.Reports;
import org.jpeps.runtime.internal.config.Study;
import org.jpeps.runtime.internal.io.AtomicFiles;

/** A study as Slurm job arrays, with one task for each chain of points that needs one. */
public final class Submission {
  private final Study study;
  private final Path folder;
  private final SweepRun sweep;
  private final JobRequest request;
  private final JobScripts scripts;
  private final String completeText;

  /**
   * Checks the study against what its jobs ask for.
   *
   * @param jpeps the words that start this program, with its plugins
   */
  public Submission(Study study, Path folder, List<String> jpeps) {
    this.study = study;
    this.folder = folder.toAbsolutePath().normalize();
    this.sweep = new SweepRun(study, this.folder);
    this.request = study.base().blaming(() -> new JobRequest(study));
    this.completeText = study.completeText();
    // Tasks find their points by number, so they read a copy that a later submission leaves alone.
    String digest = Hashing.sha256().hashString(completeText, StandardCharsets.UTF_8).toString();
    Path snapshot = stored("study-" + digest.substring(0, 16) + ".conf");
    this.scripts = new JobScripts(request, jpeps, this.folder, snapshot);
  }

  /** The arrays' scripts for an empty queue and Slurm's usual limit; none if all is finished. */
  public List<String> scripts() {
    return TaskArray.split(selected(sweep.unfinished()).keySet(), Slurm.USUAL_ARRAY_SIZE).stream()
        .map(array -> scripts.array(array, List.of(), List.of()))
        .toList();
  }

  /** Whether every point has its result, also those that the user's {@code --array} leaves out. */
  public boolean isFinished() {
    return sweep.unfinished().isEmpty();
  }

  /** Submits the arrays and the report that waits for them, and tells of each in a line. */
  public void submit(Slurm slurm, Consumer<String> lines) {
    FolderLock.forSubmitting(folder)
        .during(
            () -> {
              QueuedArrays queued = new QueuedArrays(folder, slurm);
              claim(queued);
              submitArrays(slurm, queued, lines);
              if (!queued.withoutReport().isEmpty()) {
                lines.accept(
                    "report job "
                        + sbatch(slurm, "report.sh", scripts.report(queued.withoutReport())));
                queued.allHaveAReport();
              }
              return true;
            });
  }

  private void claim(QueuedArrays queued) {
    // A single run works in the folder itself, and its claim is then only compared.
    if (!study.isSweep() && !queued.all().isEmpty()) {
      sweep.claim();
      return;
    }
    new FolderLock(folder)
        .during(
            () -> {
              sweep.claim();
              if (sweep.unfinished().isEmpty()) {
                Reports.write(folder);
              }
              return true;
            });
  }

  private void submitArrays(Slurm slurm, QueuedArrays queued, Consumer<String> lines) {
    Map<Integer, List<String>> selected = selected(sweep.unfinished());
    if (selected.isEmpty()) {
      String which = isFinished() ? "in " + folder : "that --array names";
      lines.accept("every point " + which + " is finished already");
      return;
    }
    Map<Integer, List<String>> needed =
        Maps.filterValues(selected, points -> !queued.cover(points));
    if (needed.size() < selected.size()) {
      lines.accept(
          "%d of %d tasks are queued or running already"
              .formatted(selected.size() - needed.size(), selected.size()));
    }
    if (!needed.isEmpty()) {
      submitChains(Map.copyOf(needed), slurm, queued, lines);
    }
  }

  private void submitChains(
      Map<Integer, List<String>> chains, Slurm slurm, QueuedArrays queued, Consumer<String> lines) {
    // A chain that has grown must wait for the task that has its earlier points.
    Map<List<JobId>, List<Integer>> byEarlierArrays =
        chains.keySet().stream()
            .sorted()
            .collect(
                Collectors.groupingBy(
                    chain -> awaited(queued, queued.touching(requireNonNull(chains.get(chain)))),
                    LinkedHashMap::new,
                    Collectors.toList()));
    if (request.waitsForAlternatives() && !byEarlierArrays.keySet().equals(Set.of(List.of()))) {
      throw new BadInputException(
          "the new tasks must wait for queued ones, and Slurm cannot add that to a --dependency"
              + " with '?'. Submit again when those have ended, or without that option");
    }
    AtomicFiles.createFolder(stored(""));
    AtomicFiles.writeText(scripts.snapshot(), completeText);
    int size = slurm.arraySize(folder, request.clusters());
    int count = 0;
    for (Map.Entry<List<JobId>, List<Integer>> group : byEarlierArrays.entrySet()) {
      for (TaskArray array : TaskArray.split(group.getValue(), size)) {
        List<JobId> after = awaited(queued, group.getKey());
        List<JobId> beside = after.isEmpty() ? queued.withoutReport() : after;
        String name = ++count == 1 ? "array.sh" : "array-" + count + ".sh";
        JobId job = sbatch(slurm, name, scripts.array(array, after, beside));
        queued.add(
            job,
            array.chains().stream()
                .collect(Collectors.toMap(chain -> chain - array.offset(), chains::get)));
        lines.accept("array job " + job);
      }
    }
  }

  /** Slurm limits the tasks of one array, so under a limit the arrays take turns. */
  private List<JobId> awaited(QueuedArrays queued, List<JobId> withEarlierPoints) {
    return request.isLimited() ? queued.all() : withEarlierPoints;
  }

  private Map<Integer, List<String>> selected(Map<Integer, List<String>> chains) {
    return new TreeMap<>(Maps.filterKeys(chains, request::selects));
  }

  private JobId sbatch(Slurm slurm, String name, String script) {
    AtomicFiles.writeText(stored(name), script);
    return slurm.submit(folder, stored(name), scripts.arguments(script));
  }

  private Path stored(String name) {
    return folder.resolve("slurm").resolve(name);
  }
}
