package org.jpeps.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.typesafe.config.ConfigUtil;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jpeps.api.BadInputException;
import org.jpeps.launcher.internal.folder.FolderLock;
import org.jpeps.launcher.internal.study.Slurm;
import org.jpeps.launcher.internal.study.Submission;
import org.jpeps.runtime.internal.config.Configuration;
import org.jpeps.runtime.internal.config.Study;
import org.jpeps.runtime.internal.wiring.Catalog;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is asked of Slurm. {@code checks/slurm} shows what a real one makes of it. */
class SubmitTest {
  private static final Catalog CATALOG = Catalog.load(SubmitTest.class.getClassLoader());
  private static final String SINGLE = "model.type = ising, state.D = 2, evolution.steps = 0\n";
  private static final String FIVE = SINGLE + "sweep.model.h = [1, 2, 3, 4, 5]\n";
  private static final String CHAINS =
      SINGLE + "study.warm-start = model.h, sweep { model.J = [1, 2], model.h = [1, 2] }\n";

  @TempDir Path folder;
  private FakeSlurm slurm;
  private Path out;

  @BeforeEach
  void setUp() throws IOException {
    slurm = FakeSlurm.in(folder);
    out = folder.resolve("out");
    slurm.command("jpeps", "echo \"${@: -1}\"");
  }

  private List<String> submit(String config, String... options) {
    String list = Stream.of(options).map(ConfigUtil::quoteString).toList().toString();
    Study study = Study.plan(Configuration.ofText(config + "\nslurm.options = " + list), CATALOG);
    List<String> lines = new ArrayList<>();
    new Submission(study, out, List.of("jpeps")).submit(new Slurm(slurm.folder()), lines::add);
    return lines;
  }

  @ParameterizedTest
  @ValueSource(strings = {"MaxArraySize    = 2", "MaxArraySize    = 9\nP = a,max_array_tasks=2,b"})
  void arraysKeepToTheClustersLimitAndEveryChainGetsOneTask(String config) throws IOException {
    slurm.set("config", config);
    assertThat(submit(FIVE))
        .containsExactly("array job 1", "array job 2", "array job 3", "report job 4");
    assertThat(slurm.options(2)).contains("--array=0-1").noneMatch(each -> each.contains("depend"));
    assertThat(slurm.options(3)).contains("--array=0");
    assertThat(slurm.options(4)).contains("--dependency=afterany:1:2:3");
    for (int chain = 0; chain < 5; chain++) {
      assertThat(slurm.start(1 + chain / 2, chain % 2).inputReader().readLine())
          .isEqualTo("" + chain);
    }
  }

  @Test
  void aLimitOnSimultaneousTasksHoldsAcrossArrays() throws IOException {
    slurm.set("config", "MaxArraySize = 3");
    submit(FIVE, "--array=%2", "--dependency=afterok:77");
    assertThat(slurm.options(1)).contains("--array=0-2%2", "--dependency=afterok:77");
    assertThat(slurm.options(2)).contains("--array=0-1%2", "--dependency=afterok:77,afterany:1");
    assertThat(slurm.options(3))
        .filteredOn(each -> each.contains("depend") || each.contains("array"))
        .containsExactly("--dependency=afterany:1:2");
  }

  @Test
  void theUsersArrayChoosesAmongTheTasks() throws IOException {
    submit(FIVE, "--array=0-8:2,3%2");
    assertThat(slurm.options(1))
        .filteredOn(each -> each.contains("array"))
        .containsExactly("--array=0,2-4%2");
  }

  @Test
  void everyJobGoesToTheClusterThatTookTheFirst() throws IOException {
    slurm.set("config", "MaxArraySize = 3");
    assertThat(submit(FIVE, "--clusters=a,b")).contains("array job 1 on b", "report job 3 on b");
    assertThat(slurm.options(1)).contains("--clusters=a,b");
    assertThat(slurm.options(2)).contains("--clusters=b");
    assertThat(slurm.options(3)).contains("--clusters=b");
    assertThat(slurm.read("control")).contains("--clusters=a show", "--clusters=b show");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --mem-per-cpu=3G         | --mem-per-cpu=3G         | --mem=   | --mem-per-cpu=2048M
          --mem 0                  | --mem=0                  | --mem=7  | --time=10
          --mem-per-gpu=1G         | --mem-per-gpu=1G         | --mem=   | --mem-per-gpu=1G
          --cpus-per-gpu=2         | --cpus-per-gpu=2         | -task=   | --cpus-per-gpu=2
          --exclude=node[01-04],x  | --exclude=node[01-04],x  | quiet    | --exclude=node[01-04],x
          --depend=afterok:7?after:8 | --dependency=afterok:7?after:8 | afterany | --dependency=afterany:1
          -A physics               | --account=physics        | -A       | --account=physics
          -m block                 | --distribution=block     | -m b     | --distribution=block
          -O                       | --overcommit             | -O       | --overcommit
          -c4                      | --threads 4              | -task=1  | --output=slurm/report.log
          --comment="a scan"       | --comment="a scan"       | quiet    | --comment="a scan"
          --constraint=[a*2&b*4]   | --constraint=[a*2&b*4]   | quiet    | --constraint=[a*2&b*4]
          --time=5                 | --time=5                 | 01:00:00 | --time=5
          --output=%x-%j.out       | --output=%x-%j.out       | %A_%a    | --output=slurm/report.log
          --signal=TERM@300        | --signal=B:USR1@300      | TERM@    | --time=10
          --no-requeue             | --no-requeue             | scontrol | --no-requeue
          --quiet                  | --array=0                | quiet    | --time=10
          """)
  void theUsersOptionsAreMergedWithOurs(String option, String has, String lacks, String report)
      throws IOException {
    submit(SINGLE, option);
    assertThat(slurm.read("job1").replace(out.toString(), "")).contains(has).doesNotContain(lacks);
    assertThat(slurm.options(2)).contains(report);
    for (int job = 1; job <= 2; job++) {
      assertThat(slurm.options(job).stream().map(each -> each.split("=")[0]))
          .doesNotHaveDuplicates();
    }
  }

  @Test
  void theLogsStayInTheFolderWhenTheJobsStartElsewhere() throws IOException {
    submit(SINGLE, "--chdir=/");
    assertThat(slurm.read("arguments1")).contains("--output=" + out + "/slurm/%A_%a.log");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--comment=a\ntouch x",
        "--comment=$(touch x)",
        "--comment=a\" \"b",
        "--wrap=touch x",
        "--export=BASH_FUNC_kill%%=() (touch x)",
        "--account=a --qos=b",
        "--array=1-x",
        "--mem-per-cpu=10",
        "--time=1",
        "-c 0"
      })
  void anOptionThatCannotWorkIsRefusedBeforeAnythingIsWritten(String option) {
    assertThatThrownBy(() -> submit(SINGLE, option)).isInstanceOf(BadInputException.class);
    assertThat(out).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource({
    "--array=5-9, numbered from 0 to 4",
    "--array=3-1, selects none",
    "-z 3, -z is no option",
    "-A a -q b, one option in each item"
  })
  void aRefusalGivesItsTrueReason(String option, String reason) {
    assertThatThrownBy(() -> submit(FIVE, option)).hasMessageContaining(reason);
  }

  /** For sbatch its command line wins over SBATCH_* variables, and those win over the script. */
  @Test
  void everyOptionIsOnTheCommandLineToo() throws IOException {
    submit(SINGLE + "slurm { partition = long, time = 90 }", "--qos=low");
    for (int job = 1; job <= 2; job++) {
      assertThat(slurm.read("arguments" + job).split(" "))
          .contains("--partition=long", "--qos=low")
          .containsAll(slurm.options(job));
    }
  }

  /** The waves at D = 3 take 2.7 GiB of the heap, which is 45% of a job. */
  @ParameterizedTest
  @CsvSource({"3, 6144", "6, 1000000"})
  void aJobAsksForWhatItsMeasurementsNeedWhateverThisMachineHas(int d, long least)
      throws IOException {
    submit(
        "model.type = heisenberg, update.type = variational, measure.excitations.q = path, state.D = "
            + d);
    assertThat(slurm.options(1))
        .filteredOn(option -> option.startsWith("--mem="))
        .singleElement()
        .satisfies(
            option ->
                assertThat(Long.parseLong(option.replaceAll("\\D", ""))).isGreaterThan(least));
  }

  @Test
  void whatIsQueuedIsNotSubmittedAgain() throws IOException {
    submit(FIVE);
    slurm.set("queue", "1 0 RUNNING\n1 1 COMPLETING\n1 3 PENDING\n1 4 PENDING\n");
    assertThat(submit(FIVE)).first().isEqualTo("3 of 5 tasks are queued or running already");
    assertThat(slurm.options(3)).contains("--array=1", "--dependency=afterany:1");
    assertThat(slurm.options(4)).contains("--array=2").noneMatch(each -> each.contains("depend"));
    slurm.set("queue", slurm.read("queue") + "3 1 PENDING\n4 2 PENDING\n");
    assertThat(submit(FIVE)).containsExactly("5 of 5 tasks are queued or running already");

    out = Files.move(out, folder.resolve("copy"));
    assertThat(submit(FIVE)).containsExactly("array job 6", "report job 7");
  }

  @Test
  void aChainThatHasGrownWaitsForItsEarlierTask() throws IOException {
    submit(CHAINS);
    slurm.set("queue", "1 1 RUNNING\n");
    String grown = CHAINS + "sweep { model.J = [2, 3], model.h = [1, 2, 3] }";
    assertThatThrownBy(() -> submit(grown, "--dependency=after:7?after:8"))
        .hasMessageContaining("'?'");
    submit(grown);
    assertThat(slurm.options(3)).contains("--array=0", "--dependency=afterany:1");
    assertThat(slurm.options(4)).contains("--array=1").noneMatch(each -> each.contains("depend"));
  }

  @Test
  void afterARefusalTheNextSubmissionAddsTheRest() throws IOException {
    slurm.set("config", "MaxArraySize = 3");
    slurm.set("full2", "");
    assertThatThrownBy(() -> submit(FIVE)).hasMessageContaining("QOSMaxSubmitJobPerUserLimit");
    Files.delete(slurm.folder().resolve("full2"));
    slurm.set("queue", "1 0 RUNNING\n1 1 PENDING\n1 2 PENDING\n");
    submit(FIVE);
    assertThat(slurm.read("job2")).contains("--array=0-1\n", "SLURM_ARRAY_TASK_ID + 3");
    assertThat(slurm.options(3)).contains("--dependency=afterany:1:2");
  }

  @Test
  void theFolderIsFreeOnceAJobIsQueuedAndItsRunIsLeftInPeace() throws IOException {
    Study study = Study.plan(Configuration.ofText(SINGLE), CATALOG);
    List<FolderLock> job = new ArrayList<>();
    new Submission(study, out, List.of("jpeps"))
        .submit(
            new Slurm(slurm.folder()),
            line -> job.add(job.isEmpty() ? new FolderLock(out) : job.get(0)));
    slurm.set("queue", "1 0 RUNNING\n");
    assertThat(job.get(0).during(() -> submit(SINGLE)))
        .containsExactly("1 of 1 tasks are queued or running already");
  }

  /** The run ends only once every signal has reached it, and after the script could have left. */
  @ParameterizedTest
  @CsvSource({"TERM, false", "USR1, true", "USR1 TERM, false", "TERM USR1, false"})
  void aSignalReachesTheRunAndTheScriptWaitsForIt(String signals, boolean requeues)
      throws Exception {
    slurm.command(
        "jpeps",
        """
        trap 'echo stopping' TERM
        echo started
        for _ in {1..3000}; do [ -f "$here/written" ] && exit 143; sleep 0.01; done
        """);
    submit(SINGLE);
    Process script = slurm.start(1, 0);
    BufferedReader run = script.inputReader();
    assertThat(run.readLine()).isEqualTo("started");
    for (String signal : signals.split(" ")) {
      new ProcessBuilder("bash", "-c", "kill -" + signal + " " + script.pid()).start().waitFor();
      assertThat(run.readLine()).isEqualTo("stopping");
    }
    assertThat(script.isAlive()).isTrue();
    slurm.set("written", "");
    assertThat(script.waitFor()).isEqualTo(requeues ? 0 : 143);
    assertThat(slurm.read("control").contains("requeue 1_0")).isEqualTo(requeues);
  }

  @Test
  void aTaskEndsWithTheExitCodeOfItsRun() throws Exception {
    slurm.command("jpeps", "exit 2");
    submit(SINGLE);
    assertThat(slurm.start(1, 0).waitFor()).isEqualTo(2);
  }
}
