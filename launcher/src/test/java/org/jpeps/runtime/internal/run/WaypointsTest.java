package org.jpeps.runtime.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jpeps.api.PhaseTimer;
import org.jpeps.api.Seed;
import org.jpeps.api.Waypoints;
import org.jpeps.api.Workers;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.state.BondDimension;
import org.jpeps.api.state.Ipeps;
import org.jpeps.launcher.internal.folder.WaypointFiles;
import org.jpeps.runtime.internal.config.Configuration;
import org.jpeps.runtime.internal.config.Experiment;
import org.jpeps.runtime.internal.setup.Setup;
import org.jpeps.runtime.internal.wiring.Catalog;
import org.jpeps.runtime.internal.wiring.Wiring;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** When a waypoint is written depends on the clock, so none may change the digits of a run. */
class WaypointsTest {
  private static final Ipeps STATE = MeasurementDoubtsTest.sum(1, 1.5);

  @TempDir Path folder;

  @Test
  void aProcessReadsOnlyWhatAnEarlierOneLeftAndThatOnce() {
    WaypointFiles files = new WaypointFiles(folder);
    files.write("earlier", STATE, new Waypoints.Point(STATE, Map.of()));
    WaypointFiles.Earlier left = files.earlier();
    files.write("own", STATE, new Waypoints.Point(STATE, Map.of()));

    assertThat(left.take("own", STATE)).isEmpty();
    assertThat(left.take("earlier", STATE)).isPresent();
    assertThat(left.take("earlier", STATE)).isEmpty();
  }

  /** The state is a sum of all spins up, with e = −2, and a heavier state with e = 0. */
  @Test
  void aSearchFromAGivenStartIgnoresTheWaypointOfOneFromScratch() {
    Catalog catalog = Catalog.load(getClass().getClassLoader());
    Experiment experiment =
        Experiment.plan(Configuration.ofText(MeasurementDoubtsTest.CONFIG), catalog);
    try (Workers workers = new Workers(1)) {
      Wiring.Services services =
          new Wiring.Services(
              workers,
              new Seed(1),
              new BondDimension(2),
              new PhaseTimer(),
              report -> {},
              keepingAllOfOneState());
      Setup setup = Setup.of(experiment.stages().get(0), catalog, services, null);
      EnvironmentScheme scheme = setup.scheme();
      Environment amongUpSpins =
          scheme.restore(
              STATE, scheme.converge(MeasurementDoubtsTest.sum(1, 0)).environment().tensors());

      assertThat(setup.values(scheme.converge(STATE).environment()).energyPerSite())
          .isCloseTo(0, within(1e-8));
      assertThat(setup.values(scheme.reconverge(amongUpSpins).environment()).energyPerSite())
          .isCloseTo(-2, within(1e-8));
    }
  }

  private static Waypoints keepingAllOfOneState() {
    Map<String, Waypoints.Point> kept = new HashMap<>();
    return (task, from) ->
        !from.equals(STATE)
            ? new Waypoints.Trail() {}
            : new Waypoints.Trail() {
              @Override
              public Optional<Waypoints.Point> last() {
                return Optional.ofNullable(kept.get(task));
              }

              @Override
              public void reached(Waypoints.Point point) {
                kept.put(task, point);
              }
            };
  }
}
