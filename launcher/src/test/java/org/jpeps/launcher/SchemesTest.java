package org.jpeps.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jpeps.api.Doubt;
import org.jpeps.api.Waypoints;
import org.jpeps.launcher.internal.folder.WaypointFiles;
import org.jpeps.runtime.internal.config.Configuration;
import org.jpeps.runtime.internal.config.Experiment;
import org.jpeps.runtime.internal.hdf5.StateFile;
import org.jpeps.runtime.internal.run.RunObserver;
import org.jpeps.runtime.internal.run.Runner;
import org.jpeps.runtime.internal.wiring.Catalog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The cheap and the coarse environments from a configuration, and the short cuts of the exact ones.
 */
class SchemesTest {
  private static final String NEEL =
      "model.type = heisenberg, state.initial.order = neel, evolution.steps = 0\n";

  @TempDir Path folder;

  @Test
  void theSchemesAgreeAsFarAsEachSaysItDoes() {
    Result exact = Runs.result(NEEL);
    Result vumps = Runs.result(NEEL + "environment.type = vumps");
    Result coarse = Runs.result(NEEL + "environment { type = hotrg, chi = 10 }");
    Result messages = Runs.result(NEEL + "environment.type = belief-propagation");

    Runs.assertSound(vumps, exact.energyPerSite(), 1e-8);
    assertThat(vumps.correlationLength()).isCloseTo(exact.correlationLength(), withinPercentage(1));
    assertThat(coarse.energyPerSite()).isCloseTo(exact.energyPerSite(), within(1e-4));
    assertThat(coarse.correlationLength()).isNull();
    assertThat(coarse.converged()).isTrue();
    double loops = Math.abs(messages.energyPerSite() - exact.energyPerSite());
    assertThat(messages.errors().chi()).isBetween(loops / 4, 4 * loops);
    assertThat(Runs.doubt(messages, Doubt.CHI)).contains("environment.type = ctm");
  }

  @ParameterizedTest
  @ValueSource(strings = {"vumps", "vumps, state.symmetry = [Sz]", "belief-propagation"})
  void aRunResumesToTheSameDigits(String scheme) {
    Runs.assertResumes(
        "model.type = heisenberg, state { D = 2, initial.type = product }, evolution { mode = real, steps = 4 }, measure.environment = quick, environment.chi = 6, environment.type = "
            + scheme,
        2,
        folder);
  }

  @Test
  void theFastFullUpdateGoesTheSameWayInBothBoundarySchemes() {
    String config =
        "model.type = heisenberg, update.type = fast-full, evolution { tau = 0.05, steps = 10 }, environment.chi = 12\n";

    assertThat(Runs.result(config + "environment.type = vumps").energyPerSite())
        .isCloseTo(
            Runs.result(config + "environment.type = boundary-itebd").energyPerSite(),
            within(1e-6));
  }

  @Test
  void aVariationalStateOnOneTensorGetsWeightsAndKeepsItsEnergy() {
    String model =
        "model { type = ising, h = 2.5 }, lattice.cell = 1x1, update.type = variational\n";
    Outcome found = Runs.outcome(model + "evolution.steps = 5");
    Path file = folder.resolve("state.h5");
    StateFile.write(file, found.state());
    Outcome gauged =
        Runs.outcome(
            model
                + "evolution.steps = 0, state.initial { type = file, regauge = true, path = \"%s\" }"
                    .formatted(file));

    assertThat(found.state().weights()).isEmpty();
    assertThat(gauged.state().weights()).hasSize(2);
    assertThat(gauged.result().energyPerSite())
        .isCloseTo(found.result().energyPerSite(), within(1e-8));
  }

  /** Each process is stopped after a few waypoints, as a time limit would stop it. */
  @ParameterizedTest
  @ValueSource(strings = {"ctm", "vumps"})
  void aStartAndAMeasurementThatOutlastEveryProcessStillEnd(String scheme) {
    String config = NEEL + "state.D = 2, update.type = simple, environment.type = " + scheme;
    Experiment experiment =
        Experiment.plan(Configuration.ofText(config), Catalog.load(getClass().getClassLoader()));
    WaypointFiles files = new WaypointFiles(folder.resolve(WaypointFiles.NAME));
    Map<String, Integer> processes = new HashMap<>();
    Outcome outcome = null;
    while (outcome == null) {
      try (Runner runner = new Runner(experiment, 1)) {
        outcome = runner.run(stopping(files));
      } catch (CancellationException stopped) {
        assertThat(processes.merge(stopped.getMessage(), 1, Integer::sum)).isLessThan(30);
      }
    }

    assertThat(processes).hasSizeGreaterThanOrEqualTo(2);
    assertThat(outcome.result().energyPerSite())
        .isCloseTo(Runs.result(config).energyPerSite(), within(1e-9));
    files.clear();
    assertThat(folder).isEmptyDirectory();
  }

  private static RunObserver stopping(WaypointFiles files) {
    WaypointFiles.Earlier earlier = files.earlier();
    return new RunObserver() {
      @Override
      public Waypoints waypoints() {
        return (task, from) ->
            new Waypoints.Trail() {
              private final Optional<Waypoints.Point> kept = earlier.take(task, from);

              // A boundary MPS chooses its dimensions anew, and needs longer to get back.
              private int left =
                  task.contains("simple update")
                      ? 40
                      : task.contains("boundaries") && kept.isPresent() ? 30 : 6;

              @Override
              public Optional<Waypoints.Point> last() {
                return kept;
              }

              @Override
              public void reached(Waypoints.Point point) {
                if (--left == 0) {
                  files.write(task, from, point);
                  throw new CancellationException(task);
                }
              }
            };
      }
    };
  }
}
