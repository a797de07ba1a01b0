package org.jpeps.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.jpeps.launcher.internal.cli.Main;
import org.jpeps.launcher.internal.folder.HistoryCsv;
import org.jpeps.runtime.internal.io.AtomicFiles;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real processes, really killed. */
class ResumeTest {
  private static final String CONFIG =
      """
      model.type = heisenberg, state.D = 2, environment.chi = 10, checkpoint.interval = 0
      evolution { tau = [0.05, 0.02], steps = 45 }, measure.every = 3
      stages = [{}, { update.type = simple, evolution.steps = 10 }, { state.D = 3, evolution.steps = 30 }]
      """;

  @TempDir Path folder;

  private Process start(Cli cli, String... more) throws IOException {
    List<String> command = new ArrayList<>();
    Collections.addAll(
        command,
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "-XX:TieredStopAtLevel=1",
        "-cp",
        System.getProperty("java.class.path"),
        Main.class.getName(),
        "run",
        cli.write("test.conf", CONFIG).toString(),
        "--out",
        cli.out().toString());
    Collections.addAll(command, more);
    return new ProcessBuilder(command)
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve("log").toFile())
        .start();
  }

  private static void awaitNewCheckpoint(Cli cli, Process process) throws InterruptedException {
    File checkpoint = cli.out().resolve("checkpoint.h5").toFile();
    long before = checkpoint.lastModified();
    while (checkpoint.lastModified() == before) {
      assertThat(process.isAlive()).as("the run is still going").isTrue();
      Thread.sleep(5);
    }
  }

  private void assertEndsAsAnUnbrokenRun(Cli cli) {
    Cli.Ended resumed = cli.run(CONFIG);
    assertThat(resumed.err()).contains("resuming stage");
    Outcome unbroken = new Jpeps().run(CONFIG);
    assertThat(cli.result().get("energyPerSite").asDouble())
        .isCloseTo(unbroken.result().energyPerSite(), within(1e-9));
    assertThat(cli.read("history.csv")).isEqualTo(HistoryCsv.render(unbroken.history()));
    assertThat(cli.out().resolve("checkpoint.h5")).doesNotExist();
  }

  @Tag("slow")
  @Test
  void aRunKilledAtTenRandomMomentsEndsAsAnUnbrokenOne() throws Exception {
    assertSurvives(10);
  }

  @Tag("slow")
  @Test
  void soDoesOneThatIsKilledTwice() throws Exception {
    assertSurvives(2);
  }

  private void assertSurvives(int kills) throws Exception {
    Cli cli = new Cli(folder);
    Random random = new Random(1);
    for (int kill = 0; kill < kills; kill++) {
      Process process = start(cli);
      for (int checkpoints = 1 + random.nextInt(20); checkpoints > 0; checkpoints--) {
        awaitNewCheckpoint(cli, process);
      }
      Thread.sleep(random.nextInt(20));
      process.destroyForcibly().waitFor();
    }
    assertEndsAsAnUnbrokenRun(cli);
  }

  @Test
  void sigtermWritesACheckpointAndASecondProcessIsKeptOut() throws Exception {
    Cli cli = new Cli(folder);
    Process process = start(cli, "checkpoint.interval=1000");
    while (!Files.readString(folder.resolve("log")).contains("step 45 of 45")) {
      assertThat(process.isAlive()).isTrue();
      Thread.sleep(5);
    }
    Cli.Ended second = cli.run(CONFIG);
    assertThat(cli.out().resolve("checkpoint.h5")).doesNotExist();
    process.destroy();
    process.waitFor();
    assertThat(second.exit()).isEqualTo(2);
    assertThat(second.err()).contains("another jpeps");
    assertEndsAsAnUnbrokenRun(cli);
  }

  @Tag("slow")
  @Test
  void sigtermKeepsALongMeasurementsProgress() throws Exception {
    Cli cli = new Cli(folder);
    String[] large = {
      "stages=[]",
      "state.D=7",
      "environment.chi=40",
      "evolution.steps=0",
      "state.initial.order=neel"
    };
    Process process = start(cli, large);
    while (!Files.readString(folder.resolve("log")).contains("converging the environment")) {
      assertThat(process.isAlive()).isTrue();
      Thread.sleep(5);
    }
    Thread.sleep(8000);
    process.destroy();
    process.waitFor();

    assertThat(cli.out().resolve("waypoints")).isNotEmptyDirectory();
    assertThat(cli.run(CONFIG, large).exit()).isZero();
    assertThat(cli.result().get("converged").asBoolean()).isTrue();
    assertThat(cli.out().resolve("waypoints")).doesNotExist();
  }

  @Test
  void aFinishedRunIsNotRepeatedAndAnotherConfigurationIsRefused() {
    Cli cli = new Cli(folder);
    String config = "model.type = ising, state.D = 2, evolution.steps = 2";
    String table = cli.run(config).out();
    String result = cli.read("result.json");
    Cli.Ended again = cli.run(config, "environment.ctm.max-sweeps=300");
    assertThat(again.out()).isEqualTo(table);
    assertThat(again.err()).contains("finished already");
    Cli.Ended other = cli.run(config, "model.h=1");
    assertThat(other.exit()).isEqualTo(2);
    assertThat(other.err()).contains("model.h is 0 there, 1 here");
    assertThat(cli.read("result.json")).isEqualTo(result);
  }

  @Test
  void aWriteThatFailsHalfwayLeavesTheOldFileWhole() {
    Path file = new Cli(folder).write("checkpoint.h5", "old");
    assertThatThrownBy(
            () ->
                AtomicFiles.write(
                    file,
                    draft -> {
                      Files.writeString(draft, "ne");
                      throw new IOException("No space left on device");
                    }))
        .hasMessageContainingAll("checkpoint.h5", "No space left");
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).hasSize(1);
  }

  @Test
  void editingTheFoldersOwnConfigurationIsNoticed() throws IOException {
    Cli cli = new Cli(folder);
    String config =
        "model.type = ising, state.D = 2, evolution.steps = 0, stages = [{ state.initial.type = product }, {}]";
    cli.run(config);
    assertThat(cli.run(config).err()).contains("finished already");
    Path stored = cli.out().resolve("config.conf");
    Files.writeString(stored, cli.read("config.conf") + "model.h = 2");
    assertThat(cli.execute("run", stored, "--out", cli.out()).err())
        .contains("model.h is 0 there, 2 here");
  }
}
