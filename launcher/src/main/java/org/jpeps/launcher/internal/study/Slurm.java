package org.jpeps.launcher.internal.study;

import com.google.common.base.Splitter;
import com.google.common.base.Strings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Slurm's commands. */
public final class Slurm {
  /** The default of {@code MaxArraySize}. */
  static final int USUAL_ARRAY_SIZE = 1001;

  /**
   * Variables that would hide jobs, that describe the job which submits and not the new ones, and
   * that would make an array of the report.
   */
  private static final String MISLEADING = "SQUEUE_.*|SLURM_MEM_PER_.*|SBATCH_ARRAY_INX";

  private static final Logger LOG = LoggerFactory.getLogger(Slurm.class);

  /** A job, with its cluster unless that is the local one. */
  record JobId(String number, String cluster) {
    @Override
    public String toString() {
      return number + (cluster.isEmpty() ? "" : " on " + cluster);
    }
  }

  /** A task in the queue. One that is ending may have been cancelled, and will do no more work. */
  record Task(JobId job, int index, boolean isEnding) {}

  private record Answer(boolean succeeded, String text) {}

  private final Path commands;

  /** Uses the commands in a folder, or those on the search path if it is the empty path. */
  public Slurm(Path commands) {
    this.commands = commands;
  }

  /** Submits a script in a folder, with options that win over its own. */
  JobId submit(Path folder, Path script, List<String> options) {
    List<String> arguments = new ArrayList<>(List.of("--parsable"));
    arguments.addAll(options);
    arguments.add(folder.relativize(script).toString());
    Answer answer = ask(folder, "sbatch", arguments);
    // The exit code tells less: with --wait it is that of the job.
    Matcher id = Pattern.compile("(?m)^(\\d+)(?:;([\\w.-]+))?$").matcher(answer.text());
    if (!id.find()) {
      String refusal = "sbatch did not take " + script.getFileName() + ": " + answer.text();
      throw new UncheckedIOException(refusal, new IOException(answer.text()));
    }
    return new JobId(id.group(1), Strings.nullToEmpty(id.group(2)));
  }

  /** The most tasks that an array may have on every one of some clusters, or on the local one. */
  int arraySize(Path folder, String clusters) {
    Pattern limit = Pattern.compile("(?:MaxArraySize +|max_array_tasks)= ?(\\d{1,9})");
    return Splitter.on(',')
        .splitToStream(clusters)
        .map(cluster -> ask(folder, "scontrol", on(cluster, "show", "config")).text())
        .flatMap(config -> limit.matcher(config).results())
        .mapToInt(found -> Math.max(1, Integer.parseInt(found.group(1))))
        .min()
        .orElse(USUAL_ARRAY_SIZE);
  }

  /** The tasks of some arrays that wait or run, if Slurm tells. */
  Optional<List<Task>> tasks(Path folder, List<JobId> arrays) {
    List<Task> tasks = new ArrayList<>();
    for (String cluster : arrays.stream().map(JobId::cluster).distinct().toList()) {
      String jobs =
          arrays.stream()
              .filter(job -> job.cluster().equals(cluster))
              .map(JobId::number)
              .collect(Collectors.joining(",", "--jobs=", ""));
      Answer answer =
          ask(folder, "squeue", on(cluster, "--noheader", "--array", "--format=%F %K %T", jobs));
      // That is how squeue answers for a job that ended long ago.
      if (!answer.succeeded() && !answer.text().contains("Invalid job id")) {
        LOG.warn("squeue did not tell whether earlier jobs are still queued: {}", answer.text());
        return Optional.empty();
      }
      Pattern.compile("(?m)^(\\d+) (\\d{1,9}) (\\w+)$")
          .matcher(answer.text())
          .results()
          .forEach(line -> tasks.add(task(line, cluster)));
    }
    return Optional.of(tasks);
  }

  private static Task task(MatchResult line, String cluster) {
    return new Task(
        new JobId(line.group(1), cluster),
        Integer.parseInt(line.group(2)),
        line.group(3).equals("COMPLETING"));
  }

  private static List<String> on(String cluster, String... arguments) {
    Stream<String> where = cluster.isEmpty() ? Stream.of() : Stream.of("--clusters=" + cluster);
    return Stream.concat(where, Stream.of(arguments)).toList();
  }

  private Answer ask(Path folder, String command, List<String> arguments) {
    ProcessBuilder builder = new ProcessBuilder(commands.resolve(command).toString());
    builder.command().addAll(arguments);
    builder.environment().keySet().removeIf(name -> name.matches(MISLEADING));
    try {
      Process process = builder.directory(folder.toFile()).redirectErrorStream(true).start();
      // An option without its value takes the script's name, and sbatch then waits for a script.
      process.getOutputStream().close();
      String text = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      return new Answer(process.onExit().join().exitValue() == 0, text.strip());
    } catch (IOException e) {
      return new Answer(false, String.valueOf(e.getMessage()));
    }
  }
}
