package org.jpeps.launcher;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;

/** Stand-ins for Slurm's commands, which keep what they are given and run no job. */
record FakeSlurm(Path folder) {
  /** Jobs are numbered from 1, and go to the last of the clusters that they name. */
  private static final String SBATCH =
      """
      for script; do :; done
      id=$(($(ls "$here" | grep -c '^job') + 1))
      if [ -f "$here/full$id" ]; then echo "error: QOSMaxSubmitJobPerUserLimit"; exit 1; fi
      cp "$script" "$here/job$id"
      echo "$@" >"$here/arguments$id"
      echo "sbatch: a site's remark"
      echo "$id$(sed -nE 's/^#SBATCH --clusters=(.*,)?/;/p' "$script")"
      """;

  static FakeSlurm in(Path parent) throws IOException {
    FakeSlurm slurm = new FakeSlurm(Files.createDirectory(parent.resolve("fake")));
    slurm.command("sbatch", SBATCH);
    slurm.command("squeue", "cat \"$here/queue\"");
    slurm.command("scontrol", "echo \"$@\" >>\"$here/control\"; cat \"$here/config\"");
    slurm.set("queue", "");
    slurm.set("config", "");
    return slurm;
  }

  Path command(String name, String body) throws IOException {
    set(name, "#!/bin/bash\nhere=$(dirname \"$0\")\n" + body + "\n");
    return Files.setPosixFilePermissions(
        folder.resolve(name), PosixFilePermissions.fromString("rwx------"));
  }

  void set(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text);
  }

  String read(String name) throws IOException {
    return Files.readString(folder.resolve(name));
  }

  /** The options in a job's script. */
  List<String> options(int job) throws IOException {
    return read("job" + job)
        .lines()
        .filter(line -> line.startsWith("#SBATCH "))
        .map(line -> line.substring("#SBATCH ".length()))
        .toList();
  }

  /** Starts a task of a job, as a node would. */
  Process start(int job, int index) throws IOException {
    ProcessBuilder task = new ProcessBuilder("bash", folder.resolve("job" + job).toString());
    task.environment().put("SLURM_ARRAY_JOB_ID", String.valueOf(job));
    task.environment().put("SLURM_ARRAY_TASK_ID", String.valueOf(index));
    task.environment().put("PATH", folder + ":" + System.getenv("PATH"));
    return task.redirectErrorStream(true).start();
  }
}
