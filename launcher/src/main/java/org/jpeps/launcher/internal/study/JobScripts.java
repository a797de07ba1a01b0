package org.jpeps.launcher.internal.study;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jpeps.launcher.internal.study.Slurm.JobId;
import org.jpeps.runtime.internal.config.SbatchOption;

/**
 * The texts of the batch scripts.
 *
 * @param jpeps the words that start this program, with its plugins
 * @param snapshot the configuration that the tasks read
 */
record JobScripts(JobRequest request, List<String> jpeps, Path folder, Path snapshot) {
  private static final String DIRECTIVE = "#SBATCH ";
  private static final String OUTPUT = "--output=";

  /**
   * Slurm kills what is left of a job once its script ends, so the script outlasts the run, however
   * many signals cut its waiting short. 143 is the exit code of a run that SIGTERM stopped.
   */
  private static final String TASK =
      """

      run= signal=
      stop() { [ -z "$run" ] || kill -TERM "$run" 2>/dev/null; }
      # Near the time limit: have the run write its checkpoint, then queue this task again.
      trap 'signal=${signal:-limit}; stop' USR1
      # Preempted or cancelled: the same, but Slurm decides whether the task comes back.
      trap 'signal=end; stop' TERM INT HUP
      %s &
      run=$!
      [ -z "$signal" ] || stop
      while kill -0 "$run" 2>/dev/null; do wait "$run"; done
      wait "$run"
      status=$?
      %sexit "$status"
      """;

  private static final String REQUEUE =
      """
      if [ "$signal" = limit ] && [ "$status" = 143 ]; then
        scontrol requeue "${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID"
        exit
      fi
      """;

  /** An array that starts after some jobs, on the cluster of some others. */
  String array(TaskArray array, List<JobId> after, List<JobId> beside) {
    String run =
        command(
            "run",
            snapshot.toString(),
            "--out",
            folder.toString(),
            "--threads",
            String.valueOf(request.cpus()),
            "--task");
    String chain =
        array.offset() == 0
            ? " \"$SLURM_ARRAY_TASK_ID\""
            : " \"$((SLURM_ARRAY_TASK_ID + " + array.offset() + "))\"";
    return header(request.forArray(array, after, beside))
        + TASK.formatted(run + chain, request.mayRequeue() ? REQUEUE : "");
  }

  String report(List<JobId> arrays) {
    return header(request.forReport(arrays)) + "\n" + command("report", folder.toString()) + "\n";
  }

  /**
   * What sbatch is told on its command line. That repeats the script's options, since SBATCH_*
   * variables win over those. It also says where the log goes if the job starts elsewhere: the
   * folder's name may hold anything, so it stays out of the script's options.
   */
  List<String> arguments(String script) {
    String logs = request.movesAway() ? folder.toString().replace("%", "%%") + "/" : "";
    return script
        .lines()
        .skip(1)
        .takeWhile(line -> line.startsWith(DIRECTIVE))
        .map(line -> line.substring(DIRECTIVE.length()).replace("\"", ""))
        .map(
            option ->
                option.startsWith(OUTPUT + "slurm/")
                    ? OUTPUT + logs + option.substring(OUTPUT.length())
                    : option)
        .toList();
  }

  private String header(List<SbatchOption> options) {
    String name = String.valueOf(folder.getFileName()).replaceAll("[^A-Za-z0-9._-]", "_");
    // Of two names sbatch takes the later, which is the user's.
    return Stream.concat(Stream.of(new SbatchOption("job-name", "jpeps-" + name)), options.stream())
        .map(SbatchOption::toString)
        .collect(Collectors.joining("\n" + DIRECTIVE, "#!/bin/bash\n" + DIRECTIVE, "\n"));
  }

  private String command(String... arguments) {
    return Stream.concat(jpeps.stream(), Stream.of(arguments))
        .map(JobScripts::quoted)
        .collect(Collectors.joining(" "));
  }

  private static String quoted(String word) {
    return word.matches("[\\w./=-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
