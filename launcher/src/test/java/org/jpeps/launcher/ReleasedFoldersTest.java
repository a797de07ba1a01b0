package org.jpeps.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jpeps.api.Waypoints;
import org.jpeps.launcher.internal.folder.RunFolder;
import org.jpeps.launcher.internal.folder.WaypointFiles;
import org.jpeps.reports.internal.Summary;
import org.jpeps.reports.internal.files.HistoryView;
import org.jpeps.runtime.internal.config.Configuration;
import org.jpeps.runtime.internal.config.Experiment;
import org.jpeps.runtime.internal.run.RunObserver;
import org.jpeps.runtime.internal.run.Runner;
import org.jpeps.runtime.internal.wiring.Catalog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Folders as the releases wrote them, which every later one must open. They are never written
 * again. Two hold the Ising quench to h = 0, in which ⟨X⟩ = cos⁴(2Jt).
 */
class ReleasedFoldersTest {
  @TempDir Path folder;

  private Cli copyOf(String name) throws IOException {
    return copyOf("0.1.0", name);
  }

  private Cli copyOf(String release, String name) throws IOException {
    Cli cli = new Cli(folder);
    Path source = Path.of("src/test/folders", release, name);
    try (Stream<Path> files = Files.walk(source)) {
      for (Path file : files.toList()) {
        Files.copy(file, cli.out().resolve(source.relativize(file).toString()));
      }
    }
    return cli;
  }

  private static Cli.Ended runAgain(Cli cli, String... overrides) {
    Stream<Object> words = Stream.of("run", cli.out().resolve("config.conf"), "--out", cli.out());
    return cli.execute(Stream.concat(words, Stream.of(overrides)).toArray());
  }

  private static void assertExact(double x, double coupling, double time) {
    assertThat(x).isCloseTo(Math.pow(Math.cos(2 * coupling * time), 4), within(1e-6));
  }

  @Test
  void anInterruptedRunGoesOnWithItsHistory() throws IOException {
    Cli cli = copyOf("interrupted");
    assertThat(runAgain(cli).err()).contains("resuming stage 2 after step");
    RunFolder finished = new RunFolder(cli.out());
    assertThat(finished.result().orElseThrow().stages()).hasSize(2);
    assertThat(HistoryView.read(finished).rows())
        .hasSize(3 + 21)
        .allSatisfy(row -> assertExact(row.number("X"), 1, row.number("time")));
  }

  @Test
  void aFinishedSweepIsKeptAndExtended() throws IOException {
    Cli cli = copyOf("sweep");
    assertThat(runAgain(cli, "sweep.model.J=[1, 2]").err())
        .contains("J=2: running")
        .doesNotContain("J=1: running");
    List<Summary.Row> rows = Summary.read(cli.out()).orElseThrow().rows();
    for (int coupling = 1; coupling <= 2; coupling++) {
      assertExact(
          rows.get(coupling - 1).result().orElseThrow().number("observables.X"), coupling, 0.1);
    }
  }

  /** That release chose stripes on a 2×2 cell, and wrote out defaults that now follow H. */
  @Test
  void anInterruptedGroundStateGoesOnFromTheUsersOwnFileWithItsCellAndSteps() throws IOException {
    Cli cli = copyOf("stripes");
    Cli.Ended ended =
        cli.run(
            "model { type = ising, J = -1, h = 0.5 }, lattice.type = triangular, state.D = 2, update.type = simple");
    assertThat(ended.err()).contains("resuming stage 1 after step");
    assertThat(cli.result().get("sites")).hasSize(4);
    assertThat(cli.result().get("energyPerSite").asDouble()).isCloseTo(-1.0648, within(1e-3));
    assertThat(HistoryView.read(new RunFolder(cli.out())).rows())
        .extracting(row -> row.number("tau"))
        .containsOnly(0.05, 0.02);
    assertThat(cli.run(cli.read("config.conf"), "evolution.tolerance=1e-3").exit()).isEqualTo(2);
  }

  @Test
  void aResultWithoutDoubtsOrErrorsIsReportedOn() throws IOException {
    Cli cli = copyOf("sweep");
    assertThat(cli.execute("report", cli.out().resolve("model.J=1")).exit()).isZero();
    Result result = new RunFolder(cli.out().resolve("model.J=1")).result().orElseThrow();
    assertThat(result.doubts()).isEmpty();
    assertThat(result.errors().chi()).isNull();
    assertThat(result.environment().secondsPerSweep()).isNull();
  }

  @Test
  void aResultOfALaterFormatIsRefusedAndLeftAlone() throws IOException {
    Cli cli = copyOf("sweep/model.J=1");
    String later = cli.read("result.json").replace("\"format\" : 1", "\"format\" : 99");
    Files.writeString(cli.out().resolve("result.json"), later);
    Cli.Ended ended = runAgain(cli);
    assertThat(ended.exit()).isEqualTo(2);
    assertThat(ended.err()).contains("result.json has format version 99");
    assertThat(cli.read("result.json")).isEqualTo(later);
  }

  /**
   * The state has charges. With the optimiser's memory, twelve steps come near Hasik's U(1) state.
   */
  @Test
  void anInterruptedOptimisationGoesOnWithItsMemory() throws IOException {
    Cli cli = copyOf("0.2.0", "variational");
    assertThat(runAgain(cli).err()).contains("resuming stage 1 after step 4");
    assertThat(HistoryView.read(new RunFolder(cli.out())).rows()).hasSize(13);
    // Two at the start, one for each step, and one after the perturbation at the minimum.
    assertThat(cli.result().at("/optimisation/gradients").asInt()).isEqualTo(2 + 12 + 1);
    assertThat(cli.result().get("energyPerSite").asDouble()).isCloseTo(-0.6646014, within(1e-5));
  }

  /**
   * The killed search had long converged, so its successor needs just the two sweeps that show it.
   */
  @Test
  void aSearchGoesOnFromItsWaypoint() throws IOException {
    Cli cli = copyOf("0.2.0", "waypoints");
    WaypointFiles.Earlier left = new RunFolder(cli.out()).waypoints().earlier();
    RunObserver resuming =
        new RunObserver() {
          @Override
          public Waypoints waypoints() {
            return (task, from) ->
                new Waypoints.Trail() {
                  @Override
                  public Optional<Waypoints.Point> last() {
                    return left.take(task, from);
                  }
                };
          }
        };
    Experiment experiment =
        Experiment.plan(
            Configuration.ofFile(
                cli.out().resolve("config.conf"), List.of("environment.tolerance = 1e-10")),
            Catalog.load(getClass().getClassLoader()));
    try (Runner resumed = new Runner(experiment, 1);
        Runner fresh = new Runner(experiment, 1)) {
      Result actual = resumed.run(resuming).result();
      Result expected = fresh.run(new RunObserver() {}).result();
      assertThat(actual.environment().sweeps())
          .isEqualTo(2)
          .isLessThan(expected.environment().sweeps());
      assertThat(actual.energyPerSite()).isCloseTo(expected.energyPerSite(), within(1e-9));
    }
  }
}
