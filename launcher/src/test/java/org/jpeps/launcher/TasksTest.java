package org.jpeps.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.jpeps.launcher.internal.folder.FolderLock;
import org.jpeps.launcher.internal.study.SweepRun;
import org.jpeps.runtime.internal.config.Configuration;
import org.jpeps.runtime.internal.config.Study;
import org.jpeps.runtime.internal.wiring.Catalog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code run --task}, as the scripts of every release call it, beside other processes. */
class TasksTest {
  private static final String SINGLE =
      "model.type = ising, state.D = 2, environment.chi = 4, evolution.steps = 0\n";
  private static final String CHAIN =
      SINGLE + "study.warm-start = model.h, sweep.model.h = [1, 2, 3]";

  @TempDir Path folder;

  @Test
  void aPointThatIsTakenIsLeftWithTheRestOfItsChain() {
    Cli cli = new Cli(folder);
    Path taken = cli.out().resolve("model.h=2");
    Cli.Ended second = new FolderLock(taken).during(() -> cli.run(CHAIN, "--task", "0"));
    assertThat(second.exit()).isZero();
    assertThat(taken.toFile().list()).containsExactly(".lock");
    assertThat(cli.out().resolve("model.h=3")).doesNotExist();
    assertThat(new FolderLock(taken).during(() -> cli.run(CHAIN)).exit()).isEqualTo(1);
    assertThat(cli.out().resolve("model.h=3")).doesNotExist();

    assertThat(cli.run(CHAIN, "--task", "0").err()).doesNotContain("h=1: running");
    assertThat(cli.read("model.h=3/config.conf")).contains("model.h=2/state.h5");
    assertThat(cli.run(CHAIN, "--task", "1").err()).contains("--task must be from 0 to 0");
  }

  @Test
  void aJobWaitsForAFolderThatIsHeldForAMoment() throws InterruptedException {
    Cli cli = new Cli(folder);
    FolderLock submission = new FolderLock(cli.out());
    CompletableFuture<Cli.Ended> ended = new CompletableFuture<>();
    Thread job = new Thread(() -> ended.complete(cli.run(SINGLE, "--threads", "1", "--task", "0")));
    job.start();
    while (job.isAlive() && job.getState() != Thread.State.TIMED_WAITING) {
      Thread.sleep(1);
    }
    assertThat(FolderLock.whenFree(() -> new FolderLock(cli.out()), Duration.ZERO)).isEmpty();
    submission.close();
    assertThat(ended.join().exit()).isZero();
    assertThat(cli.out().resolve("result.json")).exists();
  }

  /**
   * Reaches a chain's first point after the signal to stop, as when the one before ends just then.
   */
  static final class LateTask {
    public static void main(String[] arguments) {
      Study study =
          Study.plan(Configuration.ofText(CHAIN), Catalog.load(LateTask.class.getClassLoader()));
      SweepRun sweep = new SweepRun(study, Path.of(arguments[0]));
      Runtime.getRuntime().addShutdownHook(new Thread(() -> sweep.completeChain(0, 1)));
    }
  }

  @Test
  void aSignalBetweenTwoPointsIsNoFailureAndBreaksNoChain() throws Exception {
    new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path"),
            LateTask.class.getName(),
            folder.resolve("out").toString())
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve("log").toFile())
        .start()
        .waitFor();
    assertThat(folder.resolve("out").toFile().list()).containsExactly("model.h=1");
    assertThat(folder.resolve("out/model.h=1/error.txt")).doesNotExist();
  }
}
