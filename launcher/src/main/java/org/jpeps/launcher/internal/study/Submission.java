package org.jpeps.launcher.internal.study;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jpeps.launcher.internal.config.SlurmSettings;
import org.jpeps.launcher.internal.config.Study;
import org.jpeps.launcher.internal.files.AtomicFiles;
import org.jpeps.launcher.internal.files.FolderLock;
import org.jpeps.launcher.internal.report.Reports;
import org.jpeps.launcher.internal.run.Memory;

/** A study as a Slurm job array, with one task for each unfinished chain of points. */
public final class Submission {
  private final Study study;
  private final Path folder;
  private final List<String> jpeps;
  private final SlurmSettings slurm;
  private final long megabytes;

  /**
   * Checks the study against the job's memory.
   *
   * @param jpeps the words that start this program, with its plugins
   */
  public Submission(Study study, Path folder, List<String> jpeps) {
    this.study = study;
    this.folder = folder.toAbsolutePath().normalize();
    this.jpeps = jpeps;
    this.slurm = study.first().logistics().slurm();
    Memory memory = SweepRun.check(study, slurm.cpus());
    double bytes = slurm.bytes().orElse(1.25 * memory.needed());
    memory.checkFits(bytes, "A job");
    this.megabytes = (long) Math.ceil(bytes / (1 << 20));
  }

  /** The array's script, as it would be submitted now; empty if nothing is left to run. */
  public Optional<String> script() {
    List<Integer> tasks = new SweepRun(study, folder).unfinishedChains();
    if (tasks.isEmpty()) {
      return Optional.empty();
    }
    String run =
        command(
            "run",
            snapshot().toString(),
            "--out",
            folder.toString(),
            "--threads",
            String.valueOf(slurm.cpus()),
            "--task");
    return Optional.of(
        header(
                "--array=" + ranges(tasks),
                "--time=" + slurm.time(),
                "--mem=" + megabytes + "M",
                "--cpus-per-task=" + slurm.cpus(),
                "--output=slurm/%A_%a.log",
                "--open-mode=append",
                "--requeue",
                "--signal=B:USR1@" + slurm.margin())
            + """

            %s "$SLURM_ARRAY_TASK_ID" &
            run=$!
            # Near the time limit: have the run write its checkpoint, then queue this task again.
            trap 'kill -TERM "$run"; wait "$run" || scontrol requeue "${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID"; exit' USR1
            wait "$run"
            """
                .formatted(run));
  }

  /** Submits the array and the report that waits for it, and returns a line on each. */
  public List<String> submit() {
    return new FolderLock(folder)
        .during(
            () -> {
              new SweepRun(study, folder).claim();
              Optional<String> script = script();
              if (script.isEmpty()) {
                Reports.write(folder);
                return List.of("every point in " + folder + " is finished already");
              }
              AtomicFiles.createFolder(folder.resolve("slurm"));
              AtomicFiles.writeText(snapshot(), study.completeText());
              String array = sbatch("array.sh", script.get());
              String report =
                  header(
                          "--dependency=afterany:" + array,
                          "--time=10",
                          "--mem=" + Math.min(megabytes, 2048) + "M",
                          "--output=slurm/report.log")
                      + "\n"
                      + command("report", folder.toString())
                      + "\n";
              return List.of("array job " + array, "report job " + sbatch("report.sh", report));
            });
  }

  /**
   * Tasks find their points by number, so they read a copy that a later submission leaves alone.
   */
  private Path snapshot() {
    return folder
        .resolve("slurm")
        .resolve("study-" + HexFormat.of().toHexDigits(study.completeText().hashCode()) + ".conf");
  }

  private String header(String... own) {
    List<String> options = new ArrayList<>();
    options.add(
        "--job-name=jpeps-"
            + String.valueOf(folder.getFileName()).replaceAll("[^A-Za-z0-9._-]", "_"));
    options.addAll(List.of(own));
    slurm.partition().ifPresent(name -> options.add("--partition=" + name));
    options.addAll(slurm.options());
    return options.stream()
        .collect(Collectors.joining("\n#SBATCH ", "#!/bin/bash\n#SBATCH ", "\n"));
  }

  private String command(String... arguments) {
    return Stream.concat(jpeps.stream(), Stream.of(arguments))
        .map(Submission::quoted)
        .collect(Collectors.joining(" "));
  }

  private static String quoted(String word) {
    return word.matches("[\\w./=-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  private static String ranges(List<Integer> ascending) {
    StringJoiner ranges = new StringJoiner(",");
    int first = 0;
    for (int i = 0; i < ascending.size(); i++) {
      if (i + 1 == ascending.size() || ascending.get(i + 1) != ascending.get(i) + 1) {
        ranges.add(ascending.get(first) + (first == i ? "" : "-" + ascending.get(i)));
        first = i + 1;
      }
    }
    return ranges.toString();
  }

  /** Stores a script, submits it, and returns the job's id. */
  private String sbatch(String name, String script) {
    AtomicFiles.writeText(folder.resolve("slurm").resolve(name), script);
    try {
      Process process =
          new ProcessBuilder("sbatch", "--parsable", "slurm/" + name)
              .directory(folder.toFile())
              .redirectErrorStream(true)
              .start();
      String output =
          new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
      Matcher id = Pattern.compile("^(\\d+)(;.*)?$", Pattern.MULTILINE).matcher(output);
      if (process.onExit().join().exitValue() != 0 || !id.find()) {
        throw new IOException(output);
      }
      return id.group(1);
    } catch (IOException e) {
      throw new UncheckedIOException("sbatch did not take " + name + ": " + e.getMessage(), e);
    }
  }
}
