package org.jpeps.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.typesafe.config.ConfigUtil;
import java.nio.file.Path;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.UnitCell;
import org.jpeps.launcher.internal.folder.RunFolder;
import org.jpeps.runtime.internal.hdf5.StateFile;
import org.jpeps.testkit.KnownCases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The fidelity per site, against overlaps that can be written down. */
class FidelityTest {
  @TempDir Path folder;

  private Path stored(String name, Ipeps state) {
    StateFile.write(folder.resolve(name), state);
    return folder.resolve(name);
  }

  private static String with(Path other) {
    return "measure.fidelity.path = %s\n".formatted(ConfigUtil.quoteString(other.toString()));
  }

  private static double fidelity(String config) {
    Result result = Runs.result(config);
    assertThat(result.doubts()).isEmpty();
    return Runs.measured(result, "fidelityPerSite");
  }

  /** The states' norms are the Ising model at two temperatures, and their overlap at the mean. */
  @ParameterizedTest
  @CsvSource({"ctm, 0.2, 0.3", "c4v, 0.2, 0.3", "vumps, 0.2, 0.3", "ctm, 0.6, 0.7"})
  void isOnsagers(String scheme, double first, double second) {
    UnitCell cell = UnitCell.rectangle(1, 1);
    double exact =
        Math.exp(
            KnownCases.onsagerLogPartitionFunction((first + second) / 2)
                - (KnownCases.onsagerLogPartitionFunction(first)
                        + KnownCases.onsagerLogPartitionFunction(second))
                    / 2);
    assertThat(
            fidelity(
                "model.type = ising, evolution.steps = 0, environment.type = %s\n".formatted(scheme)
                    + Runs.startingFrom(stored("a.h5", KnownCases.classicalIsing(cell, first)))
                    + with(stored("b.h5", KnownCases.classicalIsing(cell, second)))))
        .isCloseTo(exact, within(1e-10));
  }

  /** A particle or a flipped spin on each dimer stays with the amplitude cos t. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "model.terms = [{ on = x, op = \"S+ S-\", hc = true, coefficient = \"1 - x % 2\" }]",
        "model.terms = [{ on = x, op = \"S+ S-\", hc = true, coefficient = \"1 - x % 2\" }], state.symmetry = [Sz]",
        "model { fermions = spinless, terms = [{ on = x, op = \"cdag c\", hc = true, coefficient = \"1 - x % 2\" }] }, state.symmetry = [n]"
      })
  void givesTheLoschmidtEchoOfDimers(String model) {
    String dimers =
        model
            + ", model.type = custom, state.D = 4, state.initial { type = product, occupations = [[1, 0]] }\n";
    Path start = stored("start.h5", Runs.outcome(dimers + "evolution.steps = 0").state());
    assertThat(fidelity(dimers + with(start) + "evolution { mode = real, until = 0.4, tau = 0.2 }"))
        .isCloseTo(Math.sqrt(Math.cos(0.4)), within(1e-9));
  }

  @Test
  void orthogonalStatesHaveNone() {
    String product =
        "model.type = ising, evolution.steps = 0, state.initial { type = product, occupations = [[%d]] }\n";
    assertThat(
            fidelity(
                product.formatted(0)
                    + with(stored("down.h5", Runs.outcome(product.formatted(1)).state()))))
        .isZero();
  }

  /** In mean field the spins make the angle asin(h / 4) with z. */
  @Test
  void aSweepComparesEachPointWithTheOneBefore() {
    Cli cli = new Cli(folder);
    String sweep =
        "model.type = ising, state { D = 1, initial.type = product }, evolution.steps = 0, sweep.model.h = [1, 2, 3], study.fidelity = model.h";
    assertThat(cli.run(sweep).out()).contains("fidelity");
    for (int h = 2; h <= 3; h++) {
      Result result = new RunFolder(cli.out().resolve("model.h=" + h)).result().orElseThrow();
      assertThat(Runs.measured(result, "fidelityPerSite"))
          .isCloseTo(Math.cos((Math.asin(h / 4.0) - Math.asin((h - 1) / 4.0)) / 2), within(1e-7));
    }
    assertThat(cli.run(sweep).exit()).isZero();
  }

  /** From stripes to Néel order. */
  @Test
  void aSweepMayCrossToAnotherCellButNotToOtherSites() {
    Cli cli = new Cli(folder);
    String model =
        "model { type = heisenberg, delta = 2 }, state { D = 1, initial.type = product }, evolution.steps = 0\n";
    assertThat(cli.run(model + "sweep.model.spin = [0.5, 1], study.fidelity = model.spin").err())
        .contains("needs the same sites at all points");
    assertThat(cli.run(model + "sweep.model.J2 = [2, 0], study.fidelity = model.J2").exit())
        .isZero();
    Result second = new RunFolder(cli.out().resolve("model.J2=0")).result().orElseThrow();
    assertThat(Runs.measured(second, "fidelityPerSite")).isBetween(0.0, 0.9);
  }

  @Test
  void aStateThatCannotBeComparedIsRefused() {
    String run = "model.type = heisenberg, state.D = 2\n";
    Path wide = stored("wide.h5", KnownCases.classicalIsing(UnitCell.rectangle(3, 2), 0.2));
    Runs.assertRefused(run + with(wide) + "lattice.cell = checkerboard", "cannot hold the state");
    Runs.assertRefused(run + with(wide) + "model.spin = 1", "2 states in each tensor");
    Runs.assertRefused(
        run + with(wide) + "evolution { mode = thermal, steps = 1 }", "needs a pure state");
    Runs.assertRefused(
        run
            + with(wide)
            + "evolution.steps = 1, stages = [{ evolution.mode = thermal }, { evolution.mode = real }]",
        "needs a pure state");
    Runs.assertRefused(run + with(folder.resolve("none.h5")), "none.h5");
    Runs.assertRefused(run + "measure.fidelity = true", "study.fidelity");
  }
}
